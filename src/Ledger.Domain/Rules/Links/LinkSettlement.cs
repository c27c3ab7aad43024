using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Links;

/// <summary>The entry of one period of a link.</summary>
public sealed record LinkCalculation(
    Entry Entry,
    LinkSite Site,
    LinkFlows Flows,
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
        SwappedDirection.Note(context.Flows, context.Day, context.Notices);
        if (context.Usage is not null)
            UnusedLinkValues.OfBilateralFlows(context.Usage, context.Inputs);
        foreach (var site in LinkSite.All(context))
        {
            if (site.Link is not { IsSettled: true, Price: not null } link)
            {
                NoteUnsettled(context, site);
                continue;
            }
            if (context.Usage is not null)
                UnusedLinkValues.OfSettled(context.Usage, context.Inputs, site, link);

            var flows = new LinkFlows(context, site, link);
            foreach (var period in context.Day.Periods(link.PeriodSeconds))
            {
                if (context.UnlessGap(() => Settle(context, site, flows, period)) is { } calculation)
                    yield return calculation;
            }
        }
    }

    private static void NoteUnsettled(SettlementDayContext context, LinkSite site)
    {
        var why = site.Link is { IsSettled: false }
            ? "a balance responsible party settles that link"
            : "no annex prices a link there";
        context.Notices.Add($"{site.Border} gets no link postings, since {why}", context.Day.Whole);
        if (context.Usage is not null)
            UnusedLinkValues.OfUnsettled(context.Usage, context.Inputs, site, why);
    }

    /// <summary>A value on the border of a zone with several links could belong to any of them.</summary>
    private static void NoteSharedBorders(SettlementDayContext context, LinkSite site, DayInterval period)
    {
        foreach (var border in site.SharedBorders)
        {
            var keys = context
                .Inputs.Keys(key =>
                    key.Route?.Border == border && (key.Kind == SeriesKind.Flow || LinkSite.IsOfLink(key))
                )
                .ToList();
            var hasValues =
                keys.Exists(key => context.Inputs[key].Touches(period))
                || context.Inputs.ActivationParts.Any(part =>
                    part.Activation.Route.Border == border && part.Quarter.Overlaps(period)
                );
            if (!hasValues)
                continue;
            context.Usage?.Add(keys, period);
            context.Gaps.Add(
                $"{border} has several links, so its values must name the areas of one, such as {site.Border}",
                period
            );
        }
    }

    private static LinkCalculation? Settle(
        SettlementDayContext context,
        LinkSite site,
        LinkFlows flows,
        DayInterval period
    )
    {
        NoteSharedBorders(context, site, period);
        var forward = site.Border.Forward;
        List<FcpExchange> fcp =
        [
            .. site
                .Border.Routes()
                .Select(route => FcpExchange.During(context, site, route, period))
                .OfType<FcpExchange>(),
        ];
        var unintended = UnintendedExchange.During(context, flows, period, fcp);

        List<Posting> postings = [];
        if (unintended is { Mwh.IsZero: false })
            Post(Component.Unintended, forward, unintended.Mwh, unintended.Eur);
        foreach (var exchange in fcp)
            Post(Component.Fcp, exchange.Route, exchange.Mwh, exchange.Eur);
        return postings.Count == 0 ? null : new(new(Product.Link, period, postings), site, flows, unintended, fcp);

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
