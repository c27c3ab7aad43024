using Ledger.Formats.Sheets;

namespace Ledger.Formats.Tables;

/// <summary>Says which areas share a price because no congestion lies between them.</summary>
internal sealed class UncongestedAreasTable()
    : OwnTable(
        "uncongested areas",
        required: [new("product", "mfrr-sa"), new("group", "WEST", IsFreeText: true), new("area", "FR"), Start, End],
        optional: []
    )
{
    public static readonly Product[] Products =
    [
        Product.Rr,
        Product.Mfrr,
        Product.MfrrScheduled,
        Product.MfrrDirect,
        Product.Afrr,
    ];

    internal override Func<bool> RowReader(Sheet sheet)
    {
        var group = sheet["group"];
        var groups = sheet.Series(["product", "area"], () =>
            new(SeriesKind.UncongestedArea, sheet["product"].OneOf(Products), sheet["area"].Area())
        );
        return () =>
            !group.IsEmpty
            && groups.Add(group.IsVoid ? Reading.Void : Reading.Of(0, label: group.Code().ToUpperInvariant()));
    }
}
