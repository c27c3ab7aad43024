using Ledger.Domain.Inputs;
using Ledger.Domain.Rules;
using Ledger.Domain.Rules.Common;
using Ledger.Formats.Files;

namespace Ledger.UnitTests.Rules;

public sealed class ExplanationProperties
{
    [Theory, ClassData<Seeds>]
    public void The_terms_of_every_posting_add_up_to_it(int seed)
    {
        var market = new RandomMarket(seed);

        Assert.Contains(
            Component.Netting,
            AssertAddsUp(MemoryLedger.Of(market.Tables()).Inputs(market.Day), seed * 4_001 % 86_000)
        );
    }

    [Fact]
    public void The_worked_cases_add_up_and_have_every_component()
    {
        var explained =
            from folder in Directory.GetDirectories(Checkout.PathOf("tests/cases"))
            let ledger = new MemoryLedger().Import(InputFile.At([$"{folder}/input"]))
            from day in ledger.Days
            from component in AssertAddsUp(ledger.Inputs(day), 0)
            select component;

        Assert.Equal(
            typeof(Component).GetFields().Select(field => (Component)field.GetValue(null)!).Order(),
            explained.Distinct().Order()
        );
    }

    /// <returns>The components that were explained.</returns>
    private static List<Component> AssertAddsUp(DayInputs inputs, int at) =>
        [.. RuleBook.BuiltIn.Versions.SelectMany(rules => AssertAddsUp(rules, inputs, at))];

    private static List<Component> AssertAddsUp(RulesVersion rules, DayInputs inputs, int at)
    {
        List<Component> components = [];
        var explainer = new Explainer(rules.ContextFor(inputs), at);
        foreach (var calculation in rules.Calculate(inputs, _ => true))
        {
            var explanation = explainer.Explain(calculation, _ => true);
            Assert.Equal(calculation.Entry.Postings, explanation.Postings.Select(posting => posting.Posting));
            foreach (var posting in explanation.Postings)
            {
                // Rounding once moves half a cent. Apportioning a difference of two rounded amounts moves less than
                // two.
                var most = posting.Rounding == PostingExplanation.RoundedOnce ? new Fraction(1, 200) : new(2, 100);
                Assert.False(
                    posting.RoundingEur.Abs() > most,
                    $"{posting.Posting}: the terms give {posting.ExactEur.ToDecimal()}"
                );
                Assert.Contains("Art. ", posting.Article);
                components.Add(posting.Posting.Account.Component);
            }
            Assert.NotEqual(0, explanation.InputsUsed.Series.Count + explanation.InputsUsed.Facts.Count);
        }
        return components;
    }
}
