using System.Text.RegularExpressions;
using Ledger.Formats.Collecting;
using Ledger.Formats.Values;

namespace Ledger.Formats.Sheets;

/// <summary>What a text around a table may say about its rows, in words that the reader cannot apply.</summary>
public enum ProseTopic
{
    Unit,
    Zone,
    EndsOfRows,
    Direction,
    Product,
    Validity,
}

/// <summary>Finds the titles, notes and names of sheets that would change a table's values if they were understood.</summary>
internal static partial class ProseDoubts
{
    /// <param name="isApplied">Whether the units and zones that the text names in the usual way were applied, as a title's are.</param>
    public static ProseTopic? In(string text, SheetPlan plan, bool isApplied)
    {
        if (plan.IsPublished)
            return null;

        var hasQuantities = plan.Columns.Any(column => plan.Table.MeasureOf(column.Column) > Measure.Plain);
        if (
            hasQuantities
            && !plan.Gives(Roles.Unit)
            && (NamesOtherUnit(text) || (!isApplied && NamesUnusedUnit(text, plan)))
        )
            return ProseTopic.Unit;
        if (
            plan is { Table.HasIntervals: true, Zone.Origin: ZoneOrigin.Default or ZoneOrigin.Title }
            && (
                OtherZone().IsMatch(text)
                || (!isApplied && Titles.ZonesStatedIn(text).Exists(zone => zone != plan.Zone.Zone))
            )
        )
            return ProseTopic.Zone;
        if (plan.Gives(Roles.Time) && !plan.Gives("end") && EndsOfRows().IsMatch(text))
            return ProseTopic.EndsOfRows;
        if (Lacks("direction") && DirectionWord().IsMatch(text))
            return ProseTopic.Direction;
        if (Lacks("product") && ProductWord().IsMatch(text))
            return ProseTopic.Product;
        return Lacks("valid_from") && Lacks("valid_to") && Validity().IsMatch(text) ? ProseTopic.Validity : null;

        bool Lacks(string column) => plan.Table.Columns.Contains(column) && !plan.Gives(column);
    }

    /// <summary>Finds what a sheet of notes may say about the other sheets of its workbook.</summary>
    public static ProseTopic? InNotes(string text) =>
        OtherZone().IsMatch(text) || Titles.ZonesStatedIn(text).Exists(zone => zone != ClockZone.Market)
            ? ProseTopic.Zone
        : NamesOtherUnit(text)
        || Titles.UnitsIn(text).Exists(unit => unit is not { Factor: 1, Currency: null or "EUR" })
            ? ProseTopic.Unit
        : null;

    /// <summary>Tells whether the cells of a column that is passed over say something that the table's own columns leave open.</summary>
    public static ProseTopic? InColumn(IReadOnlyList<string> cells, SheetPlan plan, Names names)
    {
        var hasMoney = plan.Columns.Any(column => plan.Table.MeasureOf(column.Column) >= Measure.EnergyPrice);
        return cells.Count == 0 || plan.IsPublished ? null
            : !plan.Gives("direction")
            && cells.All(cell =>
                Directions.Find(cell) is not null || ImportOrExport().IsMatch(cell) || names.FindRoute(cell) is not null
            )
                ? ProseTopic.Direction
            : cells.Any(cell =>
                Unit.Find(cell) is { } unit && (unit.Factor != 1 || (hasMoney && unit.Currency is not (null or "EUR")))
            )
                ? ProseTopic.Unit
            : plan.Table.HasIntervals
            && cells.Any(cell => cell.Length > 1 && ClockZone.Find(cell) is { } zone && zone != ClockZone.Market)
                ? ProseTopic.Zone
            : plan.Table.Columns.Contains("valid_from")
            && !(plan.Gives("valid_from") && plan.Gives("valid_to"))
            && cells.All(TimeSpelling.IsDate)
                ? ProseTopic.Validity
            : null;
    }

    private static bool NamesOtherUnit(string text) =>
        OtherUnit().IsMatch(text) || PerEnergy().Matches(text).Any(match => Unit.Find(match.Value) is null);

    private static bool NamesUnusedUnit(string text, SheetPlan plan) =>
        Titles
            .UnitsIn(text)
            .Exists(unit =>
                unit is not { Factor: 1, Currency: null or "EUR" }
                && !plan
                    .Columns.Select(column => column.Unit)
                    .Append(plan.TitleUnit)
                    .Any(used => (used?.Factor, used?.Currency) == (unit.Factor, unit.Currency))
                && !(unit.Factor == 1 && plan.Gives(Roles.Currency))
            );

    [GeneratedRegex(
        @"\b(tsd|tausend|thousands?|milliers?|mio|million(s|en)?|(kilo|giga)watt\w*|centimes?|rappen|pounds?|sterling|franken|francs?|kron(er|or|en)|crowns|couronnes|z[lł]ot\w+|forints?|korun\w*|dollars?)\b|[x×]\s?1[.,' ]?000\b|'000",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex OtherUnit();

    [GeneratedRegex(@"(?<![\p{L}\p{Sc}])[\p{L}\p{Sc}]+\.?\s?/\s?[kMG]Wh\b")]
    private static partial Regex PerEnergy();

    [GeneratedRegex(
        @"\b((?-i:TU)|(finnish|uk|british|irish|portuguese|greek|baltic|eastern( european)?|western( european)?|standard|winter|universal) time|(winter|normal|welt)zeit|heure d.hiver|temps universel|(not|nicht|non|pas|kein)( in| en)? (utc|gmt))\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex OtherZone();

    [GeneratedRegex(
        @"\b(ending|end of (each|every|the)|ende (de[rs]|jede[rs])|fin (de|du)|endzeit\w*)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex EndsOfRows();

    [GeneratedRegex(
        @"\b((up|down)(wards?)?|(?-i:POS|NEG)|(posi|nega)tiv\w*|(auf|ab)wärts|hausse|baisse)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex DirectionWord();

    [GeneratedRegex(@"\b([am]frr|(?-i:RR))\b", RegexOptions.IgnoreCase)]
    private static partial Regex ProductWord();

    [GeneratedRegex(@"\b(valid|effective|g(ü|ue)ltig|valable)\b.{0,30}[0-9]", RegexOptions.IgnoreCase)]
    private static partial Regex Validity();

    [GeneratedRegex("^(im|ex)port(ation)?$|^(ein|aus)fuhr$", RegexOptions.IgnoreCase)]
    private static partial Regex ImportOrExport();
}
