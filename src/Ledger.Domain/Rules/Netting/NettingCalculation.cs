namespace Ledger.Domain.Rules.Netting;

/// <summary>
/// An area's netting in one quarter-hour. Payments are made by the area, so their sign is opposite to a posting's.
/// </summary>
/// <param name="PaymentEur">The area pays this after the adjustment of rents, and before any pooling.</param>
public sealed record AreaNetting(
    Area Area,
    Fraction ImportMwh,
    Fraction ExportMwh,
    Fraction OpportunityCostEur,
    Fraction InitialPaymentEur,
    Fraction InitialRentEur,
    Fraction PaymentEur
)
{
    public Fraction NetImportMwh => ImportMwh - ExportMwh;

    /// <summary>Gets the rent after its adjustment.</summary>
    public Fraction RentEur => InitialRentEur + InitialPaymentEur - PaymentEur;
}

/// <summary>The entry of one quarter-hour of netting.</summary>
/// <param name="IsFromVolumes">
/// It is true if the quarter-hour has netted volumes, and false if it is settled from flows.
/// </param>
/// <param name="ImbalanceMwh">Imports and exports differ by this much, summed over the periods that are priced.</param>
/// <param name="InitialPrice">
/// Where the quarter-hour is settled per cycle, this is the cycles' mean, weighted by volume.
/// </param>
public sealed record NettingCalculation(
    Entry Entry,
    bool IsPerCycle,
    bool IsFromVolumes,
    Fraction ImbalanceMwh,
    decimal InitialPrice,
    IReadOnlyList<AreaNetting> Areas,
    IReadOnlyList<RegionPool> Pools,
    IReadOnlyList<RoundedShare> RoundedShares
) : EntryCalculation(Entry);
