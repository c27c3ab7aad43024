namespace Ledger.Formats.Reports;

/// <summary>A table of results, which can be read once.</summary>
public record Report(string Title, LogPoint AsOf, IReadOnlyList<string> Columns, IAsyncEnumerable<Value[]> Rows)
    : Answer(AsOf)
{
    /// <summary>What holds for all rows. Formats for people show it once, and those for programs as further columns.</summary>
    public IReadOnlyList<(string Name, Value Value)> Details { get; init; } = [];

    /// <summary>Lines that say it better than a table, for the terminal.</summary>
    public IReadOnlyList<string>? Narrative { get; init; }

    /// <summary>Where another program reads the narrative, this begins its comments. The heading and the notices are then written so.</summary>
    public string? CommentMark { get; init; }

    /// <summary>The file that a command has recorded. The command line writes it, unless a format for the table is named.</summary>
    public FileAnswer? File { get; init; }

    /// <summary>Totals for people. Formats for programs leave them out.</summary>
    public Report? Summary { get; init; }

    /// <summary>Tells whether the report is one record, so that its JSON is an object rather than an array.</summary>
    public bool IsSingle { get; init; }

    /// <summary>The format for a user who names none.</summary>
    public OutputFormat UsualFormat { get; init; }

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
        new(title, asOf, columns.Names, rows.Select(columns.ValuesOf));

    public static Report OfOne<T>(string title, LogPoint asOf, T row, Columns<T> columns) =>
        Of(title, asOf, [row], columns) with
        {
            IsSingle = true,
        };
}
