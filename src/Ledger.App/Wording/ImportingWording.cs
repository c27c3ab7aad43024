using Ledger.Formats.Tables;
using Ledger.UseCases.Importing;

namespace Ledger.App.Wording;

/// <summary>Words the messages about imports and withdrawals.</summary>
internal static class ImportingWording
{
    public static void AddTo(Wordings words)
    {
        words.Add<ValueWouldChange>(it =>
            $"{it.Change.Source}, row {it.Change.Row}: {it.Change.What} was {it.Change.Before}, and would be {it.Change.After}"
        );
        words.Add<FlowAddedBesideOpposite>(it =>
            $"{it.Source}: the {it.Flow} is added beside the recorded flow {it.Opposite}, and does not replace it. To correct that one, give it the same way round"
        );
        words.Add<RowsDisplaced>(it =>
            $"{it.Source}, row {it.Row}: {it.Id} in {it.Table} replaces {Phrases.Count(it.Count, "recorded row")} of that id at another time or place, {(it.Count == 1 ? "for" : "the first for")} {it.Time.Local()}. If both should stand, give each its own id"
        );
        words.Add<IdInOtherCase>(it =>
            $"{it.Source}, row {it.Row}: {it.Id} in {it.Table} does not replace the recorded {it.Recorded}, because letter case counts in an id. If it is a correction, spell the id as it was recorded"
        );
        words.Add<NothingToErase>(it =>
            $"{it.Source}, row {it.Row}: the row erases nothing, because {it.Id} is not on record in {it.Table}"
        );
        words.Add<CellsEmptied>(it =>
            $"{it.Source}, row {it.Row}: {it.Id} in {it.Table} loses its recorded {Phrases.List(it.Columns)}, because a row with an id replaces the old one as a whole. To keep a value, give it again"
        );
        words.Add<MoreRowsDisplaced>(_ => "Further ids replace recorded rows at another time or place");
        words.Add<ValueNotReplaced>(NotReplaced);
        words.Add<LossesDropped>(it =>
            $"{it.Source}: the {it.Flow} is changed without mw_received, so it has no losses there"
        );
        words.Add<RevisionOvertaken>(it =>
            $"Nothing was imported: this has {it.Version}, and a higher one was recorded meanwhile."
        );
        words.Add<ImportStored>(it =>
            $"Recorded import {it.Import}{(it.Days.Count == 0 ? "" : $", for {Lists.FirstFew(DayRange.Covering(it.Days), 5)}")}: {Counts(it.Counts)}."
        );
        words.Add<ImportRepeated>(it =>
            $"Nothing to record: import {it.Import} had the same files, and their values are all in force."
        );
        words.Add<OnlyLowerRevisions>(_ => "Nothing to record: a lower revision never overrides a higher.");
        words.Add<ChangeNeedsReason>(
            (it, reader) =>
                $"Nothing was imported: this would change {Phrases.Count(it.Changed, "recorded value")}. To record it as a correction, give a reason with {reader.Option("reason")}."
        );
        words.Add<ImportPreviewed>(it =>
            $"Nothing was recorded. The import has {Counts(it.Counts)}.{(it.NeedsReason ? " It needs a reason." : "")}"
        );
        words.Add<ImportRetracted>(it => $"Withdrew import {it.Import}. The days that it touched need a new run.");
        words.Add<AlreadyWithdrawn>(it =>
            $"Nothing to record: import {it.Import} was withdrawn by event {it.Withdrawal}."
        );
        words.Add<NotAnImport>(
            (it, reader) =>
                $"Event {it.Event} is not an import, but an event of type {it.Type}. {reader.Command("log")} lists the imports."
        );
        words.Add<OnlyFirstChanges>(it => $"These are the first {it.Shown} of {it.Changed:N0} changed values.");
        words.Add<NotATable>(it => $"'{it.Name}' is not a table. They are {Phrases.List(it.Tables)}.");
        words.Add<HeaderNeeds>(it =>
            $"The header needs {Phrases.List(it.Columns.Select(column => string.Join(" or ", column.Split('|'))))}. The row is an example."
        );
    }

    private static string NotReplaced(ValueNotReplaced notice)
    {
        var clash = notice.First;
        var when =
            $"{clash.Time.Local()}{(notice.Days > 1 ? $" (and on {Phrases.Count(notice.Days - 1, "more day")})" : "")}";
        var given = $"the {clash.Given} of {clash.Given.Describe(clash.GivenValue)}";
        var other = $"the {clash.Other} of {clash.Other.Describe(clash.OtherValue)}";
        var text = clash.Kind switch
        {
            ClashKind.Direction =>
                $"{given} conflicts with {other}, first at {when}. Neither replaces the other. To erase the wrong one, import its row with the price void: "
                    + $"{Named(clash.Other.Direction)} for {clash.Other.Describe(clash.OtherValue)}, or {Named(clash.Given.Direction)} for {clash.Given.Describe(clash.GivenValue)}",
            ClashKind.AreaHasItsOwn =>
                $"{given} does not replace {other}, first at {when}, since an area's own value comes before its zone's. To correct that one, give it by area",
            ClashKind.AddsUp =>
                $"{given} stands beside {other}, first at {when}, and does not replace it. If it should, import that one with the value void",
            _ =>
                $"void erases nothing of the {clash.Given}, first at {when}, and {other} stays in force. To erase that one, name it as it was recorded",
        };
        return $"{clash.Source}, row {clash.Row}: {text}";

        static string Named(Direction? direction) =>
            direction is null ? "without a direction" : $"with the direction {direction}";
    }

    private static string Counts(ValueCounts counts) =>
        $"{Phrases.Count(counts.Added, "new value")}, {counts.Changed:N0} changed, {counts.Repeated:N0} already in force";
}
