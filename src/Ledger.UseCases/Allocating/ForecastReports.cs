using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;
using Ledger.Domain.Rules.Reserves;
using Ledger.Formats.Reports;
using Ledger.Solvers;
using Ledger.Store;
using Ledger.UseCases.Checking;

namespace Ledger.UseCases.Allocating;

/// <summary>The forecast value of capacity, and how good it was (Allocation, Art. 7, 9(8) and 13(3), (7)).</summary>
public static class ForecastReports
{
    public static async Task<Report> ForecastAsync(CheckRequest request, LedgerDatabase ledger, OperationContext work)
    {
        var check = await Check.OpenAsync(request, ledger, work);
        return await check.RunAsync<Row>(
            "Forecast value of capacity",
            async context =>
                new(RowsOf(check, context, await AllocateDayHandler.ReferenceDaysAsync(check.Snapshot, context))),
            new()
            {
                ["application"] = row => row.Application,
                ["from"] = row => row.Route.From.Code,
                ["to"] = row => row.Route.To.Code,
                ["start"] = row => row.Time.Start,
                ["end"] = row => row.Time.End,
                ["forecast_value"] = row => row.Forecast.ToDecimal(),
                ["actual_value"] = row => row.Actual?.ToDecimal(),
                ["reference"] = row => row.Reference,
            }
        );
    }

    /// <summary>Only days that have shadow prices of their own are compared. A threshold's effect is found by allocating without it.</summary>
    public static async Task<Report> EfficiencyAsync(CheckRequest request, LedgerDatabase ledger, OperationContext work)
    {
        var check = await Check.OpenAsync(request, ledger, work);
        return await check.RunAsync<Tally>(
            "Efficiency of the forecast",
            async context =>
            {
                var days = await AllocateDayHandler.ReferenceDaysAsync(check.Snapshot, context);
                var record = await AllocationRecord.OfAsync(check.Snapshot, context);
                var hasThresholds = Application
                    .On(context.Day.Date, context.Inputs.Reference)
                    .Exists(application => application.Threshold > 0);
                var (with, without) = hasThresholds ? (Allocated(true), Allocated(false)) : ([], []);
                return new([
                    .. from same in RowsOf(check, context, days).GroupBy(row => (row.Application, row.Route))
                    let known = same.Where(row => row.Actual is not null).ToList()
                    select new Tally(
                        same.Key.Application,
                        same.Key.Route,
                        known.Count,
                        known.Sum(row => row.Forecast),
                        known.Sum(row => row.Actual!.Value),
                        known.Sum(row => (row.Forecast - row.Actual!.Value).Abs()),
                        context
                            .Inputs.KeysOf(SeriesKind.Allocated)
                            .Where(key => (key.Name, key.Route) == same.Key)
                            .Sum(key => context.Inputs[key].Integral(context.Day.Whole)),
                        without.GetValueOrDefault(same.Key) - with.GetValueOrDefault(same.Key)
                    ),
                ]);

                Dictionary<(string?, Route), decimal> Allocated(bool withThresholds) =>
                    record
                        .Day(days)
                        .Run(
                            problem =>
                                AllocationProgram.Solve(
                                    problem,
                                    Duration.FromSeconds(AllocateDayHandler.DefaultSeconds),
                                    work.Cancellation
                                ),
                            withThresholds
                        )
                        .SelectMany(
                            round => round.Result.Transfers,
                            (round, moved) =>
                                (
                                    Key: (round.Application.Name, moved.Key.Route),
                                    Mwh: moved.Value.Mw * round.Problem.HoursOf(moved.Key.Period)
                                )
                        )
                        .AggregateBy(part => part.Key, 0m, (sum, part) => sum + part.Mwh)
                        .ToDictionary();
            },
            new()
            {
                ["application"] = row => row.Application,
                ["from"] = row => row.Route.From.Code,
                ["to"] = row => row.Route.To.Code,
                ["quarters"] = row => row.Quarters,
                ["forecast_value"] = row => row.Mean(row.Forecast),
                ["actual_value"] = row => row.Mean(row.Actual),
                ["mean_error"] = row => row.Mean(row.Forecast - row.Actual),
                ["mean_absolute_error"] = row => row.Mean(row.Error),
                ["allocated_mwh"] = row => row.AllocatedMwh.ToDecimal(),
                ["withheld_by_threshold_mwh"] = row => row.WithheldMwh,
            },
            rows =>
                rows.GroupBy(row => (row.Application, row.Route))
                    .Select(same =>
                        same.Aggregate(
                            (a, b) =>
                                new(
                                    a.Application,
                                    a.Route,
                                    a.Quarters + b.Quarters,
                                    a.Forecast + b.Forecast,
                                    a.Actual + b.Actual,
                                    a.Error + b.Error,
                                    a.AllocatedMwh + b.AllocatedMwh,
                                    a.WithheldMwh + b.WithheldMwh
                                )
                        )
                    )
        );
    }

    private static List<Row> RowsOf(Check check, SettlementDayContext context, Func<LocalDate, DayInputs> days) =>
        [
            .. from application in Application.On(context.Day.Date, context.Inputs.Reference)
            from route in AllocationDay.Routes(context.Inputs)
            where
                application.Has(route.From)
                && application.Has(route.To)
                && check.Concerns(context, route.From, route.To)
            let forecast = new Forecast(context, application, days).Of(route)
            let reference = string.Join(
                ' ',
                Forecast
                    .ReferenceDays(context.Day.Date, route.Border, application, context.Inputs.Reference)
                    .Select(day => day.Iso())
            )
            let isKnown = context.Inputs.KeysOf(SeriesKind.ShadowPrice).Any()
            from quarter in context.Day.Quarters
            where context.Inputs[new(SeriesKind.FallbackCapacity, Route: route)].Touches(quarter)
            select new Row(
                application.Name,
                route,
                context.Day.At(quarter),
                forecast.At(quarter.Start)!.Value.Value,
                isKnown ? Forecast.Actual(context.Inputs, route, quarter) : (Fraction?)null,
                reference
            ),
        ];

    private sealed record Row(
        string? Application,
        Route Route,
        Interval Time,
        Fraction Forecast,
        Fraction? Actual,
        string Reference
    );

    private sealed record Tally(
        string? Application,
        Route Route,
        long Quarters,
        Fraction Forecast,
        Fraction Actual,
        Fraction Error,
        Fraction AllocatedMwh,
        decimal WithheldMwh
    )
    {
        public decimal? Mean(Fraction sum) => Quarters == 0 ? null : (sum / Quarters).ToDecimal();
    }
}
