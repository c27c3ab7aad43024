using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;
using static Ledger.Domain.Rules.Common.Explainer;

namespace Ledger.Domain.Rules.Links;

/// <summary>Explains unintended exchange and FCP energy.</summary>
internal static class LinkExplainer
{
    public static PostingExplanation Of(Explainer explainer, LinkCalculation calculation, Posting posting)
    {
        var route = posting.Account.Route!.Value;
        var sign = posting.Account.Area == route.From ? 1 : -1;
        explainer.InputsUsed.Facts.Add((FactTables.Links, route.Border.ToString()));
        explainer.InputsUsed.Add(route.From, route.To);
        return posting.Account.Component == Component.Fcp
            ? Fcp(explainer, calculation.Fcp.Single(exchange => exchange.Route == route), posting, sign)
            : Unintended(explainer, calculation, posting, sign);
    }

    private static PostingExplanation Unintended(
        Explainer explainer,
        LinkCalculation calculation,
        Posting posting,
        int sign
    )
    {
        var (exchange, link, period) = (calculation.Unintended!, calculation.Link, calculation.Entry.Period);
        var deductions = exchange
            .Intended.Where(part => part.Product == Product.Scheduled || !part.Mwh.IsZero)
            .ToList();
        foreach (var product in deductions.Select(part => part.Product).Prepend(Product.Metered))
            explainer.InputsUsed.Add(FlowBook.Sources(product, link.Border), period);
        foreach (var fcp in calculation.Fcp)
            explainer.InputsUsed.Add(FcpExchange.Sources(fcp.Route), period);
        foreach (var (_, curve, _) in exchange.Prices)
            explainer.InputsUsed.Add(curve, period);
        explainer.InputsUsed.Facts.AddRange(
            DirectActivation
                .PartsOf(explainer.Context.Inputs)
                .Where(part =>
                    !link.MfrrInSchedule && part.Activation.Route.Border == link.Border && part.Quarter.Overlaps(period)
                )
                .Select(part => (FactTables.DirectActivations, part.Activation.Id))
        );

        return new(
            posting,
            "Asynchronous, unintended exchange, Art. 5(3) and 6, and the link's annex",
            "the unintended export × the mean of two areas' prices",
            [
                $"Unintended {link.Border.Forward}: metered {N(exchange.MeteredMwh)}{string.Concat(deductions.Select(part => $" − {part.Product} {Signed(part.Mwh)}"))} = {N(exchange.Mwh)} MWh",
                $"Price, {link.Price}: ({string.Join(" + ", exchange.Prices.Select(price => $"{price.Area} {N(price.Mean)}"))}) / 2 = {N(exchange.Price)} EUR/MWh",
            ],
            [new($"{N(sign * exchange.Mwh)} MWh × {N(exchange.Price)} EUR/MWh", sign * exchange.Eur)],
            [
                "Flows count as sent. Each price is a time-weighted mean over the period.",
                .. link.Price == Product.Regulating
                    ? ["Of prices up and down, the dominating one is that which differs from the day-ahead price."]
                    : Array.Empty<string>(),
            ],
            PostingExplanation.RoundedOnce
        );

        static string Signed(Fraction mwh) => mwh.Sign < 0 ? $"({N(mwh)})" : N(mwh);
    }

    private static PostingExplanation Fcp(Explainer explainer, FcpExchange exchange, Posting posting, int sign) =>
        new(
            posting,
            "Asynchronous, intended exchange, Art. 5(1), 6(1) and Annex 1",
            $"{(sign < 0 ? "−" : "")}agreed response × (50 Hz − frequency) × time × the provider's price",
            [],
            explainer.BySlice(
                exchange.Slices,
                slice => slice.Interval,
                slice => sign * slice.Mwh * slice.Price,
                slice =>
                {
                    explainer.InputsUsed.Add(FcpExchange.Sources(exchange.Route), slice.Interval);
                    explainer.InputsUsed.Add(exchange.Price, slice.Interval);
                    return
                    [
                        new(
                            $"{explainer.Clock(slice.Interval)}: {(sign < 0 ? "−" : "")}{N(slice.MwPerHz)} MW/Hz × (50 − {N(slice.FrequencyHz)}) Hz × {slice.Interval.Seconds} s × {N(slice.Price)} EUR/MWh",
                            sign * slice.Mwh * slice.Price
                        ),
                    ];
                }
            ),
            ["The price is the provider's fcp price, else its imbalance price."],
            PostingExplanation.RoundedOnce
        );
}
