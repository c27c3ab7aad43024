using Ledger.Domain.Inputs;

namespace Ledger.Formats.Collecting;

/// <summary>Finds two rows of one key that cannot both hold, without comparing every pair where a key has many rows.</summary>
internal static class RowClashes
{
    private const int MostComparedInPairs = 16;

    /// <returns>The indexes of the two rows, or null if there are none.</returns>
    public static (int Earlier, int Later)? Find(IFactRules table, IReadOnlyList<FactRow> rows)
    {
        if (rows.Count <= MostComparedInPairs)
            return InPairs(table, rows);
        if (rows.Index().FirstOrDefault(row => row.Item.Cells is null) is { Item: not null } erasing)
            return (0, Math.Max(erasing.Index, 1));
        return table.Name switch
        {
            FactTables.CapacityAdjustments or FactTables.ConstraintBids => InTime(
                table,
                rows,
                FactTables.GivenInterval
            ),
            FactTables.BorderSets or FactTables.Suspensions => InTime(table, rows, FirstMoment),
            _ => InPairs(table, rows),
        };

        static Interval FirstMoment(Cells row) =>
            MarketTime.ParseInstant(row["start"]) is var start ? new(start, start + Duration.Epsilon) : default;
    }

    private static (int, int)? InPairs(IFactRules table, IReadOnlyList<FactRow> rows)
    {
        for (var later = 1; later < rows.Count; later++)
        {
            for (var earlier = 0; earlier < later; earlier++)
            {
                if (rows[later].Cells is not { } one || rows[earlier].Cells is not { } other || table.Clash(one, other))
                    return (earlier, later);
            }
        }
        return null;
    }

    /// <summary>Compares only rows whose times overlap, for tables in which no others can clash.</summary>
    private static (int, int)? InTime(IFactRules table, IReadOnlyList<FactRow> rows, Func<Cells, Interval> timeOf)
    {
        var times = rows.Select(row => timeOf(row.Cells!)).ToArray();
        List<int> running = [];
        foreach (var next in Enumerable.Range(0, rows.Count).OrderBy(index => times[index].Start))
        {
            running.RemoveAll(index => times[index].End <= times[next].Start);
            foreach (var index in running)
            {
                if (table.Clash(rows[next].Cells!, rows[index].Cells!))
                    return (Math.Min(index, next), Math.Max(index, next));
            }
            running.Add(next);
        }
        return null;
    }
}
