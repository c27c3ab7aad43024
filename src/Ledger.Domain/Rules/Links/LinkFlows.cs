using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Links;

/// <summary>
/// The energy that crosses one link, from its first area to its second. Choice: a flow counts as it is at the link's
/// reference area, and as sent if the link has none.
/// </summary>
public sealed class LinkFlows(SettlementDayContext context, LinkSite site, Link link)
{
    private readonly Dictionary<SeriesKey, Series> _sent = [];

    public Link Link => link;

    private Route Forward => link.Border.Forward;

    /// <summary>An activation that is given both for the area and for its zone counts once.</summary>
    private List<ActivationPart> AllActivations =>
        field ??= [
            .. site
                .Forwards.SelectMany(forward =>
                    context.Inputs.ActivationParts.Where(part => part.Activation.Route.Border == forward.Border)
                )
                .DistinctBy(part => (part.Activation.Id, part.IsNext)),
        ];

    /// <summary>Gives the MW sent along a direction of the link. It has values wherever either direction has.</summary>
    public Series Sent(Product product, Route route)
    {
        var key = SeriesKey.Flow(product, route);
        if (!_sent.TryGetValue(key, out var sent))
            _sent[key] = sent = site.Join(route, $"{product} flow", recorded => context.Flows.Sent(product, recorded));
        return sent;
    }

    public List<ActivationPart> Activations(DayInterval period) =>
        AllActivations.FindAll(part => part.Quarter.Overlaps(period));

    /// <summary>Gives the net energy of a product. A flow that is in doubt is a gap.</summary>
    public Fraction NetMwh(Product product, DayInterval period)
    {
        NoteUsage(product, period);
        return Mwh(Forward) - Mwh(Forward.Reversed);

        Fraction Mwh(Route route)
        {
            var sent = context.Undoubted(Sent(product, route), period);
            return route.To == link.ReferenceArea
                ? sent.Within(period).Sum(step => step.Reading.Received * step.Interval.Hours)
                : sent.Integral(period);
        }
    }

    /// <summary>Gives the net energy of the direct activations.</summary>
    public Fraction DirectMwh(DayInterval period)
    {
        var mwh = Fraction.Zero;
        foreach (var part in Activations(period))
        {
            context.Usage?.Add(part.Activation);
            var route = site.Forwards.Contains(part.Activation.Route) ? Forward : Forward.Reversed;
            var counted = route.To == link.ReferenceArea ? part.Mw.Received * part.Quarter.Hours : part.SentMwh;
            mwh += route == Forward ? counted : -counted;
        }
        return mwh;
    }

    /// <summary>Gives the steps in which a product has energy in either direction, direct activations included.</summary>
    public IEnumerable<(DayInterval Interval, Reading Reading)> Steps(Product product, DayInterval period)
    {
        var steps = link.Border.Routes().SelectMany(route => Sent(product, route).Within(period));
        if (product == Product.MfrrDirect)
            steps = steps.Concat(Activations(period).Select(part => (part.Quarter, part.Mw)));
        return steps.Where(step => step.Reading.Numerator != 0);
    }

    private void NoteUsage(Product product, DayInterval period)
    {
        if (context.Usage is not { } usage)
            return;
        usage.Add(site.Sources(product), period);
        if (link.ReferenceArea is not { } reference)
            return;

        // What runs towards the reference area is positive in one series, and negative in the opposite one.
        foreach (var route in site.RoutesAlong(reference == Forward.To ? Forward : Forward.Reversed))
        {
            NoteReceived(SeriesKey.Flow(product, route), sign: 1);
            NoteReceived(SeriesKey.Flow(product, route.Reversed), sign: -1);
        }

        void NoteReceived(SeriesKey key, int sign)
        {
            foreach (var (interval, reading) in context.Inputs[key].Within(period))
            {
                if (Math.Sign(reading.Numerator) == sign)
                    usage.AddReceived(key, interval);
            }
        }
    }
}
