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

    public static SeriesKey[] Sources(Route route) =>
        [new(SeriesKind.Response, Route: route), new(SeriesKind.Frequency, Route: route)];

    /// <summary>Gives null if no energy was exchanged.</summary>
    public static FcpExchange? During(SettlementDayContext context, Route route, DayInterval period)
    {
        var response = Curve.Recorded(context.Inputs, new(SeriesKind.Response, Route: route));
        var frequency = Curve.Recorded(context.Inputs, new(SeriesKind.Frequency, Route: route));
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

            // Where no energy can have flowed, nothing else is needed.
            if ((mwPerHz is null && hz is null) || mwPerHz?.Numerator == 0 || hz?.Value == NominalHz)
                continue;

            var slice = new DayInterval(at, until);
            mwPerHz = response.Require(mwPerHz, slice, context.Gaps);
            hz = frequency.Require(hz, slice, context.Gaps);
            eurPerMwh = price.Require(eurPerMwh, slice, context.Gaps);
            if (mwPerHz is { } agreed && hz is { } measured && eurPerMwh is { } paid)
                slices.Add(new(slice, agreed.Value, measured.Value, paid.Value));
        }
        return slices.Count == 0 ? null : new(route, price, slices);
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
