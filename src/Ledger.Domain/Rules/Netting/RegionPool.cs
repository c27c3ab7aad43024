namespace Ledger.Domain.Rules.Netting;

/// <summary>
/// The netting amounts of an optimisation region for aFRR (Settlement, Art. 8(11)). The text names two quantities but
/// no formula. Choice: the members pool their amounts of a quarter-hour, and share them in proportion to the energy of
/// |aFRR demand − net aFRR import|. If that is zero for all, nothing is pooled.
/// </summary>
/// <param name="Eur">The members are paid this together.</param>
public sealed record RegionPool(string Region, Fraction Eur, IReadOnlyDictionary<Area, Fraction> WeightsMwh)
{
    public Fraction TotalMwh { get; } = WeightsMwh.Sum(member => member.Value);

    public Fraction ShareOf(Area member) => Eur * WeightsMwh[member] / TotalMwh;
}
