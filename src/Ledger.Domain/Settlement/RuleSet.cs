namespace Ledger.Domain.Settlement;

/// <summary>Which text of the methodologies applies.</summary>
public readonly record struct RuleSet(string Name)
{
    /// <summary>
    /// The version of the code of the rules. A released rule is never edited: its fix raises this number and keeps the
    /// old behaviour for runs that name an earlier one.
    /// </summary>
    public const int CurrentVersion = 1;

    public static readonly RuleSet Adopted = new("adopted");

    /// <summary>The TSOs' proposal, which survives as the struck text of Settlement and Pricing.</summary>
    public static readonly RuleSet Proposal = new("proposal");

    public static IReadOnlyList<RuleSet> All { get; } = [Adopted, Proposal];

    /// <exception cref="RefusedException">There is no such rule set.</exception>
    public static RuleSet? Named(string? name) =>
        name is null ? null
        : All.Contains(new(name.ToLowerInvariant())) ? new(name.ToLowerInvariant())
        : throw new RefusedException($"'{name}' is not a rule set. They are {Wording.List(All)}.");

    public override string ToString() => Name;
}
