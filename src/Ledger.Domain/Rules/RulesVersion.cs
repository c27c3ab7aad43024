using System.Collections.Immutable;
using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules;

/// <summary>
/// One version of the rules. It holds all that a day's postings depend on, apart from the day's inputs. A released
/// version never changes: a correction is a new version, which starts as a copy of the one before it.
/// </summary>
/// <param name="Rules">Entries of the same start and product keep the order of their rules.</param>
public sealed record RulesVersion(
    int Number,
    IReadOnlyList<SettlementRule> Rules,
    SettledInputs Inputs,
    ParameterDefaults Defaults
)
{
    /// <summary>Gets the ways in which its rules differ from those of version 1.</summary>
    public ImmutableHashSet<RuleChange> Changes { get; private init; } = [];

    /// <summary>Gets the way in which a later fact overrides an earlier one.</summary>
    public Overriding Overriding => Overriding.Of(Changes);

    private RuleTerms Terms => new(Defaults, Changes);

    /// <summary>Starts the version after this one, which is the same in all but its number.</summary>
    public RulesVersion Next() => this with { Number = Number + 1 };

    public RulesVersion Applying(params IEnumerable<RuleChange> changes) =>
        this with
        {
            Changes = Changes.Union(changes),
        };

    /// <summary>Puts <paramref name="corrected"/> in the place of the rule that has its name.</summary>
    public RulesVersion Replacing(SettlementRule corrected) =>
        Rules.Any(rule => rule.Name == corrected.Name)
            ? this with
            {
                Rules = [.. Rules.Select(rule => rule.Name == corrected.Name ? corrected : rule)],
            }
            : throw new ArgumentException($"Version {Number} has no rule named {corrected.Name}.", nameof(corrected));

    public RulesVersion Adding(SettlementRule added) =>
        Rules.Any(rule => rule.Name == added.Name)
            ? throw new ArgumentException($"Version {Number} has a rule named {added.Name} already.", nameof(added))
            : this with
            {
                Rules = [.. Rules, added],
            };

    public DayRegister RegisterOn(LocalDate day, FactBook reference) => new(reference, day, Terms);

    /// <param name="ruleSet">It takes the place of the rule set that the parameters give for the day.</param>
    public SettlementDayContext ContextFor(DayInputs inputs, RuleSet? ruleSet = null) =>
        new(inputs.Under(Overriding), Terms, ruleSet);

    /// <param name="ruleSet">It takes the place of the rule set that the parameters give for the day.</param>
    public DaySettlement Settle(DayInputs inputs, RuleSet? ruleSet = null) => Settle(ContextFor(inputs, ruleSet));

    /// <param name="context">It must come from <see cref="ContextFor"/>, and be new.</param>
    public DaySettlement Settle(SettlementDayContext context)
    {
        var entries = InOrder(
            Rules.SelectMany(rule => rule.Settle(context), (_, calculation) => calculation.Entry),
            entry => entry
        );
        return new(
            context.Day,
            Number,
            context.Rules,
            entries,
            context.Gaps.ToList(),
            context.Notices.ToList(),
            context.Register.Answers
        );
    }

    /// <summary>
    /// Gives the entries of some products with the figures that led to them, which take several times the memory.
    /// </summary>
    public List<RuleResult> Calculate(DayInputs inputs, Func<Product, bool> isWanted)
    {
        var context = ContextFor(inputs);
        var results = Rules
            .Where(rule => isWanted(rule.Product))
            .SelectMany(rule => rule.Settle(context), (rule, calculation) => new RuleResult(rule, calculation));
        return InOrder(results, result => result.Entry);
    }

    private static List<T> InOrder<T>(IEnumerable<T> items, Func<T, Entry> entryOf) =>
        [
            .. items
                .GroupBy(item => (entryOf(item).Period.Start, entryOf(item).Product))
                .OrderBy(same => same.Key)
                .SelectMany(same => same),
        ];
}
