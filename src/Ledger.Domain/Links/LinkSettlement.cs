using Ledger.Domain.Exchange;

namespace Ledger.Domain.Links;

public sealed record LinkWorking(Entry Entry, Link Link, UnintendedExchange? Unintended, IReadOnlyList<FcpExchange> Fcp)
    : Working(Entry);

/// <summary>One entry for each period of each link between synchronous areas (Asynchronous, Art. 3 and 4 of both parts).</summary>
public static class LinkSettlement
{
    public static IEnumerable<Working> Settle(Market market)
    {
        var activations = DirectActivation.PartsOf(market.Inputs).ToLookup(part => part.Activation.Route.Border);
        var borders = market
            .Inputs.Keys(key =>
                key.Kind == SeriesKind.Response
                || key.Kind == SeriesKind.Frequency
                || key.Product == Product.Metered
                || key.Product == Product.Scheduled
            )
            .Select(key => key.Route!.Value.Border)
            .Distinct()
            .Order();
        SwappedDirection.Note(market.Flows, market.Day, market.Notices);
        foreach (var border in borders)
        {
            var link = market.Register.LinkOn(border);
            if (link is not { IsSettled: true, Price: not null })
            {
                var why = link is { IsSettled: false }
                    ? "a balance responsible party settles that link"
                    : "no annex prices a link there";
                market.Notices.Add($"{border} gets no link postings, since {why}", market.Day.Whole);
                continue;
            }
            foreach (var period in market.Day.Periods(link.PeriodSeconds))
            {
                if (market.UnlessGap(() => Settle(market, link, period, activations[border])) is { } working)
                    yield return working;
            }
        }
    }

    private static LinkWorking? Settle(
        Market market,
        Link link,
        Stretch period,
        IEnumerable<ActivationPart> activations
    )
    {
        var forward = link.Border.Forward;
        List<FcpExchange> fcp =
        [
            .. new[] { forward, forward.Reversed }
                .Select(route => FcpExchange.Of(market, route, period))
                .OfType<FcpExchange>(),
        ];
        var fcpMwh = fcp.Sum(exchange => exchange.Route == forward ? exchange.Mwh : -exchange.Mwh);
        var unintended = UnintendedExchange.Of(market, link, period, activations, fcpMwh);

        List<Posting> postings = [];
        if (unintended is { Mwh.IsZero: false })
            Post(Component.Unintended, forward, unintended.Mwh, unintended.Eur);
        foreach (var exchange in fcp)
            Post(Component.Fcp, exchange.Route, exchange.Mwh, exchange.Eur);
        return postings.Count == 0 ? null : new(new(Product.Link, period, postings), link, unintended, fcp);

        // Art. 2(3): the exporter is paid a positive price. Each amount is rounded once for the period.
        void Post(Component component, Route route, Fraction mwh, Fraction eur)
        {
            if ((market.TsoOf(route.From, period), market.TsoOf(route.To, period)) is ({ } from, { } to))
                postings.AddRange(
                    Posting.For(new(from, component, route.From, route), mwh, eur),
                    Posting.For(new(to, component, route.To, route), -mwh, -eur)
                );
        }
    }
}
