using System.Text.RegularExpressions;
using Ledger.Formats.Faults;
using Ledger.Formats.Headers;
using Ledger.Formats.Sheets;
using Ledger.Formats.Tables;
using Ledger.Formats.Values;

namespace Ledger.Formats.Published;

/// <summary>Holds the short forms in which published layouts are written down.</summary>
internal static class LayoutRules
{
    public static Table Prices { get; } = TableCatalog.Named("prices");

    public static Table Flows { get; } = TableCatalog.Named("flows");

    public static Unit EurosPerMwh { get; } = Unit.Find("EUR/MWh")!;

    public static Layout LayoutOf(string name, Table table, params ColumnRule[] rules) =>
        new(name, table, rules)
        {
            IsPublished = true,
            Dates = DateOrder.Dmy,
            LikelyMark = DecimalMark.Point,
        };

    /// <summary>A column that the layout must have.</summary>
    /// <param name="pattern">It matches a whole heading, in any letter case. Each of its spaces may be absent.</param>
    /// <param name="sets">It has pairs such as <c>resolution=PT15M</c>, which hold where the file has this heading.</param>
    public static ColumnRule Needed(string pattern, string column, string sets = "") =>
        new(column) { Pattern = Whole(pattern), Sets = Pairs(sets) };

    public static ColumnRule Optional(string pattern, string column, string sets = "") =>
        Needed(pattern, column, sets) with
        {
            IsOptional = true,
        };

    /// <summary>A column of prices, which are in EUR/MWh unless the pattern has a group <c>unit</c>.</summary>
    public static ColumnRule Price(string pattern, Product product, Direction? direction = null) =>
        Optional(pattern, "price", $"product={product} {(direction is null ? "" : $"direction={direction}")}") with
        {
            Unit = EurosPerMwh,
        };

    public static ColumnRule Flow(string pattern, Product product) => Optional(pattern, "mw", $"product={product}");

    /// <summary>Reads pairs such as <c>area=BE</c> that are separated by spaces or lines.</summary>
    public static Dictionary<string, string> Pairs(string pairs) =>
        pairs
            .Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Select(pair => pair.Split('='))
            .ToDictionary(pair => pair[0], pair => pair[1], StringComparer.OrdinalIgnoreCase);

    /// <summary>Limits a column to the rows in which one direction dominates, or neither.</summary>
    public static ColumnRule WhereDominating(this ColumnRule rule, int sign) =>
        rule with
        {
            When = row => Dominating(row) == sign,
            Needs = "dominating",
        };

    /// <summary>Gives the direction that dominates in a row, from the column that the layout calls <c>dominating</c>.</summary>
    /// <returns>1 for up, -1 for down, 0 for neither, and null if the row does not say.</returns>
    private static int? Dominating(Sheet row)
    {
        var cell = row["dominating"];
        if (cell.IsEmpty)
            return null;
        if (Directions.Find(cell.Span.ToString()) is { } direction)
            return direction == Direction.Up ? 1 : -1;

        return NumberSpelling.Of(cell.Span.ToString()) is var number
            && (number.WithPoint ?? number.WithComma) is (-1 or 0 or 1) and var sign
                ? (int)sign
            : cell.Span.StartsWith("No", StringComparison.OrdinalIgnoreCase) ? 0
            : throw cell.Fault(new NotOneOfChoices(Excerpt.From(cell.Span), ["1", "0", "-1"]));
    }

    public static Regex Whole(string pattern) =>
        new(
            $"^(?:{pattern.Replace(" ", @"[\s_]?")})$",
            RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant
        );
}
