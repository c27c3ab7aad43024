using Ledger.Domain.Inputs;

namespace Ledger.Domain.Rules;

/// <summary>What one day's inputs come to (Settlement, Art. 3; Asynchronous, Art. 3). Entries with a gap are left out.</summary>
/// <param name="Entries">In order of start and product, then of border.</param>
/// <param name="Reference">What the rules asked of the reference data, and the answers.</param>
public sealed record DaySettlement(
    MarketDay Day,
    int RulesVersion,
    RuleSet Rules,
    IReadOnlyList<Entry> Entries,
    IReadOnlyList<Finding> Gaps,
    IReadOnlyList<Finding> Notices,
    IReadOnlyDictionary<string, string> Reference
);
