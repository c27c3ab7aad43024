using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.BalancingEnergy;

/// <summary>Explains what the two sides of an exchange pay or receive for balancing energy.</summary>
internal static class ExchangeExplainer
{
    public static PostingExplanation Explain(Explainer explainer, BorderExchange exchange, Posting posting)
    {
        var isExporter = posting.Account.Area == exchange.Route.From;
        var terms = isExporter
            ? TermsBySlice(explainer, exchange, slice => slice.Value.ExporterEur, slice => slice.SentText)
            : TermsBySlice(explainer, exchange, slice => -slice.Value.ImporterEur, slice => $"−({slice.ReceivedText})");
        List<string> choices = [];
        if (exchange.Product == Product.MfrrDirect)
            choices.Add(
                "The first quarter-hour gets MW × the time from the activation until 7.5 minutes into it. The next takes the mfrr-da-next price, else "
                    + (
                        explainer.Context.Register.SecondPartTakesOwnWindow
                            ? "the higher (downwards, the lower) of the first one's mfrr-da price and its own mfrr-sa price."
                            : "the mfrr-da price."
                    )
            );
        return new(
            posting,
            $"Settlement, Art. 3(1)(a), 4({VolumeParagraph(exchange.Product)}) and 5",
            isExporter
                ? $"energy sent × the CBMP of {exchange.Route.From}"
                : $"−(energy received × the CBMP of {exchange.Route.To})",
            Steps: [],
            terms,
            choices,
            PostingExplanation.RoundedOnce
        );
    }

    /// <summary>
    /// Writes out one figure of an exchange slice by slice, and notes the inputs of the slices that are shown.
    /// </summary>
    public static List<Term> TermsBySlice(
        Explainer explainer,
        BorderExchange exchange,
        Func<ExchangeSlice, Fraction> eur,
        Func<ExchangeSlice, string> text
    )
    {
        explainer.InputsUsed.AddAreas(exchange.Route.From, exchange.Route.To);
        List<Term> terms = [];
        foreach (var leg in exchange.Legs)
            terms.AddRange(
                explainer.BySlice(
                    ExchangeSlice.Cut(leg, exchange.Quarter),
                    slice => slice.Interval,
                    eur,
                    slice => [Show(leg, slice)]
                )
            );
        return terms;

        Term Show(Leg leg, ExchangeSlice slice)
        {
            explainer.InputsUsed.Add(leg.ExporterPrice, slice.Interval);
            explainer.InputsUsed.Add(leg.ImporterPrice, slice.Interval);
            if (leg.Activation is not { } part)
            {
                explainer.InputsUsed.Add(FlowBook.Sources(exchange.Product, exchange.Route.Border), slice.Interval);
                return new($"{explainer.Clock(slice.Interval)}: {text(slice)}", eur(slice));
            }
            explainer.InputsUsed.AddFacts(FactTables.DirectActivations, part.Activation.Id);
            return new($"{part.Activation.Id}, {(part.IsNext ? "second" : "first")} part: {text(slice)}", eur(slice));
        }
    }

    /// <summary>Gives the paragraph of Art. 4 that defines a product's volume.</summary>
    private static int VolumeParagraph(Product product)
    {
        if (product == Product.Rr)
            return 2;
        if (product == Product.MfrrScheduled)
            return 3;
        return product == Product.MfrrDirect ? 4 : 5;
    }
}
