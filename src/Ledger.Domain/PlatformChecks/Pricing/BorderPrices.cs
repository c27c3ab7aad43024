using Ledger.Domain.PlatformChecks.CapacityLimits;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.PlatformChecks.Pricing;

/// <summary>Prices the capacity of each border (Pricing, Art. 8).</summary>
internal sealed class BorderPrices(SettlementDayContext context, IEnumerable<PriceCheck> checks)
{
    private static readonly PricedProduct[] Products =
    [
        new(Product.Afrr, null),
        new(Product.MfrrDirect, Direction.Down),
        new(Product.MfrrDirect, Direction.Up),
        new(Product.MfrrDirectNext, Direction.Down),
        new(Product.MfrrDirectNext, Direction.Up),
        new(Product.MfrrScheduled, null),
        new(Product.Rr, null),
    ];

    private readonly Dictionary<SeriesKey, Series> _computed = PriceCheck.ComputedSeries(checks);
    private readonly BiddingZones _zones = new(context);

    public IEnumerable<CapacityPrice> All()
    {
        List<IEnumerable<CapacityPrice>> prices = [];
        foreach (var priced in Products)
        {
            // The second part of a direct activation is priced by the groups of its window, and not by those of its own time.
            var groups =
                priced.Product == Product.MfrrDirectNext ? null : new PriceGroups(context, priced.Product, bidding: []);
            prices.AddRange(BordersOf(priced.Product).Select(border => Across(border, priced, groups)));
        }
        prices.AddRange(context.Flows.Borders(Product.Netting).Where(IsBetweenZones).Select(OfNetting));
        return prices.SelectMany(ofBorder => ofBorder);
    }

    /// <summary>Art. 8(1): each border has a price for RR. For the other products, only borders of bidding zones do.</summary>
    private IEnumerable<Border> BordersOf(Product product) =>
        _zones
            .ListedBorders()
            .Union(context.Flows.Borders(product))
            .Union(context.Inputs.DirectActivations.Select(activation => activation.Route.Border))
            .Where(border => product == Product.Rr || IsBetweenZones(border))
            .Order();

    private bool IsBetweenZones(Border border) => !_zones.IsInsideZone(border);

    /// <summary>Netting uses capacity at a price of zero.</summary>
    private IEnumerable<CapacityPrice> OfNetting(Border border) =>
        context
            .Flows.Sent(Product.Netting, border.Forward)
            .Select(static _ => default(Reading))
            .Intervals.Select(interval => new CapacityPrice(
                Product.Netting,
                Direction: null,
                border.Forward,
                interval,
                PriceMicros: 0,
                CapacityPriceBasis.Netting
            ));

    private IEnumerable<CapacityPrice> Across(Border border, PricedProduct priced, PriceGroups? groups)
    {
        var (here, there) = (SideOf(border.A, priced), SideOf(border.B, priced));
        var together = groups?.Together(border.A, border.B) ?? Series.Empty;
        NoteMissingPrices(border, priced.Product, here.Prices, border.A);
        NoteMissingPrices(border, priced.Product, there.Prices, border.B);
        if (together.IsEmpty && (here.Prices.IsEmpty || there.Prices.IsEmpty))
            return [];

        var spread = Series.Combine(here.Prices, there.Prices, Spread);
        context.Undoubted(Series.Combine(spread, together, Apart), context.Day.Whole);
        foreach (var interval in Series.Combine(spread, together, DiffersWithin).Intervals)
            context.Notices.Add(
                $"{border.A} and {border.B} are in one uncongested area, so their {priced.Product} capacity has the price 0, although their prices differ",
                interval
            );
        return Rows();

        IEnumerable<CapacityPrice> Rows()
        {
            var bases = Series.Combine(here.Recorded, there.Recorded, together, BasisOf);
            var anyPrice = here.Prices.Else(there.Prices);
            var prices = Series.Combine(spread, together, anyPrice, (difference, group, price) =>
                group is not null && price is not null ? default(Reading) : difference // Art. 8(3), 8(2)
            );
            foreach (var (interval, price) in prices.Within(context.Day.Whole).Where(step => !step.Reading.IsDoubt))
            {
                foreach (var part in interval.CutBy(bases.IntervalsWithin(interval)))
                    yield return new(
                        priced.Product,
                        priced.Direction,
                        price.Numerator < 0 ? border.Backward : border.Forward,
                        part,
                        Math.Abs(price.Numerator),
                        (CapacityPriceBasis?)bases.At(part.Start)?.Numerator ?? CapacityPriceBasis.Computed
                    );
            }
        }
    }

    /// <summary>The platform's price counts where there is one, and the computed price elsewhere.</summary>
    private Side SideOf(Area area, PricedProduct priced)
    {
        var recorded = context.Prices.Of(priced.Product, area, priced.Direction).Values;
        var computed = _computed.GetValueOrDefault(SeriesKey.Price(priced.Product, area, priced.Direction));
        return new(recorded, recorded.Else(computed ?? Series.Empty));
    }

    /// <summary>Capacity that was used must have a price, so there a side without one is a gap.</summary>
    private void NoteMissingPrices(Border border, Product product, Series known, Area area)
    {
        var used = context.Flows.Net(product, border.Forward).Select(mw => mw == default ? null : default(Reading));
        foreach (var hole in used.Intervals.SelectMany(known.Holes))
            context.Gaps.Add($"no {product} price for {area}", hole);
    }

    private static Reading? Spread(Reading? here, Reading? there)
    {
        if (here is not { } one || there is not { } other)
            return null;
        if (one.IsDoubt)
            return one;
        if (other.IsDoubt)
            return other;
        return one.Detail is null && other.Detail is null
            ? new(other.Numerator - one.Numerator)
            : new((other.Value - one.Value).RoundToMicros());
    }

    private static Reading? Apart(Reading? spread, Reading? together) => together is null ? spread : null;

    private static Reading? DiffersWithin(Reading? spread, Reading? together) =>
        together is not null && spread is { Numerator: not 0 } ? default(Reading) : null;

    private static Reading? BasisOf(Reading? recordedHere, Reading? recordedThere, Reading? together)
    {
        if (together is not null)
            return new((long)CapacityPriceBasis.Uncongested);
        return recordedHere is not null && recordedThere is not null ? new((long)CapacityPriceBasis.Recorded) : null;
    }

    private sealed record Side(Series Recorded, Series Prices);

    private sealed record PricedProduct(Product Product, Direction? Direction);
}
