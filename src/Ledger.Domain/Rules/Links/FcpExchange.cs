using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Links;

public sealed record FcpSlice(DayInterval Interval, Fraction MwPerHz, Fraction FrequencyHz, Fraction Price)
{
    /// <summary>Annex 1(1): the agreed response × the frequency's deviation × time.</summary>
    public Fraction Mwh => MwPerHz * (FcpExchange.NominalHz - FrequencyHz) * Interval.Hours;
}

/// <summary>
/// The energy of the frequency containment process that a provider exports over a link in one period (Asynchronous,
/// Art. 5(1), 6(1) and Annex 1 on intended exchange). Choice: any link may have it.
/// </summary>
/// <param name="Route">From the provider to the receiver.</param>
public sealed record FcpExchange(Route Route, Curve Price, IReadOnlyList<FcpSlice> Slices)
{
    public const int NominalHz = 50;

    public Fraction Mwh { get; } = Slices.Sum(slice => slice.Mwh);

    public Fraction Eur { get; } = Slices.Sum(slice => slice.Mwh * slice.Price);

    public static SeriesKey[] Sources(Route route) =>
        [new(SeriesKind.Response, Route: route), new(SeriesKind.Frequency, Route: route)];

    /// <summary>Nothing if no energy was exchanged.</summary>
    public static FcpExchange? Of(SettlementDayContext context, Route route, DayInterval period)
    {
        var (response, frequency) = (
            Curve.Of(context.Inputs, Sources(route)[0]),
            Curve.Of(context.Inputs, Sources(route)[1])
        );
        if (!response.Values.Touches(period) && !frequency.Values.Touches(period))
            return null;

        // Annex 1(2) names the provider's costs. Choice: slice by slice, its fcp price, else its imbalance price.
        var price = context
            .Prices.Of(Product.Fcp, route.From)
            .Else(context.Day, () => context.Prices.Of(Product.Imbalance, route.From)) with
        {
            Missing = $"no fcp or imbalance price for {route.From}",
        };

        List<FcpSlice> slices = [];
        var (responses, frequencies, prices) = (
            response.Values.From(period.Start),
            frequency.Values.From(period.Start),
            price.Values.From(period.Start)
        );
        for (int at = period.Start, until; at < period.End; at = until)
        {
            until = period.End;
            var (mwPerHz, hz, eurPerMwh) = (
                responses.Read(at, ref until),
                frequencies.Read(at, ref until),
                prices.Read(at, ref until)
            );
            var slice = new DayInterval(at, until);
            if ((mwPerHz ?? hz) is null || mwPerHz?.Numerator == 0 || hz?.Value == NominalHz)
                continue;
            if (
                (
                    response.Require(mwPerHz, slice, context.Gaps),
                    frequency.Require(hz, slice, context.Gaps),
                    price.Require(eurPerMwh, slice, context.Gaps)
                ) is
                ({ } agreed, { } measured, { } paid)
            )
                slices.Add(new(slice, agreed.Value, measured.Value, paid.Value));
        }
        return slices.Count == 0 ? null : new(route, price, slices);
    }
}
