using Ledger.Domain.Inputs;
using Ledger.Domain.PlatformChecks.CapacityLimits;
using Ledger.Domain.PlatformChecks.NettingAlgorithm;
using Ledger.Domain.Rules.Common;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Checking;

/// <summary>Gives the capacity that is left for netting (Netting, Art. 4). A difference is a recorded netting flow beyond its limit.</summary>
public sealed class LimitsCheck() : PlatformCheck("limits")
{
    private static readonly Columns<Row> Columns = new()
    {
        { "from", row => string.Join(' ', row.Routes.Select(route => route.From)) },
        { "to", row => string.Join(' ', row.Routes.Select(route => route.To)) },
        { "start", row => row.Day.At(row.Limit.Interval.Start) },
        { "end", row => row.Day.At(row.Limit.Interval.End) },
        { "limit_mw", row => Check.Decimal(row.Limit.MwMicros) },
        { "initial_mw", row => Check.Decimal(row.Limit.InitialMwMicros) },
        { "allocated_mw", row => Check.Decimal(row.Limit.AllocatedMwMicros) },
        { "used_mw", row => Check.Decimal(row.Limit.UsedMwMicros) },
        { "adjustment_mw", row => Check.Decimal(row.Limit.AdjustmentMwMicros) },
        { "suspended", row => row.Limit.IsSuspended ? "yes" : null },
        { "set", row => row.Set },
        { "netted_mw", row => Check.Decimal(row.MostNettedMwMicros) },
        { "result", row => row.IsExceeded ? "exceeded" : null },
    };

    protected override Declaration Declare() =>
        DeclareCheck(
            "Capacity limits",
            "The capacity left for netting, term by term",
            Columns,
            "It ends with status 1 where netting exceeds it."
        );

    public override async Task<Report> RunAsync(CheckRequest request, LedgerSession session)
    {
        var check = await Check.OpenAsync(request, session);
        return await check.RunAsync<Row>(
            "Capacity limits",
            context =>
            {
                var limits = new BorderLimits(context);
                List<Row> rows =
                [
                    .. limits
                        .Routes()
                        .Where(route => check.Concerns(context, route.From, route.To))
                        .SelectMany(route => RowsOf(context, null, [route], limits.OnRoute(route))),
                    .. limits
                        .Sets()
                        .Where(set => check.Concerns(context, set.Routes.SelectMany(route => route.Areas())))
                        .SelectMany(set => RowsOf(context, set.Id, set.Routes, set.Limits)),
                ];
                var beyond = rows.FindAll(row => row.IsExceeded);
                return new(
                    rows,
                    beyond.Count,
                    beyond.Where(row => row.Set is null).SelectMany(row => Capped(context, row)),
                    Restriction
                        .StartingOn(context)
                        .Where(found => found.Fault is not null)
                        .Select(found => new RestrictionIsAtFault(found))
                );
            },
            Columns
        );
    }

    private static IEnumerable<Row> RowsOf(
        SettlementDayContext context,
        string? set,
        IReadOnlyList<Route> routes,
        IReadOnlyList<Limit> limits
    )
    {
        var netted = set is null
            ? NettedAlong(context, routes[0])
            : Series.Sum(routes.Select(route => context.Flows.Net(Product.Netting, route)));
        return limits.Select(limit => new Row(
            context.Day,
            set,
            routes,
            limit,
            netted.Within(limit.Interval).Max(step => (long?)step.Reading.Numerator)
        ));
    }

    /// <summary>A flow that runs both ways is a mean over cycles, and the way back frees no capacity for the way out.</summary>
    private static Series NettedAlong(SettlementDayContext context, Route route)
    {
        var net = context.Flows.Net(Product.Netting, route);
        if (context.Applies(RuleChange.NettingPerDirection))
            net = Series.Combine(context.Flows.Sent(Product.Netting, route), net, static (sent, difference) =>
                sent is { Numerator: > 0 } ? sent : difference
            );
        return Series.Sum([net]);
    }

    private static IEnumerable<Amendment> Capped(SettlementDayContext context, Row row)
    {
        var route = row.Routes[0];
        var back = context.Flows.Sent(Product.Netting, route.Reversed);
        var beyond = NettedAlong(context, route)
            .Within(row.Limit.Interval)
            .Where(step => step.Reading.ToMicros() > row.Limit.MwMicros);
        foreach (var (interval, _) in beyond)
        {
            if (!context.Applies(RuleChange.NettingPerDirection))
            {
                foreach (
                    var amendment in NettingOptimum.FlowOf(context.Day.At(interval), route, row.Limit.MwMicros, true)
                )
                    yield return amendment;
                continue;
            }
            yield return NettingOptimum.SentOf(context.Day.At(interval), route, row.Limit.MwMicros, isDifference: true);
            foreach (var (part, mw) in back.Within(interval))
                yield return NettingOptimum.SentOf(
                    context.Day.At(part),
                    route.Reversed,
                    mw.ToMicros(),
                    isDifference: true
                );
        }
    }

    private sealed record Row(
        MarketDay Day,
        string? Set,
        IReadOnlyList<Route> Routes,
        Limit Limit,
        long? MostNettedMwMicros
    )
    {
        public bool IsExceeded => MostNettedMwMicros > Limit.MwMicros + NettedCycle.ToleranceMwMicros;
    }
}

public sealed record RestrictionIsAtFault(Restriction Restriction) : Message;
