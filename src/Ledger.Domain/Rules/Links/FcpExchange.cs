using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Links;

/// <summary>A time in which the agreed response, the frequency and the price stay the same.</summary>
public sealed record FcpSlice(DayInterval Interval, Fraction MwPerHz, Fraction FrequencyHz, Fraction Price)
{
    /// <summary>Annex 1(1): the energy is the agreed response × the frequency's deviation × time.</summary>
    public Fraction Mwh => MwPerHz * (FcpExchange.NominalHz - FrequencyHz) * Interval.Hours;

    public Fraction Eur => Mwh * Price;
}

/// <summary>
/// The energy of the frequency containment process that a provider exports over a link in one period (Asynchronous,
/// Art. 5(1), 6(1) and Annex 1 on intended exchange). Choice: any link may have it.
/// </summary>
/// <param name="Route">It leads from the provider to the receiver.</param>
public sealed record FcpExchange(Route Route, Curve Price, IReadOnlyList<FcpSlice> Slices)
{
    public const int NominalHz = 50;

    public Fraction Mwh { get; } = Slices.Sum(slice => slice.Mwh);

    public Fraction Eur { get; } = Slices.Sum(slice => slice.Eur);

    /// <summary>Names the series in which the response and the frequency may be recorded.</summary>
    public static SeriesKey[] Sources(LinkSite site, Route route) =>
        [.. Keys(SeriesKind.Response, site, route), .. Keys(SeriesKind.Frequency, site, route)];

    internal static SeriesKey[] Keys(SeriesKind kind, LinkSite site, Route route) =>
        [.. site.RoutesAlong(route).Select(recorded => new SeriesKey(kind, Route: recorded))];

    /// <summary>Gives null if no energy was exchanged.</summary>
    public static FcpExchange? During(SettlementDayContext context, LinkSite site, Route route, DayInterval period)
    {
        var response = Recorded(context, SeriesKind.Response, site, route);
        var frequency = Recorded(context, SeriesKind.Frequency, site, route);
        if (!response.Values.Touches(period) && !frequency.Values.Touches(period))
            return null;

        var price = PriceOf(context, route.From);
        var responses = response.Values.From(period.Start);
        var frequencies = frequency.Values.From(period.Start);
        var prices = price.Values.From(period.Start);
        List<FcpSlice> slices = [];
        for (int at = period.Start, until; at < period.End; at = until)
        {
            until = period.End;
            var mwPerHz = responses.Read(at, ref until);
            var hz = frequencies.Read(at, ref until);
            var eurPerMwh = prices.Read(at, ref until);

            if (mwPerHz is null && hz is null)
                continue;

            // Where no energy can have flowed, nothing else is needed.
            var slice = new DayInterval(at, until);
            if (mwPerHz is { Numerator: 0, IsDoubt: false })
            {
                context.Usage?.Add(response, slice);
                continue;
            }
            context.Usage?.Add(frequency, slice);
            if (hz?.Value == NominalHz)
                continue;

            context.Usage?.Add(response, slice);
            context.Usage?.Add(price, slice);
            mwPerHz = response.Require(mwPerHz, slice, context.Gaps);
            hz = frequency.Require(hz, slice, context.Gaps);
            eurPerMwh = price.Require(eurPerMwh, slice, context.Gaps);
            if (mwPerHz is { } agreed && hz is { } measured && eurPerMwh is { } paid)
                slices.Add(new(slice, agreed.Value, measured.Value, paid.Value));
        }
        return slices.Count == 0 ? null : new(route, price, slices);
    }

    private static Curve Recorded(SettlementDayContext context, SeriesKind kind, LinkSite site, Route route)
    {
        var values = site.Join(route, kind.Code.Replace('-', ' '), recorded =>
            context.Inputs[new(kind, Route: recorded)]
        );
        return new(values, $"no {new SeriesKey(kind, Route: route)}", Keys(kind, site, route));
    }

    /// <summary>
    /// Annex 1(2) names the provider's costs. Choice: each slice takes the provider's <c>fcp</c> price, else its
    /// imbalance price.
    /// </summary>
    private static Curve PriceOf(SettlementDayContext context, Area provider)
    {
        var price = context
            .Prices.Of(Product.Fcp, provider)
            .Else(context.Day, () => context.Prices.Of(Product.Imbalance, provider));
        return price with { Missing = $"no fcp or imbalance price for {provider}" };
    }
}
