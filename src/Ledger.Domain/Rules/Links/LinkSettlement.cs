using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Links;

/// <summary>The entry of one period of a link.</summary>
public sealed record LinkCalculation(
    Entry Entry,
    Link Link,
    UnintendedExchange? Unintended,
    IReadOnlyList<FcpExchange> Fcp
) : EntryCalculation(Entry);

/// <summary>
/// Makes one entry for each period of each link between synchronous areas (Asynchronous, Art. 3 and 4 of both parts).
/// </summary>
public static class LinkSettlement
{
    public static IEnumerable<LinkCalculation> Settle(SettlementDayContext context)
    {
        var activations = context.Inputs.ActivationParts.ToLookup(part => part.Activation.Route.Border);
        SwappedDirection.Note(context.Flows, context.Day, context.Notices);
        foreach (var border in context.Inputs.Keys(IsOfLink).Select(key => key.Route!.Value.Border).Distinct().Order())
        {
            var link = context.Register.LinkOn(border);
            if (link is not { IsSettled: true, Price: not null })
            {
                var why = link is { IsSettled: false }
                    ? "a balance responsible party settles that link"
                    : "no annex prices a link there";
                context.Notices.Add($"{border} gets no link postings, since {why}", context.Day.Whole);
                continue;
            }
            foreach (var period in context.Day.Periods(link.PeriodSeconds))
            {
                if (context.UnlessGap(() => Settle(context, link, period, activations[border])) is { } calculation)
                    yield return calculation;
            }
        }
    }

    private static bool IsOfLink(SeriesKey key) =>
        key.Kind == SeriesKind.Response
        || key.Kind == SeriesKind.Frequency
        || key.Product == Product.Metered
        || key.Product == Product.Scheduled;

    private static LinkCalculation? Settle(
        SettlementDayContext context,
        Link link,
        DayInterval period,
        IEnumerable<ActivationPart> activations
    )
    {
        var forward = link.Border.Forward;
        List<FcpExchange> fcp =
        [
            .. link.Border.Routes().Select(route => FcpExchange.During(context, route, period)).OfType<FcpExchange>(),
        ];
        var fcpMwh = fcp.Sum(exchange => exchange.Route == forward ? exchange.Mwh : -exchange.Mwh);
        var unintended = UnintendedExchange.During(context, link, period, activations, fcpMwh);

        List<Posting> postings = [];
        if (unintended is { Mwh.IsZero: false })
            Post(Component.Unintended, forward, unintended.Mwh, unintended.Eur);
        foreach (var exchange in fcp)
            Post(Component.Fcp, exchange.Route, exchange.Mwh, exchange.Eur);
        return postings.Count == 0 ? null : new(new(Product.Link, period, postings), link, unintended, fcp);

        // Art. 2(3): the exporter is paid a positive price. Each amount is rounded once for the period.
        void Post(Component component, Route route, Fraction mwh, Fraction eur)
        {
            var exporter = context.TsoOf(route.From, period);
            var importer = context.TsoOf(route.To, period);
            if (exporter is null || importer is null)
                return;
            postings.Add(Posting.For(new(exporter.Value, component, route.From, route), mwh, eur));
            postings.Add(Posting.For(new(importer.Value, component, route.To, route), -mwh, -eur));
        }
    }
}
