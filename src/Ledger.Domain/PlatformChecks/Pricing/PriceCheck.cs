using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.PlatformChecks.Pricing;

public enum Verdict
{
    /// <summary>The platform gave no value.</summary>
    Unrecorded,
    Agrees,

    /// <summary>The platform's value differs, as the text allows.</summary>
    Excused,
    Differs,
}

/// <summary>One area's computed price, held against the platform's.</summary>
/// <param name="RecordedMicros">It is null where the platform's price is missing or in doubt.</param>
public sealed record PriceCheck(
    MarginalPrice Computed,
    Area Area,
    DayInterval Interval,
    long? RecordedMicros,
    Verdict Verdict
)
{
    /// <summary>
    /// Checks each price in each of its areas. The result is in order of product, area and time, and equal cycles of
    /// aFRR are merged.
    /// </summary>
    public static List<PriceCheck> Compare(SettlementDayContext context, IEnumerable<MarginalPrice> prices)
    {
        var checks = prices
            .SelectMany(price => Compare(context, price))
            .OrderBy(check =>
                (check.Computed.Product, check.Area, check.Interval.Start, check.Computed.Direction?.Code)
            );
        List<PriceCheck> merged = [];
        foreach (var check in checks)
        {
            if (check.Computed.Product == Product.Afrr && merged is [.., var last] && check.Continues(last))
                merged[^1] = last with { Interval = new(last.Interval.Start, check.Interval.End) };
            else
                merged.Add(check);
        }
        return merged;
    }

    /// <summary>Gives the computed prices as series.</summary>
    public static Dictionary<SeriesKey, Series> ComputedSeries(IEnumerable<PriceCheck> checks) =>
        checks
            .GroupBy(check => check.Computed.KeyIn(check.Area))
            .ToDictionary(
                same => same.Key,
                same => Series.Of(same.Select(check => (check.Interval, check.Computed.PriceMicros)))
            );

    private bool Continues(PriceCheck earlier) =>
        earlier.Interval.End == Interval.Start
        && (earlier.Area, earlier.RecordedMicros, earlier.Verdict) == (Area, RecordedMicros, Verdict)
        && (earlier.Computed.Product, earlier.Computed.Direction) == (Computed.Product, Computed.Direction)
        && (earlier.Computed.PriceMicros, earlier.Computed.SetBy) == (Computed.PriceMicros, Computed.SetBy);

    private static List<PriceCheck> Compare(SettlementDayContext context, MarginalPrice price)
    {
        List<PriceCheck> checks = [];
        foreach (var area in price.Group)
        {
            var recorded = context.Prices.Of(price.Product, area, price.KeyIn(area).Direction).Values;
            foreach (var interval in price.Interval.CutBy(recorded.IntervalsWithin(price.Interval)))
                checks.Add(Judge(price, area, interval, recorded.At(interval.Start)));
        }

        // Art. 3(2): where one area has the computed RR price, those behind a loose link may have another.
        if (
            price.Product == Product.Rr
            && checks.Exists(check => check.Verdict == Verdict.Agrees)
            && HasLooseLink(context, price)
        )
            return checks.ConvertAll(check =>
                check is { Verdict: Verdict.Differs, RecordedMicros: not null }
                    ? check with
                    {
                        Verdict = Verdict.Excused,
                    }
                    : check
            );
        return checks;
    }

    private static PriceCheck Judge(MarginalPrice price, Area area, DayInterval interval, Reading? recorded)
    {
        if (recorded is not { } reading)
            return new(price, area, interval, null, Verdict.Unrecorded);
        if (reading.IsDoubt)
            return new(price, area, interval, null, Verdict.Differs);
        return new(
            price,
            area,
            interval,
            reading.ToMicros(),
            price.Admits(reading.ToMicros()) ? Verdict.Agrees : Verdict.Differs
        );
    }

    /// <summary>
    /// Tells whether the group has an interconnector with losses, or with a scheduling step of more than 15 minutes.
    /// </summary>
    private static bool HasLooseLink(SettlementDayContext context, MarginalPrice price)
    {
        var routes = price.Group.SelectMany(_ => price.Group, (from, to) => new Route(from, to));
        return routes.Any(route => HasLosses(route) || HasLongStep(route.Border));

        bool HasLosses(Route route) =>
            context
                .Flows.Sent(Product.Rr, route)
                .Within(price.Interval)
                .Any(step => step.Reading.ReceivedNumerator != step.Reading.Numerator);

        bool HasLongStep(Border border) =>
            context.Inputs.Reference.BorderOn(context.Day.Date, border)?.StepMinutes is { } minutes && minutes > 15;
    }
}
