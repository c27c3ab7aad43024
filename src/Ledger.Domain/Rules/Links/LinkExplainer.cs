using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;
using static Ledger.Domain.Rules.Common.Explainer;

namespace Ledger.Domain.Rules.Links;

/// <summary>Explains unintended exchange and FCP energy.</summary>
internal static class LinkExplainer
{
    public static PostingExplanation Explain(Explainer explainer, LinkCalculation calculation, Posting posting)
    {
        var route = posting.Account.Route!.Value;
        var sign = posting.Account.Area == route.From ? 1 : -1;
        explainer.InputsUsed.AddFacts(FactTables.Links, calculation.Site.RegisteredOn.ToString());
        explainer.InputsUsed.AddAreas(route.From, route.To);
        return posting.Account.Component == Component.Fcp
            ? ExplainFcp(
                explainer,
                calculation.Site,
                calculation.Fcp.Single(exchange => exchange.Route == route),
                posting,
                sign
            )
            : ExplainUnintended(explainer, calculation, posting, sign);
    }

    private static PostingExplanation ExplainUnintended(
        Explainer explainer,
        LinkCalculation calculation,
        Posting posting,
        int sign
    )
    {
        var (exchange, link) = (calculation.Unintended!, calculation.Flows.Link);
        var deductions = exchange
            .Intended.Where(part => part.Product == Product.Scheduled || !part.Mwh.IsZero)
            .ToList();
        NoteInputs(explainer, calculation, deductions);

        var deducted = string.Concat(deductions.Select(part => $" − {part.Product} {Signed(part.Mwh)}"));
        var prices = string.Join(" + ", exchange.Prices.Select(price => $"{price.Area} {N(price.EurPerMwh)}"));
        var counted = link.ReferenceArea is { } reference ? $"as they are at {reference}" : "as sent";
        List<string> choices = [$"Flows count {counted}. Each price is a time-weighted mean over the period."];
        if (link.Price == Product.Regulating)
            choices.Add("Of prices up and down, the dominating one is that which differs from the day-ahead price.");
        return new(
            posting,
            "Asynchronous, unintended exchange, Art. 5(3) and 6, and the link's annex",
            "the unintended export × the mean of two areas' prices",
            [
                $"Unintended {link.Border.Forward}: metered {N(exchange.MeteredMwh)}{deducted} = {N(exchange.Mwh)} MWh",
                $"Price, {link.Price}: ({prices}) / 2 = {N(exchange.Price)} EUR/MWh",
            ],
            [new($"{N(sign * exchange.Mwh)} MWh × {N(exchange.Price)} EUR/MWh", sign * exchange.Eur)],
            choices,
            PostingExplanation.RoundedOnce
        );

        static string Signed(Fraction mwh) => mwh.Sign < 0 ? $"({N(mwh)})" : N(mwh);
    }

    private static void NoteInputs(Explainer explainer, LinkCalculation calculation, List<IntendedExchange> deductions)
    {
        var (used, site, period) = (explainer.InputsUsed, calculation.Site, calculation.Entry.Period);
        foreach (var product in deductions.Select(part => part.Product).Prepend(Product.Metered))
            used.Add(site.Sources(product), period);
        foreach (var fcp in calculation.Fcp)
            used.Add(FcpExchange.Sources(site, fcp.Route), period);
        foreach (var price in calculation.Unintended!.Prices)
            used.Add(price.Curve, period);
        if (calculation.Flows.Link.HasDirectMfrrInSchedule)
            return;

        var activations = calculation.Flows.Activations(period);
        used.AddFacts(FactTables.DirectActivations, activations.Select(part => part.Activation.Id));
    }

    private static PostingExplanation ExplainFcp(
        Explainer explainer,
        LinkSite site,
        FcpExchange exchange,
        Posting posting,
        int sign
    )
    {
        var minus = sign < 0 ? "−" : "";
        return new(
            posting,
            "Asynchronous, intended exchange, Art. 5(1), 6(1) and Annex 1",
            $"{minus}agreed response × (50 Hz − frequency) × time × the provider's price",
            Steps: [],
            explainer.BySlice(
                exchange.Slices,
                slice => slice.Interval,
                slice => sign * slice.Eur,
                slice => [Show(slice)]
            ),
            ["The price is the provider's fcp price, else its imbalance price."],
            PostingExplanation.RoundedOnce
        );

        Term Show(FcpSlice slice)
        {
            explainer.InputsUsed.Add(FcpExchange.Sources(site, exchange.Route), slice.Interval);
            explainer.InputsUsed.Add(exchange.Price, slice.Interval);
            return new(
                $"{explainer.Clock(slice.Interval)}: {minus}{N(slice.MwPerHz)} MW/Hz × (50 − {N(slice.FrequencyHz)}) Hz × {slice.Interval.Seconds} s × {N(slice.Price)} EUR/MWh",
                sign * slice.Eur
            );
        }
    }
}
