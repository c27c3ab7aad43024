namespace Ledger.Domain.Inputs;

/// <summary>Says which text of the methodologies applies.</summary>
public readonly record struct RuleSet(string Name)
{
    public static readonly RuleSet Adopted = new("adopted");

    /// <summary>This is the TSOs' proposal, which survives as the struck text of Settlement and Pricing.</summary>
    public static readonly RuleSet Proposal = new("proposal");

    public static IReadOnlyList<RuleSet> All { get; } = [Adopted, Proposal];

    /// <summary>Gives the rule set that a person names, in any letter case. Without a name, it gives null.</summary>
    /// <exception cref="RefusedException">There is no such rule set.</exception>
    public static RuleSet? Named(string? name)
    {
        if (name is null)
            return null;
        var named = new RuleSet(name.ToLowerInvariant());
        return All.Contains(named) ? named : throw new RefusedException(new UnknownRuleSet(name));
    }

    public override string ToString() => Name;
}

public sealed record UnknownRuleSet(string Name) : Message;
