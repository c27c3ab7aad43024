using Ledger.Domain.Deliveries;
using Ledger.Formats.Tables;
using Ledger.UseCases.Delivering;
using Ledger.UseCases.Importing;
using Ledger.UseCases.ManagingUsers;

namespace Ledger.App.Wording;

/// <summary>Words the messages about expected deliveries, and about what a feeder may deliver.</summary>
internal static class DeliveryWording
{
    public static void AddTo(Wordings words)
    {
        AddExpectations(words);
        AddDeliveries(words);
        AddLimits(words);
    }

    private static void AddExpectations(Wordings words)
    {
        words.Add<TableCannotBeExpected>(it =>
            $"'{it.Table}' is no table that has values for every second of a day, so its delivery cannot be checked. Use {Phrases.List(SeriesTable.All, "or")}"
        );
        words.Add<TableHasNoProduct>(it => $"the table of {it.Table} has no product, so leave this cell empty");
        words.Add<TableHasNoBorders>(it =>
            $"the table of {it.Table} has values for areas, and none for borders. Use the column area"
        );
        words.Add<AreaBesideBorder>(_ => "give either an area, for all of its borders, or from and to, but not both");
        words.Add<ExpectedBorderNotListed>(it =>
            $"the register has no border {it.Border}, so this delivery will probably never come"
        );
        words.Add<SparseSeriesLeftOut>(it =>
            $"Left out, since they have values only while something happens: {Lists.FirstFew(it.Series, 10)}."
        );
        words.Add<ProposedSeriesHaveHoles>(it =>
            $"These series have holes in the period, which will be gaps once they are expected: {Lists.FirstFew(it.Series, 10)}. Remove the rows of series that are not owed for whole days."
        );
        words.Add<NoSeriesToExpect>(it => $"No series that could be expected is on record for {it.Period}.");
        words.Add<ExpectationsProposed>(it =>
            $"Proposed {Phrases.Count(it.Count, "expectation")}, and recorded nothing. Each sender is the user who imported the series. Check the senders, due_days and valid_from, and then import the table."
        );
    }

    private static void AddDeliveries(Wordings words)
    {
        words.Add<NothingIsExpected>(
            (it, reader) =>
                $"No delivery is expected for {it.Period}, so nothing was checked. {reader.Command("expect")} proposes the table of expected deliveries."
        );
        words.Add<SenderOwes>(it =>
            it.IsLate
                ? $"Late: {it.Sender} owes values for {Lists.FirstFew(it.Days, 5)}. The first were due at {it.FirstDue.Local()}."
                : $"Not due yet: {it.Sender} owes values for {Lists.FirstFew(it.Days, 5)}. The first are due at {it.FirstDue.Local()}."
        );
        words.Add<DeliveriesAreOwed>(
            (it, reader) =>
                $"{Lists.Nothing(it.Act)}, because expected deliveries are not complete. Import what is missing, or end the expectation if nothing is owed. {reader.Command($"deliveries {it.Period}")} lists them all."
        );
        words.Add<EmptyDaysAreLeftOut>(
            (it, reader) =>
                $"The statements leave out {Phrases.Count(it.Days.Sum(days => days.DayCount), "empty day")} of the {it.Period.DayCount} in this period. No inputs on record: {Lists.FirstFew(it.Days, 5)}. "
                + $"If data is missing, import it before anyone approves. With expected deliveries, which {reader.Command("expect")} proposes, a missing day blocks the statements"
        );
    }

    private static void AddLimits(Wordings words)
    {
        words.Add<FeederMayNotImport>(it =>
            $"Nothing was imported: the feeder {it.User} may not record all of this."
            + (it.Limits.Tables.Count == 0 ? "" : $" Its tables are limited to {Phrases.List(it.Limits.Tables)}.")
            + (it.Limits.Areas.Count == 0 ? "" : $" Its areas are limited to {string.Join(", ", it.Limits.Areas)}.")
        );
        words.Add<RowIsForbidden>((it, reader) => $"{it.Source}, row {it.Row}: {reader.Word(it.Cause)}");
        words.Add<TableOutsideLimits>(it => $"the table of {it.Table} is not among the feeder's tables");
        words.Add<AreasOutsideLimits>(it =>
            it.Areas is [var only]
                ? $"{only} is not among the feeder's areas"
                : $"neither {string.Join(" nor ", it.Areas)} is among the feeder's areas"
        );
        words.Add<ReplacesOutsideLimits>(it =>
            $"{it.Key} in {it.Table} would replace a recorded row that lies outside the feeder's areas"
        );
        words.Add<TableConcernsAllAreas>(it =>
            $"this row of {it.Table} concerns all areas, so the feeder's tables must name that table"
        );
        words.Add<TableGovernsOthers>(it =>
            $"the table of {it.Table} affects other senders, so the feeder's tables must name it. Otherwise, ask an officer to import it"
        );
        words.Add<TermsOfFinalDays>(it =>
            $"{it.Key} in {it.Table} would change for days with final statements ({Lists.FirstFew(it.Days, 3)}). Let the row start after those days, or ask an officer to import it"
        );
        words.Add<LimitIsEmpty>(
            (it, reader) => $"{reader.Option(it.Option)} names nothing. For a feeder without that limit, leave it out."
        );
        words.Add<OnlyFeedersHaveLimits>(_ => "Only the role feeder can be limited to tables and areas.");
        words.Add<CountedDifferently>(it =>
            $"The log says {it.Recorded:N0} changed, because an earlier release counted each row once, and counted no replaced default."
        );
    }
}
