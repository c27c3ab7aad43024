using Ledger.UseCases.Importing;
using Ledger.UseCases.Plausibility;

namespace Ledger.App.Wording;

/// <summary>Words the warnings about values that are probably wrong.</summary>
internal static class PlausibilityWording
{
    private const string CheckUnit = "Check its unit and its decimal mark";

    public static void AddTo(Wordings words)
    {
        words.Add<ValueFarFromSeries>(it =>
            $"{Named(it.Given)} is {(it.IsLarger ? "far larger than the usual" : "the largest of its day, but far smaller than the usual")} {Rough(it.Usual)} {it.Given.Series.Kind.Unit} of this series {(it.IsRecorded ? "on record" : "in this import")}. {CheckUnit}"
        );
        words.Add<FlowBeyondCapacity>(it =>
            $"{Named(it.Given)} is far above the border's capacity, which is at most {Rough(it.CapacityMw)} MW around that day. {CheckUnit}"
        );
        words.Add<ValueBeyondCeiling>(it =>
            $"{Named(it.Given)} is beyond the plausible ±{it.Ceiling:N0} {it.Given.Series.Kind.Unit}. {CheckUnit}"
        );
        words.Add<PowerBeyondCeiling>(it =>
            $"{it.Id} in {it.Table} has {Micros.Text(it.Mw)} MW, which is beyond the plausible ±{it.CeilingMw:N0} MW. {CheckUnit}"
        );
        words.Add<CurrencyDiffersFromHistory>(it =>
            $"{Named(it.Given)} is in {it.Given.Value.Label ?? "EUR"}, but this series is recorded in {it.Recorded ?? "EUR"} for {it.Day.Iso()}. Check its currency"
        );
        words.Add<PricesLookLikeLocalCurrency>(it =>
            $"{Named(it.Given)} may be in {it.Currency}. That day's prices are around {Rough(it.TypicalEur)}, and those of other days around {Rough(it.UsualEur)} EUR/MWh. Check its currency"
        );
        words.Add<AlsoOnOtherDays>(
            (it, reader) => $"{reader.Word(it.Cause)}. The same holds on {Phrases.Count(it.Days, "more day")}"
        );
        words.Add<RowTooLong>(it =>
            $"{Named(it.Given)} lasts {Length(it.Given.Time.Duration)}, but {(it.Usual is { } usual ? $"the other rows of this series last about {Length(usual)}" : "such a value does not last longer than a day")}. Check its start and its end"
        );
        words.Add<RateLooksInverted>(it =>
            $"the rate of {Micros.Text(it.PerEur)} {it.Currency} per euro on {it.Date.Iso()} looks inverted. One euro probably buys {decimal.Round(1 / it.PerEur, 4):0.####} {it.Currency}"
        );
        words.Add<RateOutOfRange>(it =>
            $"the rate of {Micros.Text(it.PerEur)} {it.Currency} per euro on {it.Date.Iso()} lies outside the plausible range of {Rough(it.Least)} to {Rough(it.Most)}. Check its currency and its decimal mark"
        );
        words.Add<RateFarFromNeighbours>(it =>
            $"the rate of {Micros.Text(it.PerEur)} {it.Currency} per euro on {it.Date.Iso()} is far from the {Micros.Text(it.Usual)} of the days around it"
        );
        words.Add<DateInFarFuture>(it => $"{it.Date.Iso()} lies in the far future. Check the year");
        words.Add<DaysFarFromOthers>(it =>
            $"the values for {it.Days} lie far from {(it.IsRecorded ? "the nearest recorded values" : "the rest of this import")}, for {it.Others}. Check the year"
        );
        words.Add<ValidityFarAway>(it =>
            $"{it.Key} in {it.Table} is valid from {it.From.Iso()}, which lies {(it.Ledger is { } days ? $"years away from the ledger's values, for {days}" : "in the far future")}. Check the year"
        );
        words.Add<UnknownParty>(it =>
            VisibleText.Of(it.Party.Code) is var visible && visible != it.Party.Code
                ? $"{visible} was recorded with an invisible character, and so counts as a party of its own. To mend that, import its rows again with a reason"
                : $"{it.Party} is not a known party.{(it.Nearest.Count > 0 ? $" Did you mean {Phrases.List(it.Nearest, "or")}?" : "")} If the name is right, register it in the table of parties. Its eic may be empty"
        );
        words.Add<CorrectionMovesParty>(it =>
            $"this correction moves the amount of {it.Party} for {it.Day.Iso()} by {it.Amount.Eur:N2} EUR. On a usual day, that party pays and receives {it.Usual.Eur:N2} EUR in all"
        );
        words.Add<CorrectionIsLarge>(_ => "this correction moves the amount of a party by much more than usual");
        words.Add<MoreWarnings>(it =>
            $"this import has {Phrases.Count(it.Count, "more warning")} of the kind {it.Cause}"
        );
        words.Add<ImportHadWarning>(it =>
            $"Warning of import {it.Import}{(it.State == WarningState.Replaced ? ", whose named value has since been replaced" : "")}: {it.Text}"
        );
        words.Add<MoreWarningsOnRecord>(
            (it, reader) =>
                $"These days have {Phrases.Count(it.Count, "more warning")}. {reader.Command($"warnings {it.Period}")} lists them all."
        );
        words.Add<ImportHasWarnings>(
            (it, reader) =>
                $"Nothing was imported: the files have {Phrases.Count(it.Count, "warning")}. If the values are right, import them without {reader.Option("strict")}."
        );
        words.Add<ImportNeedsMoreMemory>(_ =>
            "Nothing was imported: these files need more memory than the program has. Import them in several parts, or give the program more memory."
        );
        words.Add<ReferenceDataWouldCount>(it =>
            $"In {it.Table}, {Lists.FirstFew(it.Keys, 5)} would count {(it.Valid is { HasFirst: true, HasLast: true } ? $"from {it.Valid.First.Iso()} until {it.Valid.Last.Iso()}" : it.Valid == DayRange.All ? "on every day, past and future" : it.Valid.ToString())}."
        );
        words.Add<DirectedKeyStays>(it =>
            $"{it.Source}, row {it.Row}: the sharing key of {it.Border} does not replace the recorded key {it.Directed} ({it.Days}), which comes first for its direction. To end that key, import a row with its from and the share void"
        );
    }

    private static string Named(NamedValue given) =>
        $"the {given.Series} of {given.Series.Describe(given.Value)} at {given.Time.Local()}";

    private static string Rough(decimal value) =>
        value.ToString(
            value >= 100 ? "N0"
            : value >= 1 ? "0.##"
            : "0.######"
        );

    private static string Length(Duration length)
    {
        var seconds = length.BclCompatibleTicks / NodaConstants.TicksPerSecond;
        return seconds switch
        {
            < 120 => Phrases.Count(seconds, "second"),
            < 2 * NodaConstants.SecondsPerHour => Phrases.Count(seconds / NodaConstants.SecondsPerMinute, "minute"),
            < 2 * NodaConstants.SecondsPerDay => $"{(decimal)seconds / NodaConstants.SecondsPerHour:0.##} hours",
            _ => Phrases.Count(seconds / NodaConstants.SecondsPerDay, "day"),
        };
    }
}
