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

    /// <summary>
    /// Choice: each day of a cost's period has an equal part of it, which the members of that day share. The shares sum
    /// to the part of the period that the memberships cover.
    /// </summary>
    public static List<CostShare> SharesByDays(
        SettlementDayContext context,
        PlatformCost cost,
        IReadOnlyList<Membership> memberships
    )
    {
        List<CostShare> parts = [];
        foreach (var (days, members) in memberships)
        {
            var weight = new Fraction(days.DayCount, cost.Period!.Value.DayCount);
            parts.AddRange(SharesOf(context, cost, members, days).Select(share => share.Times(weight)));
        }
        return
        [
            .. parts
                .GroupBy(part => part.Tso)
                .OrderBy(same => same.Key)
                .Select(same => new CostShare(
                    same.Key,
                    same.Sum(part => part.ByCountry),
                    same.Sum(part => part.ByConsumption),
                    same.Sum(part => part.ByTso)
                )),
        ];
    }

    /// <summary>Gives shares that sum to 1. If no member can bear the cost, it notes a gap and gives none.</summary>
    /// <param name="days">The gap names these days of the cost's period.</param>
    public static List<CostShare> SharesOf(
        SettlementDayContext context,
        PlatformCost cost,
        IReadOnlyList<Member> members,
        DayRange? days = null
    )
    {
        var bearers = cost.Kind == CostKind.Operating ? OperatingBearers(context, cost, members) : [.. members];

        // Art. 12(15): only those who run aFRR themselves bear the part by TSO.
        var running = bearers.Count(member => member.RepresentedBy is null);
        if (running == 0)
        {
            var when = days is null ? "" : $" for {days}";
            context.Gaps.Add($"no member is on record to bear the cost {cost.Id}{when}", context.Day.Whole);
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
