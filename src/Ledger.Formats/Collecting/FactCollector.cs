using System.Text;
using Ledger.Formats.Faults;
using Ledger.Formats.Files;
using Ledger.Formats.Values;

namespace Ledger.Formats.Collecting;

/// <summary>Holds what one row says about a thing that is not a series.</summary>
/// <param name="Cells">They are null if the row erases the thing.</param>
public sealed record FactLine(string Key, DayRange Valid, Cells? Cells)
{
    /// <summary>These columns were left empty, and so keep their earlier value. It may also hold marks.</summary>
    public IReadOnlyList<string> Keeps { get; init; } = [];
}

/// <summary>Says how the rows of one table make facts.</summary>
public interface IFactRules
{
    string Name { get; }

    /// <summary>Tells whether two different rows under one key cannot both hold.</summary>
    bool Clash(Cells one, Cells other);

    /// <summary>Finds what is wrong with the rows of one key as a whole, if anything.</summary>
    FaultException? Check(IReadOnlyList<Cells> rows);
}

/// <summary>
/// Gathers rows from all documents into facts: one for each key and each range of days with the same rows.
/// </summary>
public sealed class FactCollector(Remarks remarks)
{
    private readonly CellPool _pool = new();
    private readonly Lock _lock = new();
    private List<GivenLine> _lines = [];
    private int _count;

    /// <exception cref="FaultException">The import has too many such rows.</exception>
    public void Add(IFactRules table, Document document, int row, FactLine line)
    {
        lock (_lock)
        {
            if (++_count > Bounds.MostFactRows)
            {
                // The import will be refused, so its rows need not be kept, sorted or checked.
                _lines = [];
                throw new FaultException(new InputLimitExceeded(InputLimit.FactRows, Bounds.MostFactRows));
            }
            var cells = line.Cells is null ? null : _pool.Share(line.Cells);
            _lines.Add(new(table, document, row, line.Key, line.Valid, cells, line.Keeps));
        }
    }

    /// <summary>Hands over the facts of the rows added since the last call, by table and key.</summary>
    public List<Fact> Drain()
    {
        var lines = _lines;
        _lines = [];
        lines.Sort(Compare);
        List<Fact> facts = [];
        for (int first = 0, next = 0; first < lines.Count; first = next)
        {
            while (next < lines.Count && lines[next].Table == lines[first].Table && lines[next].Key == lines[first].Key)
                next++;
            if (next == first + 1)
                facts.Add(FactOf(lines[first]));
            else
                facts.AddRange(FactsOf(lines[first..next]));
        }
        return facts;
    }

    private static int Compare(GivenLine one, GivenLine other)
    {
        var order = string.CompareOrdinal(one.Table.Name, other.Table.Name);
        if (order == 0)
            order = string.CompareOrdinal(one.Key, other.Key);
        if (order == 0)
            order = string.CompareOrdinal(one.Document.Name, other.Document.Name);
        return order == 0 ? one.Row.CompareTo(other.Row) : order;
    }

    private Fact FactOf(GivenLine only) =>
        Checked(
            only.Table,
            new(
                only.Table.Name,
                only.Key,
                only.Valid,
                [only.ToRow()],
                only.Keeps.Count == 0 ? only.Keeps : FactMarks.Joined([only.Keeps])
            )
        );

    /// <summary>Walks once through the dates of one key's rows, and makes a fact wherever the rows stay the same.</summary>
    private IEnumerable<Fact> FactsOf(List<GivenLine> thing)
    {
        var (table, key) = (thing[0].Table, thing[0].Key);
        var starting = Enumerable.Range(0, thing.Count).ToLookup(index => thing[index].Valid.First);
        List<int> valid = [];
        foreach (var days in DayRange.All.CutBy(thing.Select(line => line.Valid).Distinct()))
        {
            valid.RemoveAll(index => thing[index].Valid.Last < days.First);
            valid.AddRange(starting[days.First]);
            if (valid.Count == 0)
                continue;
            valid.Sort();

            // Only the digest of each row is kept, since one key may have a million rows.
            HashSet<Digest> seen = [];
            List<FactRow> rows = [];
            List<IReadOnlyList<string>> keeps = [];
            var first = DigestOf(thing[valid[0]]);
            foreach (var line in valid.Select(index => thing[index]))
            {
                var digest = DigestOf(line);
                if (seen.Add(digest))
                    rows.Add(line.ToRow());
                if (digest == first)
                    keeps.Add(line.Keeps);
            }
            yield return Checked(table, new(table.Name, key, days, rows, FactMarks.Joined(keeps)));
        }

        static Digest DigestOf(GivenLine line) =>
            Digest.Of(Encoding.UTF8.GetBytes($"{line.Cells}|{string.Join(',', FactMarks.Columns(line.Keeps))}"));
    }

    private Fact Checked(IFactRules table, Fact fact)
    {
        if (RowClashes.Find(table, fact.Rows) is var (earlierIndex, laterIndex))
        {
            var (earlier, row) = (fact.Rows[earlierIndex], fact.Rows[laterIndex]);
            var otherFile = earlier.Source == row.Source ? null : earlier.Source.ToString();
            remarks.Fault(
                row.Source,
                row.Row,
                null,
                new ConflictingRows(fact.Key, fact.Valid, row.Cells, earlier.Cells, otherFile, earlier.Row)
            );
        }
        else if (fact.Over([]) is [_, ..] rows && table.Check(rows) is { } fault)
        {
            remarks.Fault(
                fact.Rows[0].Source,
                fact.Rows[0].Row,
                fault.Column,
                new FaultOfKey(fact.Key, fact.Valid, fault.Cause)
            );
        }
        return fact;
    }

    private readonly record struct GivenLine(
        IFactRules Table,
        Document Document,
        int Row,
        string Key,
        DayRange Valid,
        Cells? Cells,
        IReadOnlyList<string> Keeps
    )
    {
        public FactRow ToRow() => new(Document.Source, Row, Cells);
    }
}
