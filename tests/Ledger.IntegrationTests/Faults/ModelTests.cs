using System.Collections.Concurrent;
using Ledger.App.CommandLine;

namespace Ledger.IntegrationTests.Faults;

/// <summary>Users act at once, each from a seeded script. The log must then read as if they had taken turns.</summary>
[Slow]
public sealed class ModelTests : LedgerTest
{
    private const int Steps = 20;
    private const string Period = "2025-06";
    private static readonly string[] Users = ["anna", "ben", "carla"];
    private static readonly string[] Days = [Day, "2025-06-03"];

    // Every commit that was acknowledged, by the position of its first event.
    private readonly ConcurrentDictionary<long, Action<LedgerModel>> _commits = [];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, FaultTest.Rounds)];

    [Theory, MemberData(nameof(Seeds))]
    public async Task At_every_position_the_ledger_is_what_a_simple_model_says(int seed)
    {
        await UseBlankDatabaseAsync();
        await RunAsync("init", "--user", "founder");
        var start = long.Parse(await PositionAsync());
        await Task.WhenAll(Users.Select((user, index) => Task.Run(() => ActAsync(user, new(seed * 10 + index)))));

        var (model, log) = (new LedgerModel(), await RowsAsync("log"));
        foreach (
            var first in log.Skip((int)start)
                .Where(row => row["type"] != "key-registered")
                .DistinctBy(row => row["commit_end"])
        )
        {
            var (position, end) = (long.Parse(first["position"]), first["commit_end"]);
            Assert.True(_commits.TryRemove(position, out var commit), $"No one was told of commit {position}.");
            commit(model);
            // The middle of a commit stands for its end.
            await AssertAgreesAsync(model, seed % 2 == 0 ? end : $"{position}");
        }
        Assert.Empty(_commits);
        Assert.Superset(new HashSet<string> { "import-recorded", "day-settled" }, log.Pick("type").ToHashSet());
        await RunAsync("verify");
    }

    private static string TableOf(Quantity quantity, int value) =>
        quantity.Name == "flow"
            ? $"{FlowHeader}mfrr-sa,FR,BE,{Quarter(quantity.Day)},{value}"
            : $"{PriceHeader}mfrr-sa,{quantity.Name},{Quarter(quantity.Day)},{value}";

    private async Task ActAsync(string user, Random random)
    {
        List<long> imports = [];
        for (var step = 0; step < Steps; step++)
        {
            var (day, choice) = (Days[random.Next(Days.Length)], random.Next(10));
            if (choice < 3 || step == 0)
            {
                // Few values, so that corrections are often reversed.
                var values = Days.SelectMany(_ => LedgerModel.Names, (each, name) => new Quantity(each, name))
                    .Where(quantity => step == 0 || (quantity.Day, quantity.Name) == (day, "BE") || random.Next(6) == 0)
                    .ToDictionary(quantity => quantity, _ => 40 * random.Next(1, 4));
                string[] reason = choice == 0 && step > 0 ? [] : ["--reason", "Republished"];
                if (
                    await DoAsync(
                        user,
                        ["import", .. values.Select(value => Write(TableOf(value.Key, value.Value))), .. reason],
                        (model, at) => model.Import(at, values, reason is not [])
                    ) is
                    { } import
                )
                    imports.Add(import);
            }
            else if (choice == 3 && imports is [_, ..])
            {
                var import = imports[random.Next(imports.Count)];
                await DoAsync(user, ["withdraw", $"{import}", "--reason", "Wrong file"], (model, _) =>
                    model.Withdraw(import)
                );
            }
            else if (choice < 8)
            {
                await DoAsync(user, ["settle", day], (model, _) => model.Settle(day));
                if (choice > 5)
                    await DoAsync(user, ["issue", day], (model, _) => model.Issue(day, user));
            }
            else
            {
                await DoAsync(user, ["approve", day], (model, _) => model.Approve(day, user));
            }
        }
    }

    /// <returns>Where the command's commit begins, if it made one.</returns>
    private async Task<long?> DoAsync(string user, string[] command, Action<LedgerModel, long> effect)
    {
        var outcome = await TryAsync([.. command, "--user", user]);
        Assert.True(outcome.Status is ExitStatus.Done or ExitStatus.Refused or ExitStatus.Gaps, outcome.Error);
        var commits = (await RowsAsync("log", "--by", user))
            .Where(row => row["type"] != "key-registered")
            .GroupBy(row => row["commit_end"], row => long.Parse(row["position"]))
            .Select(commit => commit.First())
            .Where(position => !_commits.ContainsKey(position))
            .ToList();
        if (commits is [])
            return null;
        outcome.Expect(ExitStatus.Done);
        var position = Assert.Single(commits);
        _commits[position] = model => effect(model, position);
        return position;
    }

    private async Task AssertAgreesAsync(LedgerModel model, string position)
    {
        Assert.Equal(
            model.Inputs,
            (await AskAsync("inputs"))
                .Select(row => $"{row["start"][..10]},{(row["kind"] == "flow" ? "flow" : row["area"])},{row["value"]}")
                .Order()
        );
        Assert.Equal(model.Days, (await AskAsync("days")).Pick("day,state"));
        Assert.Equal(
            model.Daily,
            (await AskAsync("daily"))
                .GroupBy(row => $"{row["day"]},{row["party"]}")
                .Where(same => same.Sum("amount_eur") != 0)
                .Select(same => $"{same.Key},{same.Sum("amount_eur"):0.00}")
                .Order()
        );
        Assert.Equal(model.Statements, (await AskAsync("statements")).Pick("days,party,status,amount_eur").Order());

        Task<List<Dictionary<string, string>>> AskAsync(string verb) => RowsAsync(verb, Period, "--as-of", position);
    }
}
