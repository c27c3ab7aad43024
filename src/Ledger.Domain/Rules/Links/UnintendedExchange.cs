using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Links;

/// <summary>
/// What was metered on a link in one period beyond all that was intended (Asynchronous, Art. 5 and 6 on unintended
/// exchange). Volumes count from the link's first area to its second. Choice: flows count as sent.
/// </summary>
/// <param name="Intended">The schedule and each further exchange, by product.</param>
/// <param name="Prices">The mean price of each of the annex's two areas. None if there is no volume to price.</param>
public sealed record UnintendedExchange(
    Fraction MeteredMwh,
    IReadOnlyList<(Product Product, Fraction Mwh)> Intended,
    IReadOnlyList<(Area Area, Curve Curve, Fraction Mean)> Prices
)
{
    /// <summary>Art. 5(3).</summary>
    public Fraction Mwh => MeteredMwh - Intended.Sum(part => part.Mwh);

    /// <summary>Annexes 1-9: the average of the two areas' prices.</summary>
    public Fraction Price => Prices.Sum(price => price.Mean) / 2;

    public Fraction Eur => Mwh * Price;

    /// <summary>Nothing if the period has neither metering nor a schedule.</summary>
    /// <param name="activations">The parts of direct activations on the link's border.</param>
    public static UnintendedExchange? Of(
        SettlementDayContext context,
        Link link,
        DayInterval period,
        IEnumerable<ActivationPart> activations,
        Fraction fcpMwh
    )
    {
        var forward = link.Border.Forward;
        var (metered, scheduled) = (
            context.Flows.Of(Product.Metered, forward),
            context.Flows.Of(Product.Scheduled, forward)
        );
        if (!metered.Touches(period) && !scheduled.Touches(period))
            return null;

        var before = context.Gaps.Count;
        NoteWhereAlone(metered, scheduled, $"{link.Border} has metering but no schedule");
        NoteWhereAlone(scheduled, metered, $"{link.Border} has a schedule but no metering");

        if (
            HasNettedVolume(forward.From)
            && HasNettedVolume(forward.To)
            && !context.Flows.Of(Product.Netting, forward).Touches(period)
        )
            context.Notices.Add(
                $"both ends of {link.Border} have netted volumes, but the link has no `in` flow, so no netting is deducted from its unintended exchange",
                period
            );

        // Art. 5(1)(a): RR is always in the schedule. Art. 5(2): ramping energy is recorded as bilateral.
        Product[] flows = [Product.Scheduled, Product.Afrr, Product.Netting, Product.Bilateral];
        List<(Product, Fraction)> intended =
        [
            .. flows.Select(product => (product, NetMwh(product))),
            (Product.Fcp, fcpMwh),
        ];
        if (!link.MfrrInSchedule)
        {
            var direct = activations
                .Where(part => part.Quarter.Overlaps(period))
                .Sum(part => part.Activation.Route == forward ? part.SentMwh : -part.SentMwh);
            intended.AddRange(
                (Product.MfrrScheduled, NetMwh(Product.MfrrScheduled)),
                (Product.MfrrDirect, direct + NetMwh(Product.MfrrDirect))
            );
        }

        var exchange = new UnintendedExchange(NetMwh(Product.Metered), intended, []);
        return exchange.Mwh.IsZero && context.Gaps.Count == before
            ? exchange
            : exchange with
            {
                Prices = [MeanIn(link.PriceAreaA), MeanIn(link.PriceAreaB)],
            };

        bool HasNettedVolume(Area area) =>
            context.Inputs[new(SeriesKind.NettedImport, Area: area)].Touches(period)
            || context.Inputs[new(SeriesKind.NettedExport, Area: area)].Touches(period);

        Fraction NetMwh(Product product) =>
            context.Undoubted(context.Flows.Of(product, forward), period).Integral(period)
            - context.Flows.Of(product, forward.Reversed).Integral(period);

        // Choice: each area's price is its time-weighted mean over the period.
        (Area, Curve, Fraction) MeanIn(Area area)
        {
            var curve = context.Prices.Of(link.Price!.Value, area);
            return (area, curve, context.MeanOf(curve, period));
        }

        void NoteWhereAlone(Series given, Series missing, string text)
        {
            foreach (var (interval, _) in missing.Holes(period).SelectMany(given.Within))
                context.Gaps.Add(text, interval);
        }
    }
}
