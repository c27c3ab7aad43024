namespace Ledger.IntegrationTests.Faults;

/// <summary>The flow from FR to BE and the two prices, on one of the days.</summary>
internal readonly record struct Quantity(string Day, string Name);

/// <summary>
/// A ledger for one quarter-hour of mFRR a day, as dictionaries. It shares no code with the product. Each method is a commit
/// that the ledger acknowledged, and asserts that it was allowed at that point.
/// </summary>
internal sealed class LedgerModel
{
    public static readonly string[] Names = ["flow", "FR", "BE"];

    private readonly SortedDictionary<long, Dictionary<Quantity, int>> _imports = [];
    private readonly Dictionary<string, int?[]> _runs = [];
    private readonly List<Statement> _statements = [];

    private readonly HashSet<string> _closed = [];
    private readonly SortedDictionary<long, Change> _requests = [];

    public IEnumerable<string> Requests =>
        _requests.Select(request => $"{request.Key},{request.Value.Status},{request.Value.By}");

    public Dictionary<Quantity, int> InForce =>
        _imports
            .Values.SelectMany(values => values)
            .GroupBy(value => value.Key)
            .ToDictionary(same => same.Key, same => same.Last().Value);

    public IEnumerable<string> Inputs =>
        InForce.Select(value => $"{value.Key.Day},{value.Key.Name},{value.Value}").Order();

    public IEnumerable<string> Days =>
        InForce.Keys.Select(key => key.Day).Union(_runs.Keys).Order().Select(day => $"{day},{StateOf(day)}");

    public IEnumerable<string> Daily =>
        _runs
            .Keys.SelectMany(day =>
                Owed(day).Where(owed => owed.Value != 0).Select(owed => $"{day},{owed.Key},{owed.Value:0.00}")
            )
            .Order();

    public IEnumerable<string> Statements =>
        _statements
            .Where(statement => statement.Status != "rejected")
            .Select(statement => $"{statement.Day},{statement.Party},{statement.Status},{statement.Eur:0.00}")
            .Order();

    public void Import(long position, Dictionary<Quantity, int> values, bool hasReason)
    {
        Assert.True(hasReason || values.All(value => InForce.GetValueOrDefault(value.Key, value.Value) == value.Value));
        Assert.Empty(ClosedAmong(values));
        _imports[position] = values;
    }

    public void Withdraw(long import)
    {
        Assert.Empty(ClosedAmong(_imports[import]));
        _imports.Remove(import);
    }

    public void Close(string day)
    {
        Assert.Equal("settled", StateOf(day));
        Assert.Empty(Drafts(day));
        Assert.All(Owed(day), owed =>
            Assert.Equal(
                owed.Value,
                _statements
                    .Where(statement =>
                        (statement.Day, statement.Party, statement.Status) == (day, owed.Key, "approved")
                    )
                    .Sum(statement => statement.Eur)
            )
        );
        Assert.True(_closed.Add(day));
    }

    public void Request(long position, string user, Dictionary<Quantity, int>? values, long? withdraws)
    {
        Assert.NotEmpty(ClosedAmong(values ?? _imports[withdraws!.Value]));
        _requests[position] = new(user, values, withdraws, EffectOf(values, withdraws));
    }

    public void Decide(long position, long number, string user, bool approves)
    {
        var request = _requests[number];
        Assert.True(request.Status == "waiting" && request.By != user);
        request.Status = approves ? "approved" : "rejected";
        if (!approves)
            return;

        if (request.Effect is { } shown && EffectOf(request.Values, request.Withdraws) is { } now)
            Assert.Equal(shown, now);
        if (request.Values is { } values)
            _imports[position] = values;
        else
            _imports.Remove(request.Withdraws!.Value);
    }

    public void Settle(string day)
    {
        Assert.NotEqual("settled", StateOf(day));
        Assert.True(ValuesOf(day) is [null, _, _] or [_, not null, not null], "A gap was settled.");
        _runs[day] = ValuesOf(day);
        foreach (var draft in Drafts(day))
            draft.IsOutdated = true;
    }

    public void Issue(string day, string user)
    {
        Assert.Equal("settled", StateOf(day));
        foreach (var draft in Drafts(day).Where(draft => draft.IsOutdated))
            draft.Status = "rejected";
        foreach (var (party, parts) in Parts(day))
        {
            var stated = _statements.FindAll(statement =>
                (statement.Day, statement.Party) == (day, party) && statement.Status != "rejected"
            );
            var (energy, income) = (
                parts.Energy - stated.Sum(statement => statement.Energy),
                parts.Income - stated.Sum(statement => statement.Income)
            );
            if ((energy, income) != (0, 0))
                _statements.Add(new(day, party, energy, income, user));
        }
    }

    public void Approve(string day, string user)
    {
        Assert.Equal("settled", StateOf(day));
        Assert.NotEmpty(Drafts(day));
        foreach (var draft in Drafts(day))
        {
            Assert.False(draft.IsOutdated || draft.By == user);
            draft.Status = "approved";
        }
    }

    private List<string> ClosedAmong(Dictionary<Quantity, int> values) =>
        [.. values.Keys.Select(key => key.Day).Where(_closed.Contains).Distinct()];

    /// <returns>What a change would pay RTE on the closed days, or null where a value is missing before or after it.</returns>
    private decimal? EffectOf(Dictionary<Quantity, int>? values, long? withdraws)
    {
        var after = _imports
            .Where(import => import.Key != withdraws)
            .Select(import => import.Value)
            .Append(values ?? [])
            .SelectMany(each => each)
            .GroupBy(value => value.Key)
            .ToDictionary(same => same.Key, same => same.Last().Value);
        return _closed.Aggregate((decimal?)0, (sum, day) => sum + OfRte(after, day) - OfRte(InForce, day));

        static decimal? OfRte(Dictionary<Quantity, int> all, string day) =>
            Names.All(name => all.ContainsKey(new(day, name)))
                ? all[new(day, "flow")] * (all[new(day, "FR")] + all[new(day, "BE")]) / 8m
                : null;
    }

    private List<Statement> Drafts(string day) =>
        _statements.FindAll(statement => (statement.Day, statement.Status) == (day, "draft"));

    private int?[] ValuesOf(string day) =>
        Array.ConvertAll(Names, name => InForce.TryGetValue(new(day, name), out var value) ? value : (int?)null);

    private string StateOf(string day) =>
        !_runs.TryGetValue(day, out var settled) ? "unsettled"
        : settled.SequenceEqual(ValuesOf(day)) ? "settled"
        : "stale";

    private Dictionary<string, decimal> Owed(string day) =>
        Parts(day).ToDictionary(party => party.Key, party => party.Value.Energy + party.Value.Income);

    // Flows are multiples of 4 MW and prices are whole, so nothing is rounded.
    private Dictionary<string, (decimal Energy, decimal Income)> Parts(string day)
    {
        var (mwh, from, to) = ((_runs[day][0] ?? 0) / 4m, _runs[day][1] ?? 0, _runs[day][2] ?? 0);
        return new() { ["RTE"] = (mwh * from, mwh * (to - from) / 2), ["ELIA"] = (-mwh * to, mwh * (to - from) / 2) };
    }

    private sealed record Change(string By, Dictionary<Quantity, int>? Values, long? Withdraws, decimal? Effect)
    {
        public string Status { get; set; } = "waiting";
    }

    private sealed record Statement(string Day, string Party, decimal Energy, decimal Income, string By)
    {
        public decimal Eur => Energy + Income;

        public string Status { get; set; } = "draft";

        public bool IsOutdated { get; set; }
    }
}
