using System.Collections.Concurrent;

namespace Ledger.IntegrationTests;

[Slow]
public sealed class HistoryProperties : LedgerTest
{
    public static TheoryData<int> Seeds => [1, 2, 3, 4];

    [Theory, MemberData(nameof(Seeds))]
    public async Task Rebuilt_equals_live_at_every_run(int seed)
    {
        var markets = Enumerable
            .Range(0, 2)
            .Select(day => new RandomMarket(seed, new LocalDate(2023 + seed % 2, 6, 2 + day)))
            .ToList();
        var period = $"{markets[0].Day.Year}";
        List<string> positions = [];
        foreach (var market in markets)
            await CorrectAsync("Inputs", market.Tables());
        for (var round = 0; round < 3; round++)
        {
            await RunAsync("settle", period);
            positions.Add(await PositionAsync());
            await CorrectAsync($"Correction {round}", RandomMarket.TablesOf(markets[round % 2].Correction().New));
        }
        var live = await AnswersAsync();

        await RunAsync("rebuild");

        Assert.Equal(live, await AnswersAsync());
        Assert.Equal(live.Count, live.Distinct().Count());
        foreach (var position in positions)
            Assert.Equal(
                await PositionsAsync(period, "--as-of", position),
                (await RowsAsync("recompute", period, "--as-of", position)).Pick(Totals)
            );

        async Task<List<string>> AnswersAsync()
        {
            List<string> answers = [];
            foreach (
                var (position, verb) in positions.SelectMany(
                    _ => "positions congestion adjustments".Split(' '),
                    (position, verb) => (position, verb)
                )
            )
                answers.Add((await RunAsync(verb, period, "--as-of", position, "--format", "csv")).Output);
            return answers;
        }
    }

    [Theory, MemberData(nameof(Seeds))]
    public async Task A_correction_and_its_reverse_leave_adjustments_that_sum_to_zero(int seed)
    {
        var market = new RandomMarket(seed);
        var (day, (old, corrected)) = (market.Day.Iso(), market.Correction());
        await ImportAsync(market.Tables());
        var first = (await RowsAsync("settle", day)).Pick(Totals);

        await CorrectAsync("There", RandomMarket.TablesOf(corrected));
        await RunAsync("settle", day);
        await CorrectAsync("And back", RandomMarket.TablesOf(old));

        Assert.Equal(first, (await RowsAsync("settle", day)).Pick(Totals));
        var adjustments = await RowsAsync("adjustments", day);
        Assert.Equal(["There", "And back"], adjustments.Pick("reason").Distinct());
        Assert.All(adjustments.GroupBy(row => (row["party"], row["product"], row["component"])), same =>
            Assert.Equal(0, same.Sum("amount_eur"))
        );
    }

    [Fact]
    public async Task With_eight_writers_an_answer_as_of_a_position_never_changes()
    {
        await ImportAsync([.. Exchange(), .. Exchange("2025-06-03")]);
        ConcurrentDictionary<string, string> seen = [];
        var writers = Task.WhenAll(
            Enumerable
                .Range(0, 8)
                .Select(writer =>
                    Task.Run(async () =>
                    {
                        for (var round = 0; round < 3; round++)
                        {
                            // Both days get one price, so half of an import would show.
                            var price = 100 + 10 * writer + round;
                            await CorrectAsync(
                                $"Writer {writer}",
                                BelgianPrice(price),
                                BelgianPrice(price, "2025-06-03")
                            );
                            await RunAsync("settle", "2025-06");
                            var position = await PositionAsync();
                            seen[position] = await AnswerAsync(position);
                        }
                    })
                )
        );
        await writers;

        Assert.True(seen.Count > 2);
        foreach (var (position, answer) in seen)
        {
            Assert.Equal(answer, await AnswerAsync(position));
            Assert.Single(
                (await RowsAsync("inputs", "2025-06", "--area", "BE", "--kind", "price", "--as-of", position))
                    .Pick("value")
                    .Distinct()
            );
        }
        var log = await RowsAsync("log");
        var times = log.ConvertAll(row => MarketTime.ParseInstant(row["exact_time"]));
        Assert.Equal(Enumerable.Range(1, log.Count).Select(position => $"{position}"), log.Pick("position"));
        Assert.Equal(times.Order(), times);

        // Every run was of the inputs that stood when it was recorded, and follows the run before it.
        foreach (var run in log.Where(row => row["type"] == "day-settled").Pick("commit_end").Distinct())
            Assert.Equal(["settled", "settled"], (await RowsAsync("days", "--as-of", run)).Pick("state"));
        var firstRun = await RowsAsync(
            "positions",
            "2025-06",
            "--party",
            "ELIA",
            "--as-of",
            log.First(row => row["type"] == "day-settled")["position"]
        );
        Assert.Equal(
            (await RowsAsync("positions", "2025-06", "--party", "ELIA")).Sum("amount_eur"),
            firstRun.Sum("amount_eur")
                + (await RowsAsync("adjustments", "2025-06", "--party", "ELIA")).Sum("amount_eur")
        );

        async Task<string> AnswerAsync(string position) =>
            await RunAsync("positions", "2025-06", "--as-of", position)
            + (await RunAsync("log", "--as-of", position, "--format", "csv")).Output;
    }
}
