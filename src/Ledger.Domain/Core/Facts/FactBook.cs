namespace Ledger.Domain.Core.Facts;

/// <summary>Facts in the order in which they were recorded, and what they leave in force on any day.</summary>
public sealed class FactBook(IEnumerable<Fact> facts)
{
    private readonly Dictionary<string, ILookup<string, Fact>> _tables = facts
        .GroupBy(fact => fact.Table)
        .ToDictionary(table => table.Key, table => table.ToLookup(fact => fact.Key));

    public IEnumerable<Fact> All => _tables.Values.SelectMany(table => table.SelectMany(history => history));

    public FactBook With(IEnumerable<Fact> later) => new(All.Concat(later));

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
            .Aggregate((IReadOnlyList<Cells>)[], (earlier, fact) => fact.Over(earlier));

    public IEnumerable<Cells> On(LocalDate day, string table) => Keys(table).SelectMany(key => On(day, table, key));

    /// <summary>
    /// Gives what is in force for one thing during <paramref name="days"/>, in pieces in which it stays the same.
    /// </summary>
    public IEnumerable<(DayRange Days, IReadOnlyList<Cells> Rows)> During(DayRange days, string table, string key) =>
        days.CutBy(History(table, key).Select(fact => fact.Valid))
            .Select(piece => (piece, On(piece.First, table, key)));

    /// <summary>Gives every row of a table that is in force on some day.</summary>
    public IEnumerable<Cells> Ever(string table) =>
        Keys(table).SelectMany(key => During(DayRange.All, table, key)).SelectMany(piece => piece.Rows);
}
