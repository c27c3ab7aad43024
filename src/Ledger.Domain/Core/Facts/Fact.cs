namespace Ledger.Domain.Core.Facts;

/// <summary>
/// What an import says about one thing that is not a series: an area, a border's sharing key, an activation. On the
/// days that it is <paramref name="Valid"/>, it replaces what was said about the same key before.
/// </summary>
/// <param name="Keeps">
/// These columns were left empty, and so keep their earlier value. It may also hold <see cref="FactMarks"/>.
/// </param>
public sealed record Fact(
    string Table,
    string Key,
    DayRange Valid,
    IReadOnlyList<FactRow> Rows,
    IReadOnlyList<string> Keeps
)
{
    /// <summary>
    /// Gives what is in force once this overrides <paramref name="earlier"/>, under version 1 of the rules.
    /// </summary>
    public IReadOnlyList<Cells> Over(IReadOnlyList<Cells> earlier) =>
        [
            .. Rows.Select(row => row.Cells)
                .OfType<Cells>()
                .Select(given =>
                    earlier is [var old]
                        ? FactMarks
                            .Columns(Keeps)
                            .Aggregate(given, (cells, column) => cells.With(column, old.Find(column)))
                        : given
                ),
        ];
}

/// <param name="Cells">It is null in a row that erases.</param>
public sealed record FactRow(Source Source, int Row, Cells? Cells);

/// <summary>A row of a table, with each value in its one canonical spelling. Empty cells are left out.</summary>
public sealed class Cells
{
    // An import may hold a million rows, so a row is two arrays, in ordinal order of column. Rows may share the first.
    private readonly string[] _columns;
    private readonly string[] _values;

    private Cells(string[] columns, string[] values) => (_columns, _values) = (columns, values);

    public static Cells None { get; } = new([], []);

    /// <summary>Gets the values in ordinal order of column.</summary>
    public IEnumerable<KeyValuePair<string, string>> Values => _columns.Zip(_values, KeyValuePair.Create);

    public string this[string column] => Find(column) ?? throw new KeyNotFoundException($"The row has no '{column}'.");

    public static Cells Of(params IEnumerable<(string Column, string? Value)> values) =>
        values.Aggregate(None, (cells, cell) => cells.With(cell.Column, cell.Value));

    /// <summary>Gives one spelling for a set of rows, whatever their order.</summary>
    public static string Canonical(IEnumerable<Cells> rows) =>
        string.Join("; ", rows.Select(row => row.ToString()).Order(StringComparer.Ordinal));

    public string? Find(string column) => Array.IndexOf(_columns, column) is >= 0 and var index ? _values[index] : null;

    /// <summary>Reads a number in millionths, or null from an empty cell.</summary>
    public long? MicrosOf(string column) => Find(column) is { } text ? Micros.From(decimal.Parse(text)) : null;

    /// <summary>Reads a list, whose items are separated by spaces.</summary>
    public string[] Items(string column) => Find(column)?.Split(' ') ?? [];

    public Cells With(string column, string? value)
    {
        var index = Array.BinarySearch(_columns, column, StringComparer.Ordinal);
        if (index < 0)
            return value is null ? this : new(Inserted(_columns, ~index, column), Inserted(_values, ~index, value));
        return value is null
            ? new(Removed(_columns, index), Removed(_values, index))
            : new(_columns, [.. _values.AsSpan(0, index), value, .. _values.AsSpan(index + 1)]);

        static string[] Inserted(string[] all, int at, string item) => [.. all.AsSpan(0, at), item, .. all.AsSpan(at)];

        static string[] Removed(string[] all, int at) => [.. all.AsSpan(0, at), .. all.AsSpan(at + 1)];
    }

    public Cells Without(params IEnumerable<string> columns) =>
        columns.Aggregate(this, (cells, column) => cells.With(column, null));

    /// <summary>Gives the same row, made of equal parts that other rows have too.</summary>
    internal Cells Sharing(Func<string[], string[]> columns, Converter<string, string> text) =>
        new(columns(_columns), Array.ConvertAll(_values, text));

    /// <summary>
    /// Writes <c>column=value</c> pairs, with <c>\</c> before each <c>\</c>, <c>,</c> and <c>;</c> of a value.
    /// </summary>
    public override string ToString() =>
        string.Join(
            ", ",
            Values.Select(cell =>
                $"{cell.Key}={cell.Value.Replace("\\", "\\\\").Replace(",", "\\,").Replace(";", "\\;")}"
            )
        );
}

/// <summary>Where values came from: a kept file and, in an archive, the member.</summary>
public sealed record Source(Digest Sha256, string File, string? Member = null)
{
    public override string ToString() => Member is null ? File : $"{File}:{Member}";
}
