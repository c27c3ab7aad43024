using Ledger.Evidence.EventFormats;

namespace Ledger.Formats.Reports;

/// <summary>One cell of a report. Its type decides how each format writes it.</summary>
public readonly record struct Value(
    string? Text = null,
    Money? Money = null,
    decimal? Number = null,
    long? Whole = null,
    Instant? Time = null
)
{
    public bool IsNumeric => Money is not null || Number is not null || Whole is not null;

    public static implicit operator Value(string? text) => new(Text: text);

    public static implicit operator Value(Money? money) => new(Money: money);

    public static implicit operator Value(decimal? number) => new(Number: number);

    public static implicit operator Value(long? whole) => new(Whole: whole);

    public static implicit operator Value(Instant? time) => new(Time: time);

    /// <summary>The most decimals that one of the numbers has, so that a column can align them.</summary>
    public static int DecimalsOf(IEnumerable<Value> values) =>
        values.Max(value =>
            value.Number is { } number && Micros.Text(number).Split('.') is [_, var decimals]
                ? decimals.Length
                : (int?)0
        ) ?? 0;

    /// <summary>For people: with thousands marks, and in market time.</summary>
    public string ForPeople(int? decimals = null) =>
        Money?.Eur.ToString("N2")
        ?? (
            Number is { } number
                ? decimal.Parse(Micros.Text(number)).ToString($"N{decimals ?? DecimalsOf([this])}")
                : null
        )
        ?? Time?.Local()
        ?? ToString();

    /// <summary>For programs: euros with two decimals, other numbers with up to six, times in UTC.</summary>
    public override string ToString() =>
        Text
        ?? Money?.ToString()
        ?? Whole?.ToString()
        ?? Time?.Iso()
        ?? (Number is { } number ? Micros.Text(number) : "");
}

/// <summary>A table of results, which can be read once.</summary>
public sealed record Report(string Title, LogPoint AsOf, IReadOnlyList<string> Columns, IAsyncEnumerable<Value[]> Rows)
{
    /// <summary>What the reader must know to take the rows rightly, such as days that are stale. Complete once they are read.</summary>
    public IReadOnlyList<string> Notices { get; init; } = [];

    /// <summary>What holds for all rows. Formats for people show it once, and those for programs as further columns.</summary>
    public IReadOnlyList<(string Name, Value Value)> Details { get; init; } = [];

    /// <summary>Lines that say it better than a table, for the terminal.</summary>
    public IReadOnlyList<string>? Narrative { get; init; }

    /// <summary>Totals for people. Formats for programs leave them out.</summary>
    public Report? Summary { get; init; }

    /// <summary>Whether the report is one record, so that its JSON is an object rather than an array.</summary>
    public bool IsSingle { get; init; }

    /// <summary>Whether a check found a difference.</summary>
    public bool HasDifference { get; init; }

    /// <summary>Whether a check left something out for lack of data.</summary>
    public bool HasGaps { get; init; }

    /// <summary>With these of its columns, in this order.</summary>
    public Report Only(params IReadOnlyList<string> columns)
    {
        int[] indexes = [.. columns.Select(column => Columns.Index().First(own => own.Item == column).Index)];
        return this with
        {
            Columns = columns,
            Rows = Rows.Select(row => Array.ConvertAll(indexes, index => row[index])),
        };
    }

    /// <summary>With its details as columns.</summary>
    public Report Flat() =>
        Details.Count == 0
            ? this
            : this with
            {
                Columns = [.. Columns, .. Details.Select(detail => detail.Name)],
                Rows = Rows.Select(row => (Value[])[.. row, .. Details.Select(detail => detail.Value)]),
                Details = [],
            };

    public static Report Of<T>(string title, LogPoint asOf, IEnumerable<T> rows, Columns<T> columns) =>
        Of(title, asOf, rows.ToAsyncEnumerable(), columns);

    public static Report Of<T>(string title, LogPoint asOf, IAsyncEnumerable<T> rows, Columns<T> columns) =>
        new(title, asOf, [.. columns.Keys], rows.Select(row => columns.Values.Select(value => value(row)).ToArray()));
}

/// <summary>The columns of a report by name, in order.</summary>
public sealed class Columns<T> : OrderedDictionary<string, Func<T, Value>>;
