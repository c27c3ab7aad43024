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
    private readonly List<GivenLine> _lines = [];

    public void Add(IFactRules table, Document document, int row, FactLine line)
    {
        lock (_lines)
        {
            if (_lines.Count >= Bounds.MostFactRows)
                throw new FaultException(new InputLimitExceeded(InputLimit.FactRows, Bounds.MostFactRows));
            _lines.Add(new(table, document, row, line));
        }
    }

    /// <summary>Hands over the facts of the rows added since the last call, by table and key.</summary>
    public List<Fact> Drain()
    {
        List<Fact> facts = [];
        var things = _lines
            .OrderBy(line => line.Table.Name, StringComparer.Ordinal)
            .ThenBy(line => line.Line.Key, StringComparer.Ordinal)
            .ThenBy(line => line.Document.Name, StringComparer.Ordinal)
            .ThenBy(line => line.Row)
            .GroupBy(line => (line.Table, line.Line.Key));
        foreach (var thing in things)
        {
            var (table, key) = thing.Key;
            foreach (var days in DayRange.All.CutBy(thing.Select(line => line.Line.Valid)))
            {
                var lines = thing
                    .Where(line => line.Line.Valid.Contains(days.First))
                    .GroupBy(line => $"{line.Line.Cells}|{string.Join(',', FactMarks.Columns(line.Line.Keeps))}")
                    .ToList();
                if (lines.Count == 0)
                    continue;
                var fact = new Fact(
                    table.Name,
                    key,
                    days,
                    [
                        .. lines
                            .Select(same => same.First())
                            .Select(line => new FactRow(line.Document.Source, line.Row, line.Line.Cells)),
                    ],
                    FactMarks.Joined([.. lines[0].Select(line => line.Line.Keeps)])
                );
                Check(table, fact);
                facts.Add(fact);
            }
        }
        _lines.Clear();
        return facts;
    }

    private void Check(IFactRules table, Fact fact)
    {
        foreach (var (index, row) in fact.Rows.Index())
        {
            if (
                fact
                    .Rows.Take(index)
                    .FirstOrDefault(other =>
                        row.Cells is null || other.Cells is null || table.Clash(row.Cells, other.Cells)
                    ) is
                { } earlier
            )
            {
                var otherFile = earlier.Source == row.Source ? null : earlier.Source.ToString();
                remarks.Fault(
                    row.Source,
                    row.Row,
                    null,
                    new ConflictingRows(fact.Key, fact.Valid, row.Cells, earlier.Cells, otherFile, earlier.Row)
                );
                return;
            }
        }
        if (fact.Over([]) is [_, ..] rows && table.Check(rows) is { } fault)
            remarks.Fault(
                fact.Rows[0].Source,
                fact.Rows[0].Row,
                fault.Column,
                new FaultOfKey(fact.Key, fact.Valid, fault.Cause)
            );
    }

    private readonly record struct GivenLine(IFactRules Table, Document Document, int Row, FactLine Line);
}
