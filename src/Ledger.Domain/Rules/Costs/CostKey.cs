using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Costs;

/// <summary>
/// One eighth of a cost is shared by country, five eighths by consumption, and two eighths by TSO (Netting, Art. 12(3),
/// (5), (7) and (9)).
/// </summary>
internal static class CostKey
{
    private static readonly Fraction ByCountry = new(1, 8);
    private static readonly Fraction ByConsumption = new(5, 8);
    private static readonly Fraction ByTso = new(2, 8);

    /// <summary>Gives shares that sum to 1. If no member can bear the cost, it notes a gap and gives none.</summary>
    public static List<CostShare> SharesOf(
        SettlementDayContext context,
        PlatformCost cost,
        IReadOnlyList<Member> members
    )
    {
        var bearers = cost.Kind == CostKind.Operating ? OperatingBearers(context, cost, members) : [.. members];

        // Art. 12(15): only those who run aFRR themselves bear the part by TSO.
        var running = bearers.Count(member => member.RepresentedBy is null);
        if (running == 0)
        {
            context.Gaps.Add($"no member is on record to bear the cost {cost.Id}", context.Day.Whole);
            return [];
        }

        // Art. 12(16): a country's part is split among its TSOs by consumption.
        var countries = bearers.ToLookup(member => member.Country);
        return bearers.ConvertAll(member => new CostShare(
            member.Tso,
            ByCountry / countries.Count * member.ConsumptionGwh / ConsumptionGwh(countries[member.Country]),
            ByConsumption * member.ConsumptionGwh / ConsumptionGwh(bearers),
            member.RepresentedBy is null ? ByTso / running : 0
        ));
    }

    /// <summary>
    /// Art. 12(4) and (17): the costs of operating fall on the participating TSOs, each with the consumption of those
    /// that it represents.
    /// </summary>
    private static List<Member> OperatingBearers(
        SettlementDayContext context,
        PlatformCost cost,
        IReadOnlyList<Member> members
    )
    {
        List<Member> bearers = [];
        foreach (var member in members)
        {
            if (member.RepresentedBy is { } representative)
            {
                if (!members.Any(other => other.Tso == representative))
                    context.Gaps.Add(
                        $"{member.Tso} is represented by {representative}, which is not among the members for the cost {cost.Id}",
                        context.Day.Whole
                    );
            }
            else if (member.IsParticipating)
            {
                var represented = members.Where(other => other.RepresentedBy == member.Tso);
                bearers.Add(member with { ConsumptionGwh = member.ConsumptionGwh + ConsumptionGwh(represented) });
            }
        }
        return bearers;
    }

    private static Fraction ConsumptionGwh(IEnumerable<Member> members) => members.Sum(member => member.ConsumptionGwh);
}
