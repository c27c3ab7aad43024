namespace Ledger.Domain.Core.Facts;

/// <summary>Facts in the order in which they were recorded, and what they leave in force on any day.</summary>
public sealed class FactBook
{
    private readonly Dictionary<string, ILookup<string, Fact>> _tables;
    private readonly IReadOnlyList<DatedOverriding> _ways;

    /// <summary>Makes a book whose facts override each other as <see cref="Fact.Over"/> says.</summary>
    public FactBook(IEnumerable<Fact> facts)
        : this(ByTableAndKey(facts), []) { }

    private FactBook(Dictionary<string, ILookup<string, Fact>> tables, IReadOnlyList<DatedOverriding> ways) =>
        (_tables, _ways) = (tables, ways);

    public IEnumerable<Fact> All => _tables.Values.SelectMany(table => table.SelectMany(history => history));

    public FactBook With(IEnumerable<Fact> later) => new(ByTableAndKey(All.Concat(later)), _ways);

    /// <summary>Gives the same facts, overriding each other in one way on every day.</summary>
    public FactBook Under(IOverriding overriding) => Under([new DatedOverriding(DayRange.All, overriding)]);

    /// <summary>Gives the same facts, overriding each other in the way of each day.</summary>
    public FactBook Under(IReadOnlyList<DatedOverriding> ways) => new(_tables, ways);

    /// <summary>Gives the way of a day, or null where <see cref="Fact.Over"/> holds.</summary>
    public IOverriding? OverridingOn(LocalDate day) => _ways.FirstOrDefault(way => way.Days.Contains(day))?.Overriding;

    /// <summary>Gives what is in force on a day once <paramref name="later"/> is recorded.</summary>
    public IReadOnlyList<Cells> Apply(Fact later, IReadOnlyList<Cells> earlier, LocalDate day) =>
        earlier.Count > 0 && OverridingOn(day) is { } overriding
            ? overriding.Apply(later, earlier)
            : later.Over(earlier);

    /// <summary>Cuts a range wherever the way of overriding may change.</summary>
    public IEnumerable<DayRange> CutByOverriding(DayRange days) => days.CutBy(_ways.Select(way => way.Days));

    public IEnumerable<string> Keys(string table) =>
        _tables.TryGetValue(table, out var keys)
            ? keys.Select(history => history.Key).Order(StringComparer.Ordinal)
            : [];

    /// <summary>Gives all that was said about one thing, oldest first.</summary>
    public IEnumerable<Fact> History(string table, string key) =>
        _tables.TryGetValue(table, out var keys) ? keys[key] : [];

    public IReadOnlyList<Cells> On(LocalDate day, string table, string key) =>
        History(table, key)
            .Where(fact => fact.Valid.Contains(day))
            .Aggregate((IReadOnlyList<Cells>)[], (earlier, fact) => Apply(fact, earlier, day));

    public IEnumerable<Cells> On(LocalDate day, string table) => Keys(table).SelectMany(key => On(day, table, key));

    /// <summary>
    /// Gives what is in force for one thing during <paramref name="days"/>, in pieces in which it stays the same.
    /// </summary>
    public IEnumerable<(DayRange Days, IReadOnlyList<Cells> Rows)> During(DayRange days, string table, string key) =>
        days.CutBy(History(table, key).Select(fact => fact.Valid)).SelectMany(piece => WhileSame(piece, table, key));

    /// <summary>Gives every row of a table that is in force on some day.</summary>
    public IEnumerable<Cells> Ever(string table) =>
        Keys(table)
            .SelectMany(key =>
                History(table, key).ToList() is [var only]
                    ? only.Over([])
                    : During(DayRange.All, table, key).SelectMany(piece => piece.Rows)
            );

    private static Dictionary<string, ILookup<string, Fact>> ByTableAndKey(IEnumerable<Fact> facts) =>
        facts.GroupBy(fact => fact.Table).ToDictionary(table => table.Key, table => table.ToLookup(fact => fact.Key));

    /// <summary>Cuts days that have the same facts, but only where another way of overriding gives other rows.</summary>
    private List<(DayRange Days, IReadOnlyList<Cells> Rows)> WhileSame(DayRange days, string table, string key)
    {
        List<(DayRange Days, IReadOnlyList<Cells> Rows)> pieces = [];
        foreach (var piece in CutByOverriding(days))
        {
            var rows = On(piece.First, table, key);
            if (pieces is [.., var last] && Cells.Canonical(last.Rows) == Cells.Canonical(rows))
                pieces[^1] = (new(last.Days.First, piece.Last), rows);
            else
                pieces.Add((piece, rows));
        }
        return pieces;
    }
}
