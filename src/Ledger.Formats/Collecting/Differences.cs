namespace Ledger.Formats.Collecting;

/// <summary>Spells out the cells in which two versions of a fact differ.</summary>
public static class Differences
{
    /// <summary>Lists the cells in which <paramref name="row"/> differs from <paramref name="other"/>.</summary>
    public static string Describe(Cells? row, Cells? other)
    {
        if (row is null)
            return "void";
        var columns = row
            .Values.Concat(other?.Values ?? [])
            .Select(cell => cell.Key)
            .Distinct()
            .Where(column => row.Find(column) != other?.Find(column));
        return string.Join(
            ", ",
            columns
                .Select(column => $"{column}={row.Find(column) ?? "(none)"}")
                .DefaultIfEmpty("the same with other cells left empty")
        );
    }

    public static string Describe(IReadOnlyList<Cells> rows, IReadOnlyList<Cells> others) =>
        (rows, others) switch
        {
            ([], _) => "void",
            ([var row], [var other]) => Describe(row, other),
            _ => string.Join("; ", rows.Select(row => Describe(row.Without("id", "area_a", "area_b"), null))),
        };
}
