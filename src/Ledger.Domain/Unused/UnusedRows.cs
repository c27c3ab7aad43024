using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Unused;

/// <summary>Finds the rows of a day's timed tables that nothing has read.</summary>
internal static class UnusedRows
{
    public const string OnlyInProposal = "only the rule set `proposal` settles system constraints";

    public static IEnumerable<UnusedInput> In(SettlementDayContext context, DayUsage usage)
    {
        foreach (var table in FactTables.Timed)
        {
            foreach (var (cells, row) in context.Inputs.Rows(table).Zip(context.Inputs.TypedRows(table)))
            {
                var name = cells.Find("id") ?? cells.Find("step") ?? $"{cells}";
                if (!usage.Has(row))
                    yield return new(
                        table,
                        name,
                        usage.ReasonFor(row) ?? LikelyReason(context, row),
                        TimesOf(table, cells)
                    );
                foreach (var column in LaterColumns.UnreadIn(context, table, cells))
                    yield return new($"values of {column}", name, LaterColumns.Reason, TimesOf(table, cells));
            }
        }

        DayInterval[] TimesOf(string table, Cells cells) => [context.Day.Clip(FactTables.IntervalOf(table, cells))];
    }

    private static string LikelyReason(SettlementDayContext context, ITimedInput row) =>
        row switch
        {
            ConstraintBid when context.Rules != RuleSet.Proposal => OnlyInProposal,
            CapacityAdjustment => "their border has no negative income at that time",
            _ => "no rule or check needs them",
        };
}
