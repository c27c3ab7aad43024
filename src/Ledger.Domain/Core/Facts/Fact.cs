using System.Collections.Immutable;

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
    private readonly ImmutableSortedDictionary<string, string> _values;

    private Cells(ImmutableSortedDictionary<string, string> values) => _values = values;

    public static Cells None { get; } = new(ImmutableSortedDictionary.Create<string, string>(StringComparer.Ordinal));

    /// <summary>Gets the values in ordinal order of column.</summary>
    public IEnumerable<KeyValuePair<string, string>> Values => _values;

    public string this[string column] => _values[column];

    public static Cells Of(params IEnumerable<(string Column, string? Value)> values) =>
        values.Aggregate(None, (cells, cell) => cells.With(cell.Column, cell.Value));

    /// <summary>Gives one spelling for a set of rows, whatever their order.</summary>
    public static string Canonical(IEnumerable<Cells> rows) =>
        string.Join("; ", rows.Select(row => row.ToString()).Order(StringComparer.Ordinal));

    public string? Find(string column) => _values.GetValueOrDefault(column);

    /// <summary>Reads a number in millionths, or null from an empty cell.</summary>
    public long? MicrosOf(string column) => Find(column) is { } text ? Micros.From(decimal.Parse(text)) : null;

    /// <summary>Reads a list, whose items are separated by spaces.</summary>
    public string[] Items(string column) => Find(column)?.Split(' ') ?? [];

    public Cells With(string column, string? value) =>
        new(value is null ? _values.Remove(column) : _values.SetItem(column, value));

    public Cells Without(params IEnumerable<string> columns) => new(_values.RemoveRange(columns));

    /// <summary>
    /// Writes <c>column=value</c> pairs, with <c>\</c> before each <c>\</c>, <c>,</c> and <c>;</c> of a value.
    /// </summary>
    public override string ToString() =>
        string.Join(
            ", ",
            _values.Select(cell =>
                $"{cell.Key}={cell.Value.Replace("\\", "\\\\").Replace(",", "\\,").Replace(";", "\\;")}"
            )
        );
}

/// <summary>Where values came from: a kept file and, in an archive, the member.</summary>
public sealed record Source(Digest Sha256, string File, string? Member = null)
{
    public override string ToString() => Member is null ? File : $"{File}:{Member}";
}
