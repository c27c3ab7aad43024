using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Links;

/// <summary>The net energy of one product that was meant to cross a link.</summary>
public sealed record IntendedExchange(Product Product, Fraction Mwh);

/// <summary>An area's time-weighted mean price over a period, and the curve that it comes from.</summary>
public sealed record MeanPrice(Area Area, Curve Curve, Fraction EurPerMwh);

/// <summary>
/// What was metered on a link in one period beyond all that was intended (Asynchronous, Art. 5 and 6 on unintended
/// exchange). Volumes count from the link's first area to its second. Choice: flows count as sent.
/// </summary>
/// <param name="Intended">These are the schedule and each further exchange.</param>
/// <param name="Prices">
/// These are the prices of the annex's two areas. There are none if there is no volume to price.
/// </param>
public sealed record UnintendedExchange(
    Fraction MeteredMwh,
    IReadOnlyList<IntendedExchange> Intended,
    IReadOnlyList<MeanPrice> Prices
)
{
    /// <summary>Art. 5(3): the volume is what was metered, less all that was intended.</summary>
    public Fraction Mwh => MeteredMwh - Intended.Sum(part => part.Mwh);

    /// <summary>Annexes 1-9: the price is the average of the two areas' prices.</summary>
    public Fraction Price => Prices.Sum(price => price.EurPerMwh) / 2;

    public Fraction Eur => Mwh * Price;

    /// <summary>Gives null if the period has neither metering nor a schedule.</summary>
    /// <param name="activations">These are the parts of direct activations on the link's border.</param>
    public static UnintendedExchange? During(
        SettlementDayContext context,
        Link link,
        DayInterval period,
        IEnumerable<ActivationPart> activations,
        Fraction fcpMwh
    )
    {
        var forward = link.Border.Forward;
        var metered = context.Flows.Sent(Product.Metered, forward);
        var scheduled = context.Flows.Sent(Product.Scheduled, forward);
        if (!metered.Touches(period) && !scheduled.Touches(period))
            return null;

        var gapsBefore = context.Gaps.Count;
        NoteWhereAlone(metered, scheduled, $"{link.Border} has metering but no schedule");
        NoteWhereAlone(scheduled, metered, $"{link.Border} has a schedule but no metering");
        if (
            HasNettedVolume(forward.From)
            && HasNettedVolume(forward.To)
            && !context.Flows.Sent(Product.Netting, forward).Touches(period)
        )
            context.Notices.Add(
                $"both ends of {link.Border} have netted volumes, but the link has no `in` flow, so no netting is deducted from its unintended exchange",
                period
            );

        // Art. 5(1)(a): RR is always in the schedule. Art. 5(2): ramping energy is recorded as bilateral.
        Product[] flows = [Product.Scheduled, Product.Afrr, Product.Netting, Product.Bilateral];
        List<IntendedExchange> intended =
        [
            .. flows.Select(product => new IntendedExchange(product, NetMwh(product))),
            new(Product.Fcp, fcpMwh),
        ];
        if (!link.MfrrInSchedule)
        {
            var directMwh = activations
                .Where(part => part.Quarter.Overlaps(period))
                .Sum(part => part.Activation.Route == forward ? part.SentMwh : -part.SentMwh);
            intended.Add(new(Product.MfrrScheduled, NetMwh(Product.MfrrScheduled)));
            intended.Add(new(Product.MfrrDirect, directMwh + NetMwh(Product.MfrrDirect)));
        }

        var exchange = new UnintendedExchange(NetMwh(Product.Metered), intended, Prices: []);
        if (exchange.Mwh.IsZero && context.Gaps.Count == gapsBefore)
            return exchange;
        return exchange with { Prices = [MeanIn(link.PriceAreaA), MeanIn(link.PriceAreaB)] };

        bool HasNettedVolume(Area area) =>
            context.Inputs[new(SeriesKind.NettedImport, Area: area)].Touches(period)
            || context.Inputs[new(SeriesKind.NettedExport, Area: area)].Touches(period);

        Fraction NetMwh(Product product) =>
            context.Undoubted(context.Flows.Sent(product, forward), period).Integral(period)
            - context.Flows.Sent(product, forward.Reversed).Integral(period);

        // Choice: each area's price is its time-weighted mean over the period.
        MeanPrice MeanIn(Area area)
        {
            var curve = context.Prices.Of(link.Price!.Value, area);
            return new(area, curve, context.MeanOf(curve, period));
        }

        void NoteWhereAlone(Series given, Series missing, string text)
        {
            foreach (var interval in missing.Holes(period).SelectMany(given.IntervalsWithin))
                context.Gaps.Add(text, interval);
        }
    }
}
