namespace Ledger.Domain.Inputs;

/// <summary>A link between two synchronous areas, with the terms of its annex (Asynchronous, Annexes 1-9).</summary>
/// <param name="Price">The annex names this kind of price. It is null for a link without an annex.</param>
/// <param name="PeriodSeconds">A period lasts 15 minutes, unless the link's TSOs decide otherwise (Art. 4(1)).</param>
/// <param name="HasScheduledMfrrInSchedule">The schedule contains scheduled mFRR (Art. 5(1)(b)).</param>
/// <param name="HasDirectMfrrInSchedule">The schedule contains direct mFRR (Art. 5(1)(b)).</param>
/// <param name="IsSettled">
/// It is false where a balance responsible party stands for the link (EBGL, Art. 44(4)).
/// </param>
/// <param name="ReferenceArea">Flows count as they are at this end. Without one, they count as sent.</param>
public sealed record Link(
    Border Border,
    Product? Price,
    Area PriceAreaA,
    Area PriceAreaB,
    int PeriodSeconds,
    bool HasScheduledMfrrInSchedule,
    bool HasDirectMfrrInSchedule,
    bool IsSettled,
    Area? ReferenceArea
)
{
    private const string MfrrColumn = "mfrr_in_schedule";
    private const string ReferenceColumn = "reference_area";

    internal static Link From(Cells row) =>
        new(
            row.ReadBorder(),
            row.Find("price") is { } price ? new(price) : null,
            row.ReadArea("price_area_a"),
            row.ReadArea("price_area_b"),
            int.Parse(row["period_minutes"]) * 60,
            IsInSchedule(Product.MfrrScheduled, row),
            IsInSchedule(Product.MfrrDirect, row),
            row.ReadYesOrNo("settled"),
            row.FindAreaIn(ReferenceColumn)
        );

    /// <summary>Gives a row without what a version of the rules does not know.</summary>
    internal static Cells KnownTo(RuleTerms terms, Cells row)
    {
        if (!terms.Changes.Contains(RuleChange.LinkReferenceArea))
            row = row.Without(ReferenceColumn);
        if (!terms.Changes.Contains(RuleChange.SeparateMfrrInSchedule) && !row.ReadYesOrNo(MfrrColumn))
            row = row.With(MfrrColumn, "no");
        return row;
    }

    private static bool IsInSchedule(Product mfrr, Cells row) =>
        row.ReadYesOrNo(MfrrColumn) || row[MfrrColumn] == mfrr.Code;
}
