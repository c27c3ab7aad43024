using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Links;

/// <summary>
/// A meter that runs against its schedule for hours on end has probably been read the wrong way round.
/// </summary>
public static class SwappedDirection
{
    private const int LeastSeconds = 3 * MarketTime.HourSeconds;
    private const int LeastMw = 10;

    public static void Note(FlowBook flows, MarketDay day, Findings notices)
    {
        foreach (var border in flows.Borders(Product.Metered).Intersect(flows.Borders(Product.Scheduled)))
        {
            var against = Series.Combine(
                flows.Net(Product.Metered, border.Forward),
                flows.Net(Product.Scheduled, border.Forward),
                (metered, scheduled) => SignOf(metered) * SignOf(scheduled) < 0 ? default(Reading) : null
            );
            foreach (
                var (interval, _) in against.Within(day.Whole).Where(step => step.Interval.Seconds >= LeastSeconds)
            )
                notices.Add(
                    $"the metered flow on {border} runs against its schedule for hours, so a direction is probably swapped",
                    interval
                );
        }
    }

    private static int SignOf(Reading? flow) =>
        flow?.ToDecimal() is { } mw && Math.Abs(mw) >= LeastMw ? Math.Sign(mw) : 0;
}
