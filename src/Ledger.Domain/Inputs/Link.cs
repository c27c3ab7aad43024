namespace Ledger.Domain.Inputs;

/// <summary>A link between two synchronous areas, with the terms of its annex (Asynchronous, Annexes 1-9).</summary>
/// <param name="Price">The annex names this kind of price. It is null for a link without an annex.</param>
/// <param name="PeriodSeconds">A period lasts 15 minutes, unless the link's TSOs decide otherwise (Art. 4(1)).</param>
/// <param name="IsSettled">
/// It is false where a balance responsible party stands for the link (EBGL, Art. 44(4)).
/// </param>
public sealed record Link(
    Border Border,
    Product? Price,
    Area PriceAreaA,
    Area PriceAreaB,
    int PeriodSeconds,
    bool MfrrInSchedule,
    bool IsSettled
)
{
    internal static Link From(Cells row) =>
        new(
            row.ReadBorder(),
            row.Find("price") is { } price ? new(price) : null,
            row.ReadArea("price_area_a"),
            row.ReadArea("price_area_b"),
            int.Parse(row["period_minutes"]) * 60,
            row.ReadYesOrNo("mfrr_in_schedule"),
            row.ReadYesOrNo("settled")
        );
}
