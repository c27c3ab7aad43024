using Ledger.Formats.Grids;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.App.Wording;

/// <summary>Words what is said about the rows of any table: their cells, their units and their times.</summary>
internal static class RowWording
{
    public static void AddTo(Wordings words)
    {
        words.Add<NoRowsBelowHeader>(_ => "there are no rows below the header");
        words.Add<WrongCellCount>(it =>
            $"the row has {Phrases.Count(it.InRow, "cell")}, but the header has {it.InHeader}"
        );
        words.Add<ShortRow>(it =>
            $"the row has {Phrases.Count(it.InRow, "cell")}, but the header and other rows have {it.InHeader}. Its last columns were taken as empty, so check that no cell was lost"
        );
        words.Add<UnclosedQuote>(_ => "a quote is not closed, so the rows from here on cannot be told apart");
        words.Add<EndlessRow>(_ => "the row has no end: is a quote not closed?");
        words.Add<CellWithoutHeading>(it =>
            $"'{it.Text}' stands in column {it.Column}, which has no heading"
            + (
                it.IsRefused
                    ? ". If it is the decimals of the number before it, put that number in quotes or write it with a point"
                    : ", and was passed over"
            )
        );
        words.Add<NumberMayBeSplit>(it =>
            $"the number may be {it.Joined}, cut at its comma. Its second part stands under '{it.NextHeading}', which was passed over"
        );
        words.Add<ErrorInCell>(it => $"{Error(it)}. Correct it, or empty the cell");
        words.Add<ErrorGivesNoValue>(it => $"{Error(it.Error)}, so it gives no value");
        words.Add<MoreErrorCells>(it => $"{Phrases.Count(it.Count, "more cell")} with an error gave no value");
        words.Add<HiddenRowsRead>(it =>
            it.Count == 1
                ? "this row is hidden, and was read all the same"
                : $"{it.Count:N0} hidden rows were read like the others, and this is the first"
        );
        words.Add<NotePassedOver>(it => $"passed over the note '{it.Text}'");
        words.Add<ZoneInNote>(
            (it, reader) =>
                $"this note names {AccountWording.ZoneName(it.Zone)}, but nothing above the header does. Say which zone the rows have with {reader.Option("zone")}"
        );
        words.Add<TotalsAssumed>(_ => "the row has only numbers, and was passed over as a row of totals");

        words.Add<UnitDoesNotFit>(it => $"{it.Unit} is not a unit of {Describe(it.Column)}");
        words.Add<UnitsDisagree>(it => $"the file gives both {it.One} and {it.Other} for the same number");
        words.Add<CurrencyLeftOut>(it =>
            $"the {it.Series} has no currency here and was read as EUR, but other rows give it in {it.Other}"
        );
        words.Add<SerialDateAssumed>(it =>
            $"'{it.Text}' is a plain number, and was read as the spreadsheet's date {it.ReadAs}. Format the column as dates to see what it holds"
        );
        words.Add<TimeWithoutDate>(
            (it, reader) =>
                $"'{it.Text}' has no date. Add a column date, or give it with {reader.Option("set", "date=…")}"
        );
        words.Add<LengthUnknown>(
            (it, reader) =>
                $"the rows have no end, and {(it.StepSeconds == 0 ? "are too few to show their length" : $"their step of {AccountWording.Length(it.StepSeconds)} is no usual length")}. {GiveLength(reader)}"
        );
        words.Add<LengthAssumed>(
            (it, reader) =>
                $"the rows have no end, and were taken to last {AccountWording.Length(it.Seconds)}, although they are few or have holes. {GiveLength(reader)}"
        );
        words.Add<TimesLookLikeEnds>(_ =>
            "the times begin one step after midnight and stop at midnight, so they may be the ends of their rows. Head the column start or end"
        );
        words.Add<NoSuchPeriod>(it =>
            $"{it.Date.Iso()} has {it.Count} such periods, and none has the number {it.Number}"
        );
        words.Add<FirstHourUnknown>(_ =>
            "the hours may be counted from 0 or from 1, since the file has neither an hour 0 nor an hour 24. Give times such as 10:00 instead"
        );
        words.Add<NumberingAssumed>(it =>
            $"the clocks change on {it.Date.Iso()}, which has {it.Count} such periods. They were counted as they pass, and not by the clock"
        );
    }

    public static string Describe(Measure measure) =>
        measure switch
        {
            Measure.Power => "power",
            Measure.Energy => "energy",
            Measure.EnergyPrice => "prices of energy",
            Measure.CapacityPrice => "prices of capacity",
            Measure.Money => "amounts",
            _ => "this column",
        };

    private static string Error(ErrorInCell cell) =>
        cell.Text.StartsWith('=')
            ? $"the formula '{cell.Text}' was saved without its result"
            : $"the cell has the error {cell.Text}";

    private static string GiveLength(Reader reader) =>
        $"Add a column end, or give the length with {reader.Option("set", "resolution=15min")}";
}
