using Ledger.Domain.Rules.Common;
using Ledger.Domain.Rules.Reserves;

namespace Ledger.Domain.PlatformChecks.CapacityLimits;

/// <summary>Notes what <c>limits</c> and <c>restrictions</c> would read of a day, without computing a limit.</summary>
public static class LimitUsage
{
    /// <summary>It adds no gap and no notice to <paramref name="context"/>.</summary>
    public static void Note(SettlementDayContext context, DayUsage usage)
    {
        var inputs = context.Inputs;
        var limits = new BorderLimits(context);
        List<LimitedRoute> limited = [];
        foreach (var key in inputs.KeysOf(SeriesKind.Capacity))
        {
            if (limits.Zones.IsInsideZone(key.Route!.Value.Border))
            {
                usage.PassOver(key, "a border inside a bidding zone has no cross-zonal capacity");
                continue;
            }
            usage.Add(key, context.Day.Whole);
            var times = inputs[key].Select(static _ => default(Reading));
            limited.AddRange(times.Intervals.Select(interval => new LimitedRoute(key.Route.Value, interval)));
        }
        usage.Add(inputs.BorderSetRoutes);
        limited.AddRange(inputs.BorderSetRoutes.Select(member => new LimitedRoute(member.Route, member.Interval)));

        foreach (var same in limited.GroupBy(limit => limit.Route, limit => limit.Interval))
        {
            foreach (var route in limits.ZoneBorders.LyingOn(same.Key))
                NoteTerms(context, usage, route, [.. same]);
        }
        NoteRestrictions(context, usage, limits, limited);
    }

    /// <summary>Notes the flows and allocations that change a route's limit, and the netting that is held against it.</summary>
    private static void NoteTerms(SettlementDayContext context, DayUsage usage, Route route, List<DayInterval> times)
    {
        var (inputs, zones) = (context.Inputs, new ReserveZones(context));
        var allocations = inputs.KeysOf(SeriesKind.Allocated).Where(key => key.Route == route).ToList();
        var flows = BorderLimits
            .EarlierExchanges.Append(Product.Netting)
            .SelectMany(product => FlowBook.Sources(product, route.Border))
            .ToList();
        foreach (var interval in times)
            usage.Add(flows.Concat(allocations), interval);
        usage.Add(
            inputs
                .ActivationParts.Where(part =>
                    part.Activation.Route.Border == route.Border && times.Exists(part.Quarter.Overlaps)
                )
                .Select(part => part.Activation)
        );
        usage.Add(
            inputs.Curtailments.Where(cut =>
                zones.Overlap(cut.Route, route)
                && times.Exists(cut.Interval.Overlaps)
                && allocations.Exists(key => inputs[key].Touches(cut.Interval))
            )
        );
    }

    /// <summary>Each restriction is checked on the day on which it starts. On later days, it must lower some limit.</summary>
    private static void NoteRestrictions(
        SettlementDayContext context,
        DayUsage usage,
        BorderLimits limits,
        List<LimitedRoute> limited
    )
    {
        var (start, end) = (context.Day.At(0), context.Day.At(context.Day.Seconds));
        foreach (var adjustment in context.Inputs.CapacityAdjustments)
        {
            var routes = limits.ZoneBorders.NettedRoutesOf(adjustment.Route);
            var lowers =
                limits.Zones.IsInsideZone(adjustment.Route.Border)
                || limited.Exists(limit =>
                    limit.Interval.Overlaps(adjustment.Interval)
                    && limits.ZoneBorders.NettedRoutesOf(limit.Route).Intersect(routes).Any()
                );
            if (adjustment.Span.Start >= start || lowers)
                usage.Add(adjustment);
        }

        if (context.Inputs.Suspensions.Count == 0)
            return;
        var takingPart = limits
            .Routes()
            .SelectMany(route => route.Areas())
            .Concat(context.Inputs.KeysOf(SeriesKind.Demand, Product.Afrr).SelectMany(key => key.Areas))
            .SelectMany(limits.ZoneBorders.WithZone)
            .ToHashSet();
        foreach (var suspension in context.Inputs.Suspensions)
        {
            if (suspension.Span.Start >= start || suspension.Span.End <= end || takingPart.Contains(suspension.Area))
                usage.Add(suspension);
            else
                usage.PassOver(suspension, "their areas have no demand and no capacity on this day");
        }
    }

    private sealed record LimitedRoute(Route Route, DayInterval Interval);
}
