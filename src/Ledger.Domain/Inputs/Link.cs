namespace Ledger.Domain.Inputs;

/// <summary>A link between two synchronous areas, with the terms of its annex (Asynchronous, Annexes 1-9).</summary>
/// <param name="Price">The kind of price that its annex names. None without an annex.</param>
/// <param name="PeriodSeconds">Art. 4(1): 15 minutes, unless its TSOs decide otherwise.</param>
/// <param name="IsSettled">False where a balance responsible party stands for the link (EBGL, Art. 44(4)).</param>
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
    public static Link From(Cells row) =>
        new(
            new(new(row["area_a"]), new(row["area_b"])),
            row.Find("price") is { } price ? new(price) : null,
            new(row["price_area_a"]),
            new(row["price_area_b"]),
            int.Parse(row["period_minutes"]) * 60,
            row["mfrr_in_schedule"] == "yes",
            row["settled"] == "yes"
        );
}
