using Ledger.Domain.Rules.Common;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Explaining;

/// <summary>From a party's total down to formulas, inputs and source rows.</summary>
/// <param name="At">Only the entries at this time, with the slice at this very second.</param>
/// <param name="Route">Only the congestion income of this border direction.</param>
/// <param name="IsConfined">For the party's own eyes: without others' inputs, and without the steps that show their figures.</param>
/// <param name="RulesVersion">It explains what this version would post, in place of the recorded runs.</param>
public sealed record ExplainAmount(
    ReportQuery Query,
    Instant? At = null,
    string? Product = null,
    string? Component = null,
    Route? Route = null,
    bool IsConfined = false,
    long? RulesVersion = null
)
{
    public bool Wants(Product product, Component component) =>
        Fits(Product, product.Code) && Fits(Component, component.Code);

    public bool Wants(Entry entry, Account account) =>
        account.Party == Query.Party
        && Wants(entry.Product, account.Component)
        && (
            Route is null
            || (
                account.Route == Route
                && entry.Product.IsBalancingEnergy
                && account.Component != Domain.Core.Values.Component.Energy
            )
        );

    private static bool Fits(string? wanted, string code) =>
        wanted?.Equals(code, StringComparison.OrdinalIgnoreCase) != false;
}

/// <param name="Run">The run that posted the entry. There is none where a version of the rules is only tried.</param>
public sealed record ExplainedEntry(
    MarketDay Day,
    long? Run,
    EntryExplanation Explanation,
    IReadOnlyList<InputTrace> Inputs
);

/// <param name="Parts">The total by day or, within one day, by the start of its entries.</param>
/// <param name="Entries">All of them if they are few, and otherwise the largest.</param>
public sealed record AmountExplanation(
    ExplainAmount Asked,
    LogPoint At,
    IReadOnlyList<Total> Totals,
    IReadOnlyList<(Interval Interval, Money Amount)> Parts,
    IReadOnlyList<ExplainedEntry> Entries,
    bool IsComplete,
    IReadOnlyList<Message> Notices
);
