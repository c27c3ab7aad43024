using Ledger.Domain.Inputs;
using Ledger.Domain.Rules;
using Ledger.Domain.Rules.Common;

namespace Ledger.TestKit;

/// <summary>
/// An invented version of the rules after the newest, for tests of the rule book. It corrects each thing that a version holds:
/// it doubles what is paid on links, lowers the default price limit, and counts capacities among a run's inputs. It starts from version 1,
/// so that nothing else changes for a ledger of the first release.
/// </summary>
public static class TrialRules
{
    public const string Article = "The trial correction";

    private static readonly RulesVersion Before = Version1.Rules with { Number = RuleBook.BuiltIn.Newest.Number };
    private static readonly SettlementRule Links = Before.Rules.Single(rule => rule.Name == "links");

    public static RulesVersion Version { get; } =
        Before.Next().Replacing(SettlementRule.For(Links.Name, Links.Product, Settle, Explain)) with
        {
            Defaults = Before.Defaults.With(DayRegister.PriceLimitParameter, "15000"),
            Inputs = Before.Inputs with { Kinds = [.. Before.Inputs.Kinds, SeriesKind.Capacity] },
        };

    public static RuleBook Book { get; } = new([.. RuleBook.BuiltIn.Versions, Version]);

    private static IEnumerable<Doubled> Settle(SettlementDayContext context) =>
        from once in Links.Settle(context)
        let postings = once.Entry.Postings.Select(posting => posting with { Amount = posting.Amount + posting.Amount })
        select new Doubled(new(once.Entry.Product, once.Entry.Period, [.. postings]), once);

    private static PostingExplanation Explain(Explainer explainer, Doubled doubled, Posting posting)
    {
        var once = Links.Explain(
            explainer,
            doubled.Once,
            doubled.Once.Entry.Postings.Single(own => own.Account == posting.Account)
        );
        return once with
        {
            Posting = posting,
            Article = Article,
            Terms = [.. once.Terms, new("the same again", once.Posting.Amount.Exact)],
        };
    }

    private sealed record Doubled(Entry Entry, EntryCalculation Once) : EntryCalculation(Entry);
}
