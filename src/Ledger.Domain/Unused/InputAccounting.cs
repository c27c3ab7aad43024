using Ledger.Domain.Inputs;
using Ledger.Domain.PlatformChecks.Allocations;
using Ledger.Domain.PlatformChecks.CapacityLimits;
using Ledger.Domain.PlatformChecks.Governance;
using Ledger.Domain.PlatformChecks.NettingAlgorithm;
using Ledger.Domain.PlatformChecks.Pricing;
using Ledger.Domain.Rules;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Unused;

/// <summary>
/// Holds the guarantee that nothing recorded is ignored. The rules and the checks note what they read, and everything else
/// that is in force is named.
/// </summary>
public static class InputAccounting
{
    /// <summary>Each of these notes what one group of checks reads, without running them.</summary>
    private static readonly Action<SettlementDayContext, DayUsage>[] Checks =
    [
        PricingUsage.Note,
        LimitUsage.Note,
        OptimumUsage.Note,
        GovernanceUsage.Note,
        AllocationUsage.Note,
    ];

    /// <summary>Settles a day, and accounts for its inputs.</summary>
    /// <param name="isBuiltIn">It tells the rows that every ledger starts with. They describe Europe, and are never named.</param>
    public static AccountedDay Settle(
        RulesVersion rules,
        DayInputs inputs,
        RuleSet? ruleSet,
        Func<Source, bool> isBuiltIn
    )
    {
        var usage = new DayUsage();
        var context = rules.ContextFor(inputs, ruleSet);
        context.Usage = usage;
        var settlement = rules.Settle(context);
        foreach (var note in Checks)
            note(context, usage);

        var reference = new UnusedReference(context, usage, isBuiltIn);
        List<UnusedInput> values = [.. UnusedSeries.In(context, usage), .. UnusedRows.In(context, usage)];
        return new(settlement, new(inputs.Day, values, reference.Unused, reference.Used));
    }
}

public sealed record AccountedDay(DaySettlement Settlement, DayAccount Account);
