using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Tables;

/// <summary>Gives the shadow prices of network elements, and their sensitivity to each border direction.</summary>
internal sealed class ShadowPricesTable()
    : OwnTable(
        "shadow prices",
        required:
        [
            new("element", "LINE-1", IsFreeText: true),
            new("from", "FR"),
            new("to", "BE"),
            Start,
            End,
            new("shadow_price", "25"),
            new("sensitivity", "0.2"),
        ],
        optional: []
    )
{
    private static readonly Bounds Price = new(0, 1_000_000, "EUR/MW/h");
    private static readonly Bounds Sensitivity = new(-2, 2, "MW/MW");

    internal override Func<bool> RowReader(Sheet sheet) =>
        sheet.Values(
            ["element", "from", "to"],
            () => new(SeriesKind.ShadowPrice, Route: sheet.Route(), Name: sheet["element"].Code()),
            new ValueColumn("shadow_price", SeriesKind.ShadowPrice, Price),
            new ValueColumn("sensitivity", SeriesKind.Sensitivity, Sensitivity)
        );
}
