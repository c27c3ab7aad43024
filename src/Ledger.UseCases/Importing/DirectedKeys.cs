using Ledger.Domain.Inputs;
using Ledger.Formats.Faults;
using Ledger.UseCases.Plausibility;

namespace Ledger.UseCases.Importing;

/// <summary>Finds sharing keys for a whole border that leave a recorded key for one of its directions in force.</summary>
internal static class DirectedKeys
{
    public static IEnumerable<Warning> Warnings(IReadOnlyList<Fact> facts, FactBook recorded)
    {
        var keys = facts.Where(fact => fact.Table == FactTables.SharingKeys).ToLookup(fact => fact.Key);
        return from fact in keys.SelectMany(same => same)
            let row = fact.Rows[0]
            where row.Cells is { } cells && cells.Find("from") is null
            let border = new Border(new(row.Cells!["area_a"]), new(row.Cells["area_b"]))
            from directed in border.Routes().Select(SharingKey.SubjectOf)
            where !keys.Contains(directed)
            from piece in recorded
                .During(fact.Valid, FactTables.SharingKeys, directed)
                .Where(piece => piece.Rows.Count > 0)
                .Take(1)
            select new Warning(new DirectedKeyStays(row.Source, row.Row, border, directed, piece.Days))
            {
                Scope = new(piece.Days),
            };
    }
}

/// <param name="Directed">This key stays in force on those days.</param>
public sealed record DirectedKeyStays(Source Source, int Row, Border Border, string Directed, DayRange Days)
    : Message,
        IPlaced;
