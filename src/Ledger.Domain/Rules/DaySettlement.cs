using Ledger.Domain.Inputs;

namespace Ledger.Domain.Rules;

/// <summary>
/// What one day's inputs come to (Settlement, Art. 3; Asynchronous, Art. 3). Entries with a gap are left out.
/// </summary>
/// <param name="Entries">They are in order of start and product, and then of border.</param>
/// <param name="Reference">It has each question that the rules asked of the reference data, with its answer.</param>
public sealed record DaySettlement(
    MarketDay Day,
    int RulesVersion,
    RuleSet Rules,
    IReadOnlyList<Entry> Entries,
    IReadOnlyList<Finding> Gaps,
    IReadOnlyList<Finding> Notices,
    IReadOnlyDictionary<string, string> Reference
);
