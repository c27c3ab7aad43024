using Ledger.Domain.Reserves;
using Ledger.Solvers;
using Ledger.Store.Checking;

namespace Ledger.Store.Allocating;

/// <summary>
/// Runs the market-based allocation of a day. Its result is recorded as input tables, and settlement reads those, so no
/// replay needs a solver. Without a recording, it is held against the allocation on record.
/// </summary>
public static class AllocateDayHandler
{
    public const int DefaultSeconds = 60;

    private const string Allocations =
        "product,direction,from,to,application,start,end,allocated_mw,shared_mw,forecast_value";
    private const string Prices = "product,direction,area,application,start,end,marginal_price";
    private const string Accepted = "bid,start,end,accepted_mw";

    /// <param name="seconds">For each product of each application.</param>
    public static async Task<Report> HandleAsync(CheckRequest request, long seconds, LedgerDatabase ledger, Work work)
    {
        if (request.Question.Period.First != request.Question.Period.Last)
            throw new RefusedException($"An allocation is for one day, and not for {request.Question.Period}.");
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
            async market =>
            {
                var rounds = new AllocationDay(market, await ReferenceDaysAsync(check.Snapshot, market)).Run(problem =>
                    AllocationProgram.Solve(problem, Duration.FromSeconds(seconds), work.Cancellation)
                );
                var rows = rounds
                    .SelectMany(
                        round => round.Problem.Transfers(),
                        (round, transfer) => new Row(market, round, transfer)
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
                    rounds
                        .SelectMany(round => AmendmentsOf(market, round, rows.FindAll(row => row.Round == round)))
                        .Select(amendment => amendment with { IsDifference = differences > 0 }),
                    rounds.Count == 0
                        ? ["No reserve demand is on record for this day."]
                        : [.. rounds.SelectMany(round => NoticesOf(market, round, seconds, work))]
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
    internal static async Task<Func<LocalDate, DayInputs>> ReferenceDaysAsync(Snapshot snapshot, Market market)
    {
        var dates =
            from application in Application.On(market.Day.Date, snapshot.Reference)
            from route in AllocationDay.Routes(market.Inputs)
            from date in Forecast.ReferenceDays(market.Day.Date, route.Border, application, snapshot.Reference)
            select date;
        Dictionary<LocalDate, DayInputs> days = [];
        foreach (var date in dates.Distinct())
        {
            var events = await snapshot.EventsAsync(date);
            days[date] = new(
                events.Day,
                events.Blocks.Where(block => !block.Key.Kind.IsSettled),
                new([]),
                snapshot.Reference
            );
        }
        return date => days[date];
    }

    /// <summary>Art. 8: the surplus is what the zones would pay, each by itself, beyond the cost with exchange and sharing.</summary>
    private static IEnumerable<string> NoticesOf(Market market, AllocationRound round, long seconds, Work work)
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
        var covered = apart.UnmetOf(alone) - problem.UnmetOf(result);
        yield return $"{name}: {Wording.Count(result.Ratios.Count(ratio => ratio > 0), "bid")} accepted; cost {problem.CostOf(result):N2} EUR with the capacity's forecast value; "
            + $"surplus gained {apart.CostOf(alone) - problem.CostOf(result):N2} EUR{(covered > 0 ? $", besides {Micros.Text(covered)} MW·h that would be unmet" : "")}; optimality gap {result.Gap:0.####%}.";
        if (result.RanOutOfTime)
            yield return $"{name}: stopped at the time limit of {seconds} s, short of a proven optimum.";
        foreach (
            var line in Finding.Lines(
                result.Unmet.Select(unmet => new Finding(
                    $"{name}: {Micros.Text(unmet.Value)} MW of the {unmet.Key.Direction} demand of {unmet.Key.Area} are unmet",
                    market.Day.At(problem.Periods[unmet.Key.Period]),
                    problem.Periods[unmet.Key.Period].Seconds
                ))
            )
        )
            yield return line;
    }

    /// <summary>The round's whole result. Whatever an earlier one has beyond it is erased.</summary>
    private static IEnumerable<Amendment> AmendmentsOf(Market market, AllocationRound round, List<Row> rows)
    {
        var (periods, name) = (round.Problem.Periods, round.Application.Name);
        var allocated = rows.ToLookup(row => row.Key);
        foreach (var key in allocated.Select(same => same.Key).Union(Recorded(SeriesKind.Allocated)))
        {
            object?[] cells = [key.Product, key.Direction, key.Route?.From, key.Route?.To, name];
            foreach (var row in allocated[key])
                yield return new(
                    Allocations,
                    [.. cells, row.Time, row.Moved.Mw, row.Moved.Shared, row.Corridor.Forecast],
                    false
                );
            foreach (var time in Beyond(key, allocated[key].Select(row => row.Transfer.Period)))
                yield return new(Allocations, [.. cells, time, "void", "void", "void"], false);
        }

        var prices = round
            .Prices.OrderBy(price => price.Key.Period)
            .ToLookup(price => new SeriesKey(
                SeriesKind.ReservePrice,
                round.Product,
                price.Key.Area,
                Direction: price.Key.Direction,
                Name: name
            ));
        foreach (var key in prices.Select(same => same.Key).Union(Recorded(SeriesKind.ReservePrice)).Order())
        {
            foreach (
                var (time, price) in prices[key]
                    .Select(price => (market.Day.At(periods[price.Key.Period]), (object)price.Value))
                    .Concat(
                        Beyond(key, prices[key].Select(price => price.Key.Period))
                            .Select(time => (time, (object)"void"))
                    )
            )
                yield return new(Prices, [key.Product, key.Direction, key.Area, name, time, price], false);
        }

        var accepted = (
            from bid in round.Problem.Bids.Zip(round.Result.Ratios)
            where bid.Second > 0
            from row in bid.First.Parts.GroupBy(part => part.Start)
            select (
                bid.First.Id,
                Time: market.Day.At(
                    new Stretch(periods[row.First().Place.Period].Start, periods[row.Last().Place.Period].End)
                ),
                Mw: bid.Second * row.First().Mw
            )
        ).ToList();
        var (offered, kept) = (
            round.Problem.Bids.Select(bid => bid.Id).ToHashSet(),
            accepted.Select(bid => (bid.Id, bid.Time.Start)).ToHashSet()
        );
        var onRecord = market.Inputs.Rows(FactTables.ReserveBids).Select(row => row["id"]).ToHashSet();
        var dropped = market
            .Inputs.Rows(FactTables.AcceptedBids)
            .Select(row => (Id: row["id"], Time: FactTables.GivenInterval(row)))
            .Where(bid =>
                (offered.Contains(bid.Id) || !onRecord.Contains(bid.Id)) && !kept.Contains((bid.Id, bid.Time.Start))
            );
        foreach (
            var cells in accepted
                .Select(bid => (object?[])[bid.Id, bid.Time, bid.Mw])
                .Concat(dropped.Select(bid => (object?[])[bid.Id, bid.Time, "void"]))
        )
            yield return new(Accepted, cells, false);

        IEnumerable<SeriesKey> Recorded(SeriesKind kind) =>
            market.Inputs.KeysOf(kind, round.Product).Where(key => key.Name == name);

        IEnumerable<Interval> Beyond(SeriesKey key, IEnumerable<int> given) =>
            Series
                .Combine(market.Inputs[key], Series.Of(given.Select(period => (periods[period], 0L))), (old, current) =>
                    current is null ? old : null
                )
                .Stretches.Select(market.Day.At);
    }

    private sealed record Row(Market Market, AllocationRound Round, Transfer Transfer)
    {
        private const decimal ToleranceMw = 0.01m;

        public SeriesKey Key { get; } =
            new(
                SeriesKind.Allocated,
                Round.Product,
                Route: Transfer.Route,
                Direction: Transfer.Direction,
                Name: Round.Application.Name
            );

        public Interval Time => Market.Day.At(Stretch);

        public Moved Moved => Round.Result.Transfers.GetValueOrDefault(Transfer);

        public Corridor Corridor => Round.Problem.Corridors[(Transfer.Route, Transfer.Period)];

        public decimal? Recorded => Market.Inputs[Key].At(Stretch.Start)?.ToDecimal();

        public bool Differs =>
            Market.Inputs[Key].Within(Stretch).Any(step => Math.Abs(step.Reading.ToDecimal() - Moved.Mw) > ToleranceMw);

        private Stretch Stretch => Round.Problem.Periods[Transfer.Period];
    }
}
