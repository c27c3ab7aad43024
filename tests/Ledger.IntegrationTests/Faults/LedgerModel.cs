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
        _imports[position] = values;
    }

    public void Withdraw(long import) => Assert.True(_imports.Remove(import));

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

    private sealed record Statement(string Day, string Party, decimal Energy, decimal Income, string By)
    {
        public decimal Eur => Energy + Income;

        public string Status { get; set; } = "draft";

        public bool IsOutdated { get; set; }
    }
}
