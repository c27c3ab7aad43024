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

    private readonly ConcurrentQueue<long> _requests = [];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, FaultTest.Rounds)];

    [Theory, MemberData(nameof(Seeds))]
    public async Task At_every_position_the_ledger_is_what_a_simple_model_says(int seed)
    {
        await UseBlankDatabaseAsync();
        await RunAsync("init", "--user", "founder");
        var start = long.Parse(await PositionAsync());
        await CloseFirstDayAsync();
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
        Assert.Superset(
            new HashSet<string>
            {
                "import-recorded",
                "day-settled",
                "period-closed",
                "change-requested",
                "request-approved",
            },
            log.Pick("type").ToHashSet()
        );
        await RunAsync("verify");
    }

    private static string TableOf(Quantity quantity, int value) =>
        quantity.Name == "flow"
            ? $"{FlowHeader}mfrr-sa,FR,BE,{Quarter(quantity.Day)},{value}"
            : $"{PriceHeader}mfrr-sa,{quantity.Name},{Quarter(quantity.Day)},{value}";

    /// <summary>One day is closed from the start, so that every seed has requests. The users may close the other.</summary>
    private async Task CloseFirstDayAsync()
    {
        var values = Days.SelectMany(_ => LedgerModel.Names, (day, name) => new Quantity(day, name))
            .ToDictionary(quantity => quantity, quantity => quantity.Name == "BE" ? 80 : 40);
        await ImportAsync("anna", values, hasReason: false);
        foreach (var day in Days)
        {
            await DoAsync("anna", ["settle", day], (model, _) => model.Settle(day));
            await DoAsync("anna", ["issue", day], (model, _) => model.Issue(day, "anna"));
            await DoAsync("ben", ["approve", day], (model, _) => model.Approve(day, "ben"));
        }

        await DoAsync("ben", ["close", Day], (model, _) => model.Close(Day));
        await ImportAsync("anna", new() { [new(Day, "BE")] = 120 }, hasReason: true);
        await DecideAsync("ben", _requests.Single(), approves: true);
    }

    private async Task ActAsync(string user, Random random)
    {
        List<long> imports = [];
        for (var step = 0; step < Steps; step++)
        {
            var (day, choice) = (Days[random.Next(Days.Length)], random.Next(15));
            if (choice < 3)
            {
                // Few values, so that corrections are often reversed.
                var values = Days.SelectMany(_ => LedgerModel.Names, (each, name) => new Quantity(each, name))
                    .Where(quantity => (quantity.Day, quantity.Name) == (day, "BE") || random.Next(6) == 0)
                    .ToDictionary(quantity => quantity, _ => 40 * random.Next(1, 4));
                if (await ImportAsync(user, values, hasReason: choice > 0) is { } import)
                    imports.Add(import);
            }
            else if (choice == 3 && imports is [_, ..])
            {
                var import = imports[random.Next(imports.Count)];
                await DoAsync(
                    user,
                    ["withdraw", $"{import}", "--reason", "Wrong file"],
                    (model, _) => model.Withdraw(import),
                    (model, at) => model.Request(at, user, null, import)
                );
            }
            else if (choice < 8)
            {
                await DoAsync(user, ["settle", day], (model, _) => model.Settle(day));
                if (choice > 5)
                    await DoAsync(user, ["issue", day], (model, _) => model.Issue(day, user));
            }
            else if (choice < 10)
                await DoAsync(user, ["approve", day], (model, _) => model.Approve(day, user));
            else if (choice == 10)
                await DoAsync(user, ["close", Days[1]], (model, _) => model.Close(Days[1]));
            else if (
                await DecideAsync(user, _requests.TakeLast(random.Next(1, 4)).First(), approves: choice < 14) is
                { } import
            )
                imports.Add(import);
        }
    }

    private Task<long?> ImportAsync(string user, Dictionary<Quantity, int> values, bool hasReason) =>
        DoAsync(
            user,
            [
                "import",
                .. values.Select(value => Write(TableOf(value.Key, value.Value))),
                .. hasReason ? ["--reason", "Republished"] : Array.Empty<string>(),
            ],
            (model, at) => model.Import(at, values, hasReason),
            (model, at) => model.Request(at, user, values, null)
        );

    private Task<long?> DecideAsync(string user, long request, bool approves) =>
        DoAsync(
            user,
            approves ? ["request", "approve", $"{request}"] : ["request", "reject", $"{request}", "--reason", "No"],
            (model, at) => model.Decide(at, request, user, approves)
        );

    /// <param name="asRequest">It takes the place of the effect where the command has to wait.</param>
    /// <returns>Where the command's commit begins, if it made one that is no request.</returns>
    private async Task<long?> DoAsync(
        string user,
        string[] command,
        Action<LedgerModel, long> effect,
        Action<LedgerModel, long>? asRequest = null
    )
    {
        var outcome = await TryAsync([.. command, "--user", user]);
        Assert.True(
            outcome.Status is ExitStatus.Done or ExitStatus.Refused or ExitStatus.Gaps or ExitStatus.Waiting,
            outcome.Error
        );
        var commits = (await RowsAsync("log", "--by", user))
            .Where(row => row["type"] != "key-registered")
            .GroupBy(row => row["commit_end"], row => long.Parse(row["position"]))
            .Select(commit => commit.First())
            .Where(position => !_commits.ContainsKey(position))
            .ToList();
        if (commits is [])
            return null;

        var position = Assert.Single(commits);
        if (outcome.Status == ExitStatus.Waiting)
        {
            _commits[position] = model => asRequest!(model, position);
            _requests.Enqueue(position);
            return null;
        }

        outcome.Expect(ExitStatus.Done);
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

        Assert.Equal(model.Requests, (await AskAsync("requests")).Pick("request,status,user"));

        Task<List<Dictionary<string, string>>> AskAsync(string verb) => RowsAsync(verb, Period, "--as-of", position);
    }
}
