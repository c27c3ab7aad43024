using Ledger.Domain.Inputs;
using Ledger.Domain.PlatformChecks.Allocations;
using Ledger.Domain.Rules.Common;
using Ledger.Domain.Rules.Reserves;
using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.Solvers;
using Ledger.UseCases.Checking;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Allocating;

/// <summary>
/// Runs the market-based allocation of a day. Its result is recorded as input tables, and settlement reads those, so no
/// replay needs a solver. Without a recording, it is held against the allocation on record.
/// </summary>
public static class DayAllocation
{
    public const int DefaultSeconds = 60;

    internal static readonly Parameter<long> TimeLimit = Parameter.Whole(
        "time-limit",
        "SECONDS",
        $"The time for each product of each application. Default: {DefaultSeconds}",
        least: 1,
        most: 86_400
    ) with
    {
        Default = DefaultSeconds,
    };

    internal static readonly Parameter<DayRange> Day = Common.Period with { Help = "One day, such as 2025-06-03" };

    private static readonly Columns<Row> Table = new()
    {
        { "product", row => row.Round.Product.Code },
        { "direction", row => row.Transfer.Direction.Code },
        { "from", row => row.Transfer.Route.From.Code },
        { "to", row => row.Transfer.Route.To.Code },
        { "start", row => row.Time.Start },
        { "end", row => row.Time.End },
        { "mw", row => row.Moved.Mw },
        { "forecast_value", row => row.Corridor.Forecast },
        {
            "czc_price",
            row =>
                row.Moved.Mw == 0
                    ? null
                    : (decimal?)(row.Round.Prices[row.Transfer.To] - row.Round.Prices[row.Transfer.From])
        },
        { "shared_mw", row => row.Moved.SharedMw },
        { "limit_mw", row => row.Corridor.Mw },
        { "recorded_mw", row => row.Recorded },
        { "application", row => row.Round.Application.Name },
    };

    internal static IReadOnlyList<Column> Columns => Table;

    /// <param name="seconds">Each product of each application may take this long.</param>
    internal static async Task<Report> RunAsync(CheckRequest request, long seconds, LedgerSession session)
    {
        if (request.Query.Period.First != request.Query.Period.Last)
            throw new RefusedException(new AllocationIsForOneDay(request.Query.Period));
        var check = await Check.OpenAsync(request, session);
        return await check.RunAsync<Row>(
            "Allocation",
            async context =>
            {
                var record = await AllocationRecord.OfAsync(check.Snapshot, context);
                var day = record.Day(await ReferenceDaysAsync(check.Snapshot, context));
                var rounds = day.Run(problem =>
                    AllocationProgram.Solve(problem, Duration.FromSeconds(seconds), session.Cancellation)
                );
                var rows = rounds
                    .SelectMany(
                        round => round.Problem.Transfers(),
                        (round, transfer) => new Row(context, round, transfer)
                    )
                    .OrderBy(row =>
                        (
                            rounds.IndexOf(row.Round),
                            row.Transfer.Direction != Direction.Up,
                            row.Transfer.Route,
                            row.Transfer.Period
                        )
                    )
                    .ToList();
                var isRechecked = context.Applies(RuleChange.AllocationRechecked);
                var found =
                    isRechecked && request.Recording is null
                        ? AllocationDifference.All(context, rounds, day.Standing)
                        : [];
                var differences = isRechecked ? found.Count : rows.Count(row => row.Differs);
                List<Message> notices =
                    rounds.Count == 0
                        ? [new NoReserveDemand()]
                        : [.. rounds.SelectMany(round => NoticesOf(context, round, seconds, session.Context))];
                notices.AddRange(
                    found.Select(value => new AllocatedValueDiffers(
                        value.What,
                        context.Day.At(value.Interval),
                        value.Recorded,
                        value.Computed
                    ))
                );
                return new(
                    rows.Where(row => row.Moved.Mw > 0 || row.Differs),
                    differences,
                    record
                        .Amendments(rounds, day.Standing)
                        .Select(amendment => amendment with { IsDifference = differences > 0 }),
                    notices
                );
            },
            Table
        );
    }

