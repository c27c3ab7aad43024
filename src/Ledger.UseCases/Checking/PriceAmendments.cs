using Ledger.Domain.Inputs;
using Ledger.Domain.PlatformChecks.Pricing;
using Ledger.Domain.Rules.Common;

namespace Ledger.UseCases.Checking;

/// <summary>
/// Writes the rows that put computed prices in place of the platform's. A recorded price that names another direction,
/// or none, would stand beside the new one and contradict it, so it is erased.
/// </summary>
internal sealed class PriceAmendments(SettlementDayContext context, List<PriceCheck> checks)
{
    private readonly List<PriceCheck> _amended = checks.FindAll(check =>
        check.Verdict is Verdict.Differs or Verdict.Unrecorded
    );

    public IEnumerable<Amendment> All() => _amended.SelectMany(RowsOf);

    private IEnumerable<Amendment> RowsOf(PriceCheck check)
    {
        var own = check.Computed.Direction;
        foreach (var direction in new Direction?[] { null, Direction.Up, Direction.Down })
        {
            var recorded = context.Inputs[SeriesKey.Price(check.Computed.Product, check.Area, direction)];
            if (direction == own)
                yield return Row(check, direction, check.Interval, Check.Decimal(check.Computed.PriceMicros));
            else if (WouldContradict(check.Computed.Product, direction) && recorded.Touches(check.Interval))
                yield return Row(check, direction, check.Interval, "void");
        }
        if (own is { } way && IsDirect(check.Computed.Product) && context.Applies(RuleChange.ConflictingPricesAreGaps))
        {
            foreach (var row in KeptFor(way == Direction.Up ? Direction.Down : Direction.Up, check))
                yield return row;
        }
    }

    private bool WouldContradict(Product product, Direction? direction)
    {
        if (product == Product.Afrr)
            return true;
        return context.Applies(RuleChange.ConflictingPricesAreGaps) && (direction is null || !IsDirect(product));
    }

    private static bool IsDirect(Product product) => product == Product.MfrrDirect || product == Product.MfrrDirectNext;

    /// <summary>The erased price of direct mFRR held for both directions, so the other direction keeps it, in euros.</summary>
    private IEnumerable<Amendment> KeptFor(Direction opposite, PriceCheck check)
    {
        var product = check.Computed.Product;
        var erased = context.Inputs[SeriesKey.Price(product, check.Area)].Clip(check.Interval);
        var amended = Series.Of(
            _amended
                .Where(other =>
                    (other.Computed.Product, other.Area, other.Computed.Direction) == (product, check.Area, opposite)
                )
                .Select(other => (other.Interval, 0L))
        );
        var kept = Series.Combine(
            context.Prices.Of(product, check.Area, opposite).Values,
            erased,
            context.Inputs[SeriesKey.Price(product, check.Area, opposite)].Else(amended),
            static (price, single, own) =>
                single is not null && own is null && price is { IsDoubt: false } ? price : null
        );
        return kept.Within(check.Interval)
            .Select(step => Row(check, opposite, step.Interval, Check.Decimal(step.Reading.ToMicros())));
    }

    private Amendment Row(PriceCheck check, Direction? direction, DayInterval interval, object? price) =>
        new(
            "product,area,direction,start,end,price",
            [check.Computed.Product, check.Area, direction, context.Day.At(interval), price],
            check.Verdict == Verdict.Differs
        );
}
