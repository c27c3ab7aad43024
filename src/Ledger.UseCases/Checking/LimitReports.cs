using Ledger.Domain.PlatformChecks.CapacityLimits;
using Ledger.Domain.PlatformChecks.NettingAlgorithm;
using Ledger.Domain.Rules.Common;
using Ledger.Formats.Reports;
using Ledger.Store;
using static Ledger.UseCases.Checking.Check;

namespace Ledger.UseCases.Checking;

/// <summary>The capacity that is left for netting, and the restrictions behind it.</summary>
public static class LimitReports
{
    /// <summary>A difference is a recorded netting flow beyond its limit.</summary>
    public static async Task<Report> LimitsAsync(CheckRequest request, LedgerDatabase ledger, OperationContext work)
    {
        var check = await OpenAsync(request, ledger, work);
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
                        .SelectMany(route => RowsOf(context, null, [route], limits.Of(route))),
                    .. limits
                        .Sets()
                        .Where(set =>
                            check.Concerns(context, set.Routes.SelectMany(route => (Area[])[route.From, route.To]))
                        )
                        .SelectMany(set => RowsOf(context, set.Id, set.Routes, set.Limits)),
                ];
                var beyond = rows.FindAll(row => row.IsExceeded);
                return new(
                    rows,
                    beyond.Count,
                    beyond.Where(row => row.Set is null).SelectMany(row => Capped(context, row)),
                    Restriction
                        .Of(context)
                        .Where(found => found.Fault is not null)
                        .Select(found => $"Notice: the {found.Kind} {found.Id} of {found.Start.Local()}: {found.Fault}")
                );
            },
            new()
            {
                ["from"] = row => string.Join(' ', row.Routes.Select(route => route.From)),
                ["to"] = row => string.Join(' ', row.Routes.Select(route => route.To)),
                ["start"] = row => row.Day.At(row.Limit.Interval.Start),
                ["end"] = row => row.Day.At(row.Limit.Interval.End),
                ["limit_mw"] = row => Decimal(row.Limit.Mw),
                ["initial_mw"] = row => Decimal(row.Limit.Initial),
                ["allocated_mw"] = row => Decimal(row.Limit.Allocated),
                ["used_mw"] = row => Decimal(row.Limit.Used),
                ["adjustment_mw"] = row => Decimal(row.Limit.Adjustment),
                ["suspended"] = row => row.Limit.IsSuspended ? "yes" : null,
                ["set"] = row => row.Set,
                ["netted_mw"] = row => Decimal(row.MostNetted),
                ["result"] = row => row.IsExceeded ? "exceeded" : null,
            }
        );
    }

    public static async Task<Report> RestrictionsAsync(
        CheckRequest request,
        LedgerDatabase ledger,
        OperationContext work
    ) =>
        await (await OpenAsync(request, ledger, work)).RunAsync<Restriction>(
            "Adjustments and suspensions",
            context =>
                new(
                    Restriction
                        .Of(context)
                        .Where(found => request.Query.Party is null || found.By == request.Query.Party)
                ),
            new()
            {
                ["kind"] = found => found.Kind,
                ["id"] = found => found.Id,
                ["where"] = found => found.Where,
                ["start"] = found => found.Start,
                ["party"] = found => found.By?.Code,
                ["due_at"] = found => found.Due,
                ["published_at"] = found => found.Published,
                ["result"] = found => found.Fault ?? "ok",
                ["reason"] = found => found.Reason,
            }
        );

    private static IEnumerable<Row> RowsOf(
        SettlementDayContext context,
        string? set,
        IReadOnlyList<Route> routes,
        IReadOnlyList<Limit> limits
    )
    {
        var netted = Series.Sum(routes.Select(route => context.Flows.Net(Product.Netting, route)));
        return limits.Select(limit => new Row(
            context.Day,
            set,
            routes,
            limit,
            netted.Within(limit.Interval).Max(step => (long?)step.Reading.Numerator)
        ));
    }

    private static IEnumerable<Amendment> Capped(SettlementDayContext context, Row row) =>
        context
            .Flows.Net(Product.Netting, row.Routes[0])
            .Within(row.Limit.Interval)
            .Where(step => step.Reading.ToMicros() > row.Limit.Mw)
            .SelectMany(step =>
                NettingReports.FlowOf(context.Day.At(step.Interval), row.Routes[0], row.Limit.Mw, isDifference: true)
            );

    private sealed record Row(MarketDay Day, string? Set, IReadOnlyList<Route> Routes, Limit Limit, long? MostNetted)
    {
        public bool IsExceeded => MostNetted > Limit.Mw + NettedCycle.ToleranceMw;
    }
}
