using Ledger.Formats.Collecting;
using Ledger.Formats.Importing;
using Ledger.Formats.Sheets;
using Ledger.Formats.Tables;
using Ledger.Formats.Values;

namespace Ledger.App.Wording;

/// <summary>
/// Words the faults of rows that contradict each other, and those that only one of our own tables has.
/// </summary>
internal static class InputTableWording
{
    public static void AddTo(Wordings words)
    {
        words.Add<OnlyEuros>(row =>
            $"a table of {row.Table} takes only euros. Convert the amounts in {row.Currency} first"
        );
        words.Add<AreaInPlaceOfParty>(cell =>
            $"{cell.Area} is an area, and no party{(cell.Tso is { } tso ? $". Its TSO is {tso}" : "")}. If a party has this code too, register it in a table of parties"
        );
        words.Add<ConflictingValues>(conflict =>
            $"gives {conflict.Value} for the {conflict.Series} at {conflict.Interval.Local()}, "
            + $"but {OtherPlace(conflict.OtherFile, conflict.OtherRow)} gives {conflict.OtherValue}"
        );
        words.Add<ConflictingRows>(conflict =>
            $"gives {Differences.Describe(conflict.Cells, conflict.OtherCells)} for {Thing(conflict.Key, conflict.Valid)}, "
            + $"but {OtherPlace(conflict.OtherFile, conflict.OtherRow)} gives {Differences.Describe(conflict.OtherCells, conflict.Cells)}"
        );
        words.Add<FaultOfKey>((fault, reader) => $"{Thing(fault.Key, fault.Valid)}: {reader.Word(fault.Cause)}");

        words.Add<ReceivedAgainstSent>(_ => "what is received must have the sign of what is sent");
        words.Add<ReceivedExceedsSent>(_ =>
            "more is received than is sent. mw is what the exporter sent, whichever way the flow runs"
        );
        words.Add<PowerAndEnergyDisagree>(_ => "mw and mwh are both given, and do not agree");
        words.Add<MinimumExceedsOffer>(_ => "the least that can be accepted is more than is offered");
        words.Add<PublishedBeforeItsEnd>(_ => "netted volumes cannot be published before their time has ended");
        words.Add<ActivationFarFromDelivery>(_ => "the activation is not within an hour before its delivery");
        words.Add<FirmCapacityTooSmall>(_ =>
            "the firm capacity, of energy and reserves together, must be above zero and no less than what is curtailed"
        );
        words.Add<UnreadableShares>(_ => "write the shares as RTE=1/4 ELIA=3/4");
        words.Add<SharesNotWhole>(_ => "the shares must sum to 1");
        words.Add<WeightsNotWhole>(weights =>
            $"the weights, each contribution × share, must sum to 1 but sum to {Micros.Text(weights.Sum)}. A third is written 1/3"
        );
        words.Add<BillPeriodIncomplete>(_ => "give both period_from and period_to, or neither, or void in both");
        words.Add<BillPeriodRunsBackwards>(_ => "the period ends before it starts");
        words.Add<NeedsLaterRules>(later =>
            $"on the days that have version 1 of the rules, {UnderVersion1(later.Input)}"
        );
        words.Add<LayoutReadsNoColumn>(_ => "the layout ignores all its headings");
        words.Add<OnlyValuesSetColumns>(_ =>
            "only a column of numbers can set other columns. For the whole file, use a row without a heading"
        );
        words.Add<NotAPair>(pair => $"'{pair.Text}' is not a name with its value, such as product=afrr");
        words.Add<PairRepeated>(pair => $"'{pair.Name}' is given twice");
        words.Add<EuroRateNotOne>(_ => "a euro is one euro");
        words.Add<NotTimeOfDay>(_ => "this parameter is a market time in hours and minutes, such as 10:30");
        words.Add<RulesVersionNotWhole>(_ => "a version of the rules is a whole number, such as 1");
        words.Add<DaysNotWhole>(_ => "a number of days is a whole number, such as 7");
        words.Add<RulesVersionUnavailable>(version =>
            $"there is no version {version.Asked} of the rules. The newest that this program has is version {version.Newest}"
        );
        words.Add<NotDaysBack>(days => $"'{days.Text}' is not a number of days back, from 1 to {days.Most}");
    }

    private static string UnderVersion1(LaterInput input) =>
        input switch
        {
            LaterInput.ReferenceArea => "a link's reference_area has no effect",
            LaterInput.OneKindOfMfrr => "one kind of mFRR in mfrr_in_schedule counts as no",
            _ => "a bill's period has no effect",
        };

    private static string OtherPlace(string? file, int row) =>
        file is null ? $"row {row}" : InputFileWording.Place(file, row);

    private static string Thing(string key, DayRange valid) => valid == DayRange.All ? key : $"{key} ({valid})";
}
