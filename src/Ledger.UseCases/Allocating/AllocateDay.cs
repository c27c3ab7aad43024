using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;
using Ledger.Domain.Rules.Reserves;
using Ledger.Evidence.EventFormats;
using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.Solvers;
using Ledger.Store;
using Ledger.UseCases.Checking;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Allocating;

/// <summary>
/// Runs the market-based allocation of a day. Its result is recorded as input tables, and settlement reads those, so no
/// replay needs a solver. Without a recording, it is held against the allocation on record.
/// </summary>
public static class AllocateDayHandler
{
    public const int DefaultSeconds = 60;

    /// <param name="seconds">For each product of each application.</param>
    public static async Task<Report> HandleAsync(
        CheckRequest request,
        long seconds,
        LedgerDatabase ledger,
        OperationContext work
    )
    {
        if (request.Query.Period.First != request.Query.Period.Last)
            throw new RefusedException($"An allocation is for one day, and not for {request.Query.Period}.");
        if (seconds is < 1 or > 86_400)
            throw new RefusedException("The time limit is from 1 to 86,400 seconds.");
        var recording = request.Recording is { } given
            ? given with
            {
                Reason = Reasons.Optional(given.Reason) ?? "The market-based allocation",
            }
            : null;
        var check = await Check.OpenAsync(request with { Recording = recording }, ledger, work);
        return await check.RunAsync<Row>(
            "Allocation",
            async context =>
            {
                var record = await AllocationRecord.OfAsync(check.Snapshot, context);
                var day = record.Day(await ReferenceDaysAsync(check.Snapshot, context));
                var rounds = day.Run(problem =>
                    AllocationProgram.Solve(problem, Duration.FromSeconds(seconds), work.Cancellation)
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
                var differences = rows.Count(row => row.Differs);
                return new(
                    rows.Where(row => row.Moved.Mw > 0 || row.Differs),
                    differences,
                    record
                        .Amendments(rounds, day.Standing)
                        .Select(amendment => amendment with { IsDifference = differences > 0 }),
                    rounds.Count == 0
                        ? ["No reserve demand is on record for this day."]
                        : [.. rounds.SelectMany(round => NoticesOf(context, round, seconds, work))]
                );
            },
            new()
            {
                ["product"] = row => row.Round.Product.Code,
                ["direction"] = row => row.Transfer.Direction.Code,
                ["from"] = row => row.Transfer.Route.From.Code,
                ["to"] = row => row.Transfer.Route.To.Code,
                ["start"] = row => row.Time.Start,
                ["end"] = row => row.Time.End,
                ["mw"] = row => row.Moved.Mw,
                ["forecast_value"] = row => row.Corridor.Forecast,
                ["czc_price"] = row =>
                    row.Moved.Mw == 0
                        ? null
                        : (decimal?)(row.Round.Prices[row.Transfer.To] - row.Round.Prices[row.Transfer.From]),
                ["shared_mw"] = row => row.Moved.Shared,
                ["limit_mw"] = row => row.Corridor.Mw,
                ["recorded_mw"] = row => row.Recorded,
                ["application"] = row => row.Round.Application.Name,
            }
        );
    }

    /// <summary>The inputs of every day that a forecast for this one refers to.</summary>
    internal static async Task<Func<LocalDate, DayInputs>> ReferenceDaysAsync(
        Snapshot snapshot,
        SettlementDayContext context
    )
    {
        var dates =
            from application in Application.On(context.Day.Date, snapshot.Reference)
            from route in AllocationDay.Routes(context.Inputs)
            from date in Forecast.ReferenceDays(context.Day.Date, route.Border, application, snapshot.Reference)
            select date;
        Dictionary<LocalDate, DayInputs> days = [];
        foreach (var date in dates.Distinct())
        {
            var events = await snapshot.EventsAsync(date);
            days[date] = new(
                events.Day,
                events.Blocks.Where(block =>
                    block.Key.Kind == SeriesKind.ShadowPrice || block.Key.Kind == SeriesKind.Sensitivity
                ),
                new([]),
                snapshot.Reference
            );
        }
        return date => days[date];
    }

    /// <summary>Art. 8: the surplus is what the zones would pay, each by itself, beyond the cost with exchange and sharing.</summary>
    private static IEnumerable<string> NoticesOf(
        SettlementDayContext context,
        AllocationRound round,
        long seconds,
        OperationContext work
    )
    {
        var (problem, result, name) = (
            round.Problem,
            round.Result,
            $"{round.Product} {round.Application.Name}".TrimEnd()
        );
        var apart = problem with { Corridors = new Dictionary<(Route, int), Corridor>() };
        var alone =
            result.Transfers.Count == 0
                ? result
                : AllocationProgram.Solve(apart, Duration.FromSeconds(seconds), work.Cancellation);
        var (covered, gained) = (
            apart.UnmetOf(alone) - problem.UnmetOf(result),
            apart.CostOf(alone) - problem.CostOf(result)
        );
        yield return $"{name}: {Phrases.Count(result.Ratios.Count(ratio => ratio > 0), "bid")} accepted; cost {problem.CostOf(result):N2} EUR with the capacity's forecast value; "
            + (
                covered > 0
                    ? $"exchange and sharing meet {Micros.Text(covered)} MW·h more of the demand, and change the cost by {-gained:N2} EUR"
                    : $"surplus gained {gained:N2} EUR"
            )
            + $"; optimality gap {result.Gap:0.####%}.";
        if (result.RanOutOfTime)
            yield return $"{name}: stopped at the time limit of {seconds} s, short of a proven optimum.";
        foreach (
            var line in Finding.Lines(
                result.Unmet.Select(unmet => new Finding(
                    $"{name}: {Micros.Text(unmet.Value)} MW of the {unmet.Key.Direction} demand of {unmet.Key.Area} are unmet",
                    context.Day.At(problem.Periods[unmet.Key.Period]),
                    problem.Periods[unmet.Key.Period].Seconds
                ))
            )
        )
            yield return line;
    }

    private sealed record Row(SettlementDayContext Context, AllocationRound Round, Transfer Transfer)
    {
        private const decimal ToleranceMw = 0.01m;

        private SeriesKey Key { get; } = Round.KeyOf(Transfer);

        public Interval Time => Context.Day.At(Interval);

        public Moved Moved => Round.Result.Transfers.GetValueOrDefault(Transfer);

        public Corridor Corridor => Round.Problem.Corridors[(Transfer.Route, Transfer.Period)];

        public decimal? Recorded => Context.Inputs[Key].At(Interval.Start)?.ToDecimal();

        public bool Differs =>
            Context
                .Inputs[Key]
                .Within(Interval)
                .Any(step => Math.Abs(step.Reading.ToDecimal() - Moved.Mw) > ToleranceMw);

        private DayInterval Interval => Round.Problem.Periods[Transfer.Period];
    }
}
