using Ledger.Domain.Rules.Reserves;
using Ledger.Formats.Reports;
using Ledger.Solvers;
using Ledger.UseCases.Checking;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Allocating;

/// <summary>
/// Tells how good the forecast was (Allocation, Art. 9(8) and 13(7)). Only days that have shadow prices of their own are
/// compared. A threshold's effect is found by allocating without it.
/// </summary>
public sealed class EfficiencyCheck() : PlatformCheck("efficiency")
{
    private static readonly Columns<Tally> Columns = new()
    {
        { "application", row => row.Application },
        { "from", row => row.Route.From.Code },
        { "to", row => row.Route.To.Code },
        { "quarters", row => row.Quarters },
        { "forecast_value", row => row.Mean(row.Forecast) },
        { "actual_value", row => row.Mean(row.Actual) },
        { "mean_error", row => row.Mean(row.Forecast - row.Actual) },
        { "mean_absolute_error", row => row.Mean(row.Error) },
        { "allocated_mwh", row => row.AllocatedMwh.ToDecimal() },
        { "withheld_by_threshold_mwh", row => row.WithheldMwh },
    };

    public override bool SuitsLongPeriods => true;

    protected override Declaration Declare() =>
        DeclareCheck(
            "Efficiency of the forecast",
            "Forecast against actual values, and the effect of thresholds",
            Columns
        );

    public override async Task<Report> RunAsync(CheckRequest request, LedgerSession session)
    {
        var check = await Check.OpenAsync(request, session);
        return await check.RunAsync<Tally>(
            "Efficiency of the forecast",
            async context =>
            {
                var days = await DayAllocation.ReferenceDaysAsync(check.Snapshot, context);
                var record = await AllocationRecord.OfAsync(check.Snapshot, context);
                var zones = new ReserveZones(context);
                var hasThresholds = context
                    .Inputs.Reference.ApplicationsOn(context.Day.Date)
                    .Exists(application => application.ThresholdMicros > 0);
                var (with, without) = hasThresholds ? (Allocated(true), Allocated(false)) : ([], []);
                return new([
                    .. from same in ForecastQuarter
                        .AllOf(check, context, days)
                        .GroupBy(row => (Application: row.ApplicationName, row.Route))
                    let known = same.Where(row => row.Actual is not null).ToList()
                    select new Tally(
                        same.Key.Application,
                        same.Key.Route,
                        known.Count,
                        known.Sum(row => row.Expected),
                        known.Sum(row => row.Actual!.Value),
                        known.Sum(row => (row.Expected - row.Actual!.Value).Abs()),
                        context
                            .Inputs.KeysOf(SeriesKind.Allocated)
                            .Where(key => Covers(same.Key, key.Name, key.Route!.Value))
                            .Sum(key => context.Inputs[key].Integral(context.Day.Whole)),
                        MwhOn(same.Key, without) - MwhOn(same.Key, with)
                    ),
                ]);

                bool Covers((string? Application, Route Route) row, string? application, Route route) =>
                    row.Application == application && zones.Covers(row.Route, route);

                decimal MwhOn(
                    (string?, Route) row,
                    Dictionary<(string? Application, Route Route), decimal> allocated
                ) => allocated.Where(part => Covers(row, part.Key.Application, part.Key.Route)).Sum(part => part.Value);

                Dictionary<(string?, Route), decimal> Allocated(bool withThresholds) =>
                    record
                        .Day(days)
                        .Run(
                            problem =>
                                AllocationProgram.Solve(
                                    problem,
                                    Duration.FromSeconds(DayAllocation.DefaultSeconds),
                                    session.Cancellation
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
            Columns,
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
