namespace Ledger.Domain.Inputs;

/// <summary>Which text of the methodologies applies.</summary>
public readonly record struct RuleSet(string Name)
{
    /// <summary>
    public static readonly RuleSet Adopted = new("adopted");

    /// <summary>The TSOs' proposal, which survives as the struck text of Settlement and Pricing.</summary>
    public static readonly RuleSet Proposal = new("proposal");

    public static IReadOnlyList<RuleSet> All { get; } = [Adopted, Proposal];

    /// <exception cref="RefusedException">There is no such rule set.</exception>
    public static RuleSet? Named(string? name) =>
        name is null ? null
        : All.Contains(new(name.ToLowerInvariant())) ? new(name.ToLowerInvariant())
        : throw new RefusedException($"'{name}' is not a rule set. They are {Phrases.List(All)}.");

    public override string ToString() => Name;
}