    /// <summary>Gives the inputs of every day that a forecast for this one refers to.</summary>
    internal static async Task<Func<LocalDate, DayInputs>> ReferenceDaysAsync(
        Snapshot snapshot,
        SettlementDayContext context
    )
    {
        Dictionary<LocalDate, DayInputs> days = [];
        foreach (var date in AllocationEvents.ReferenceDates(context.Inputs))
            days[date] = await AllocationEvents.ReferenceDayAsync(snapshot, date);
        return date => days[date];
    }

    /// <summary>Art. 8: the surplus is what the zones would pay, each by itself, beyond the cost with exchange and sharing.</summary>
    private static IEnumerable<Message> NoticesOf(
        SettlementDayContext context,
        AllocationRound round,
        long seconds,
        OperationContext operation
    )
    {
        var (problem, result) = (round.Problem, round.Result);
        var name = $"{round.Product} {round.Application.Name}".TrimEnd();
        var apart = problem.WithoutCapacity();
        var alone =
            result.Transfers.Count == 0
                ? result
                : AllocationProgram.Solve(apart, Duration.FromSeconds(seconds), operation.Cancellation);
        var coveredMwHours = apart.UnmetMwHours(alone) - problem.UnmetMwHours(result);
        var gainedEur = apart.CostEur(alone) - problem.CostEur(result);
        yield return new AllocationSolved(
            name,
            result.Ratios.Count(ratio => ratio > 0),
            problem.CostEur(result),
            coveredMwHours,
            gainedEur,
            result.OptimalityGap
        );
        if (result.RanOutOfTime)
            yield return new AllocationRanOutOfTime(name, seconds);
        var unmet = result.UnmetMw.GroupBy(
            place => (place.Key.Area, place.Key.Direction, Mw: place.Value),
            place => problem.Periods[place.Key.Period]
        );
        foreach (var same in unmet.OrderBy(same => same.Min(period => period.Start)))
            yield return new DemandIsUnmet(
                name,
                same.Key.Area,
                same.Key.Direction,
                same.Key.Mw,
                [.. same.Select(context.Day.At)]
            );
    }

    private sealed record Row(SettlementDayContext Context, AllocationRound Round, Transfer Transfer)
    {
        private const decimal ToleranceMw = 0.01m;

        private SeriesKey Key { get; } = Round.KeyOf(Transfer);

        public Interval Time => Context.Day.At(Interval);

        public Moved Moved => Round.Result.Transfers.GetValueOrDefault(Transfer);

        public Corridor Corridor => Round.Problem.CorridorOf(Transfer);

        public decimal? Recorded => Context.Inputs[Key].At(Interval.Start)?.ToDecimal();

        public bool Differs =>
            Context
                .Inputs[Key]
                .Within(Interval)
                .Any(step => Math.Abs(step.Reading.ToDecimal() - Moved.Mw) > ToleranceMw);

        private DayInterval Interval => Round.Problem.Periods[Transfer.Period];
    }
}

public sealed record AllocationIsForOneDay(DayRange Period) : Message;

public sealed record AllocatedValueDiffers(string What, Interval Time, decimal Recorded, decimal Computed) : Message;

public sealed record NoReserveDemand : Message;

public sealed record AllocationSolved(
    string Round,
    int AcceptedBids,
    decimal CostEur,
    decimal CoveredMwh,
    decimal GainedEur,
    decimal OptimalityGap
) : Message;

public sealed record AllocationRanOutOfTime(string Round, long Seconds) : Message;

public sealed record DemandIsUnmet(
    string Round,
    Area Area,
    Direction Direction,
    decimal Mw,
    IReadOnlyList<Interval> Times
) : Message;
