using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.PlatformChecks.Governance;

/// <summary>Notes what <c>decisions</c> would read for the decisions of a day.</summary>
public static class GovernanceUsage
{
    /// <summary>The vote of a TSO that is no member does not count, and is not noted.</summary>
    public static void Note(SettlementDayContext context, DayUsage usage)
    {
        var (reference, day) = (context.Inputs.Reference, context.Day.Date);
        foreach (var decision in Decision.All(reference, _ => context.Register).Where(decision => decision.Date == day))
        {
            foreach (var tso in decision.Voters)
                usage.AddReference(FactTables.Votes, $"{tso} on {decision.Id}");
            foreach (var tso in decision.Entitled)
                usage.AddReference(FactTables.Members, tso.Code);
            foreach (var member in reference.RegionMembersOn(day).Where(member => member.Region == decision.Region))
                usage.AddReference(FactTables.Regions, $"{member.Area} in {member.Region}");
        }
    }
}
