using System.Diagnostics;
using Ledger.Formats.Collecting;
using Ledger.Formats.Importing;
using Ledger.Formats.Values;

namespace Ledger.App.Wording;

/// <summary>Words the account of how a file was read.</summary>
internal static class AccountWording
{
    private const int MostMeanings = 8;

    public static void AddTo(Wordings words)
    {
        words.Add<FilesAsRead>((it, reader) => $"{Files(it)}: {Way(it.First, reader)}");
        words.Add<FirstRowAsRead>(it => $"  row {it.Row.Row}: {Understood(it.Row)}");
    }

    public static string ZoneName(string name) => name == ClockZone.Market.Name ? "market time" : name;

    public static string Length(long seconds) =>
        seconds % 60 == 0 ? Phrases.Count(seconds / 60, "minute") : Phrases.Count(seconds, "second");

    public static string Files(FilesAsRead files) =>
        files.MoreFiles == 0
            ? files.First.File
            : $"{files.First.File} and {Phrases.Count(files.MoreFiles, "more file")}";

    public static string Way(FileAccount file, Reader reader)
    {
        if (file.Table is not { } table)
            return $"read as {file.Format}.";

        string?[] parts =
        [
            $"read as {file.Format}{(table.Layout is null ? "" : $", by the layout {table.Layout}")}.",
            table.Meanings.Count == 0
                ? null
                : $"Columns: {string.Join("; ", Phrases.Capped([.. table.Meanings.Select(Meaning)], MostMeanings))}.",
            table.Zone is not { } zone
                ? null
                : $"Times without an offset are in {ZoneName(zone.Zone.Name)}{Source(zone.Origin, reader)}.",
            table.Dates is not { } order ? null : $"Dates have the {(order == DateOrder.Dmy ? "day" : "month")} first.",
            table.Lengths.Count == 0 ? null : $"Rows last {Phrases.List(table.Lengths.Select(Length), "or")}.",
            table.Mark is not var (mark, _)
                ? null
                : $"The decimal mark is a {(mark == DecimalMark.Point ? "point" : "comma")}.",
            table.Units.Count == 0
                ? null
                : $"Values are in {Phrases.List(table.Units.Select(unit => unit.Unit).Distinct())}.",
        ];
        return string.Join(' ', parts.OfType<string>());
    }

    public static string Understood(RowAsRead row) =>
        row switch
        {
            ValueAsRead value => $"{value.Key}, {value.Time.Local()}: {value.Key.Describe(value.Value)}",
            FactAsRead { Cells: null } fact => $"erases {fact.Key}{Days(fact)}",
            FactAsRead fact => $"{Differences.Describe(fact.Cells, null)}{Days(fact)}",
            _ => throw new UnreachableException(),
        };

    private static string Days(FactAsRead fact) => fact.Valid == DayRange.All ? "" : $" ({fact.Valid})";

    private static string Meaning(HeadingAsRead column) =>
        column.Heading is null ? $"{column.Meaning} in all rows" : $"'{column.Heading}' is {column.Meaning}";

    private static string Source(ZoneOrigin origin, Reader reader) =>
        origin switch
        {
            ZoneOrigin.Option => $", as {reader.Option("zone")} says",
            ZoneOrigin.Heading => ", as the file says",
            ZoneOrigin.Title => ", as a title says",
            ZoneOrigin.FileName => ", as the file's name shows",
            ZoneOrigin.Layout => ", as its layout says",
            _ => "",
        };
}
