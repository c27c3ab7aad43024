namespace Ledger.Domain.Rules.Common;

/// <summary>One rule that makes entries, together with the explanation of their postings.</summary>
/// <param name="Name">A later version of the rules replaces the rule by this name.</param>
/// <param name="Product">Every entry that the rule makes is of this product.</param>
public sealed record SettlementRule(
    string Name,
    Product Product,
    Func<SettlementDayContext, IEnumerable<EntryCalculation>> Settle,
    Func<Explainer, EntryCalculation, Posting, PostingExplanation> Explain
)
{
    /// <summary>Makes a rule whose entries all have one kind of calculation.</summary>
    public static SettlementRule For<T>(
        string name,
        Product product,
        Func<SettlementDayContext, IEnumerable<T>> settle,
        Func<Explainer, T, Posting, PostingExplanation> explain
    )
        where T : EntryCalculation =>
        new(name, product, settle, (explainer, calculation, posting) => explain(explainer, (T)calculation, posting));
}

/// <summary>The calculation of an entry, and the rule that made it.</summary>
public sealed record RuleResult(SettlementRule Rule, EntryCalculation Calculation)
{
    public Entry Entry => Calculation.Entry;
}
