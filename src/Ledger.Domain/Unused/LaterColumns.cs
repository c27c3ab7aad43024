using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Unused;

/// <summary>The columns that came with a later version of the rules. An earlier version reads the rest of their row.</summary>
internal static class LaterColumns
{
    public const string Reason = "the rules-version in force does not read them";

    private static readonly LaterColumn[] All =
    [
        new(FactTables.CapacityAdjustments, "binding", RuleChange.BindingAdjustments),
        new(FactTables.Links, "reference_area", RuleChange.LinkReferenceArea),
        new(FactTables.PlatformCosts, "period_from", RuleChange.CostPeriods),
    ];

    public static IEnumerable<string> UnreadIn(SettlementDayContext context, string table, Cells row) =>
        All.Where(later => later.Table == table && row.Find(later.Column) is not null && !context.Applies(later.Change))
            .Select(later => later.Column);

    private sealed record LaterColumn(string Table, string Column, RuleChange Change);
}
