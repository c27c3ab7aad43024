using Ledger.Formats.Sheets;
using Ledger.Formats.Tables;
using Ledger.Formats.Values;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.ManagingUsers;

/// <summary>Reads the lists of tables and areas that limit a feeder.</summary>
internal static class LimitLists
{
    /// <exception cref="RefusedException">A list is empty, or names something unknown.</exception>
    public static FeederLimits Read(string? tables, string? areas, Names names) =>
        new(
            Items("tables", tables, FindTable, text => new NotATable(text, [.. Templates.Names])),
            Items(
                    "areas",
                    areas,
                    text => names.FindArea(text)?.Code,
                    text => new UnknownFilterName("area", text, names.NearestAreas(text))
                )
                .ConvertAll(code => new Area(code))
        );

    private static string? FindTable(string text) =>
        TableCatalog.All.FirstOrDefault(table => Table.Bare(table.Name) == Table.Bare(text))?.Name;

    /// <summary>Commas, semicolons and spaces separate the items. A name of two words, such as a table's, stays whole.</summary>
    private static List<string> Items(
        string option,
        string? list,
        Func<string, string?> find,
        Func<string, Message> unknown
    )
    {
        if (list is null)
            return [];

        var words = list.Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        SortedSet<string> items = new(StringComparer.Ordinal);
        for (var index = 0; index < words.Length; index++)
        {
            if (index + 1 < words.Length && find($"{words[index]} {words[index + 1]}") is { } pair)
            {
                items.Add(pair);
                index++;
            }
            else
            {
                items.Add(find(words[index]) ?? throw new RefusedException(unknown(words[index])));
            }
        }
        return items.Count > 0 ? [.. items] : throw new RefusedException(new LimitIsEmpty(option));
    }
}

public sealed record LimitIsEmpty(string Option) : Message;
