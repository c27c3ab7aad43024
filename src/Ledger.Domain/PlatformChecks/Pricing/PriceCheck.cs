using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.PlatformChecks.Pricing;

public enum Verdict
{
    /// <summary>The platform gave no value.</summary>
    Unrecorded,
    Agrees,

    /// <summary>It differs, as the text allows.</summary>
    Excused,
    Differs,
}

/// <summary>One area's computed price against the platform's.</summary>
public sealed record PriceCheck(
    MarginalPrice Computed,
    Area Area,
    DayInterval Interval,
    long? Recorded,
    Verdict Verdict
)
{
    /// <summary>Platforms publish whole cents.</summary>
    private const long HalfCent = Micros.One / 200;

    public static bool Passes(MarginalPrice computed, long recorded) =>
        (computed.Range ?? (computed.Price, computed.Price)) is var (least, most)
        && recorded >= least - HalfCent
        && recorded <= most + HalfCent;

    /// <summary>By product, area and time, with equal cycles merged.</summary>
    public static List<PriceCheck> Of(SettlementDayContext context, IEnumerable<MarginalPrice> prices)
    {
        List<PriceCheck> merged = [];
        foreach (
            var check in prices
                .SelectMany(price => Of(context, price))
                .OrderBy(check =>
                    (check.Computed.Product, check.Area, check.Interval.Start, check.Computed.Direction?.Code)
                )
        )
        {
            if (
                check.Computed.Product == Product.Afrr
                && merged is [.., var last]
                && last.Interval.End == check.Interval.Start
                && KeyOf(last) == KeyOf(check)
            )
                merged[^1] = last with { Interval = last.Interval with { End = check.Interval.End } };
            else
                merged.Add(check);
        }
        return merged;

        static (Product, Area, Direction?, long, string, long?, Verdict) KeyOf(PriceCheck check) =>
            (
                check.Computed.Product,
                check.Area,
                check.Computed.Direction,
                check.Computed.Price,
                check.Computed.SetBy,
                check.Recorded,
                check.Verdict
            );
    }

    /// <summary>The computed prices as series. Those of aFRR have no direction.</summary>
    public static Dictionary<SeriesKey, Series> SeriesOf(IEnumerable<PriceCheck> checks) =>
        checks
            .GroupBy(check =>
                SeriesKey.Price(
                    check.Computed.Product,
                    check.Area,
                    check.Computed.Product == Product.Afrr ? null : check.Computed.Direction
                )
            )
            .ToDictionary(
                same => same.Key,
                same => Series.Of(same.Select(check => (check.Interval, check.Computed.Price)))
            );

    private static List<PriceCheck> Of(SettlementDayContext context, MarginalPrice price)
    {
        List<PriceCheck> checks =
        [
            .. from area in price.Group
            let values = context
                .Prices.Of(price.Product, area, price.Product == Product.Afrr ? null : price.Direction)
                .Values
            from piece in price.Interval.CutBy(values.Within(price.Interval).Select(step => step.Interval))
            let reading = values.At(piece.Start)
            let recorded = reading is { IsDoubt: false } usable ? usable.ToMicros() : (long?)null
            select new PriceCheck(
                price,
                area,
                piece,
                recorded,
                reading is null ? Verdict.Unrecorded
                    : recorded is { } given && Passes(price, given) ? Verdict.Agrees
                    : Verdict.Differs
            ),
        ];
        return
            price.Product == Product.Rr
            && checks.Exists(check => check.Verdict == Verdict.Agrees)
            && IsLooselyLinked(context, price)
            ? checks.ConvertAll(check =>
                check is { Verdict: Verdict.Differs, Recorded: not null }
                    ? check with
                    {
                        Verdict = Verdict.Excused,
                    }
                    : check
            )
            : checks;
    }

    /// <summary>Art. 3(2): RR prices may differ across an interconnector with losses, or with a longer scheduling step.</summary>
    private static bool IsLooselyLinked(SettlementDayContext context, MarginalPrice price) =>
        price
            .Group.SelectMany(_ => price.Group, (from, to) => new Route(from, to))
            .Any(route =>
                context
                    .Flows.Of(Product.Rr, route)
                    .Within(price.Interval)
                    .Any(step => step.Reading.ReceivedNumerator != step.Reading.Numerator)
                || context
                    .Inputs.Reference.On(context.Day.Date, FactTables.Borders, route.Border.ToString())
                    .Any(border => border.MicrosOf("step_minutes") > 15 * Micros.One)
            );
}
