using System.Collections.ObjectModel;
using Ledger.Formats.Collecting;
using Ledger.Formats.Grids;
using Ledger.Formats.Values;

namespace Ledger.Formats.Sheets;

/// <summary>Says what one column of a file means.</summary>
/// <param name="Column">It is a column of the ledger's table, or one of the <see cref="Roles"/>.</param>
internal sealed record ColumnMeaning(int Index, string Heading, string Column)
{
    public Unit? Unit { get; init; }

    public ClockZone? Zone { get; init; }

    /// <summary>In a wide table, the heading also gives other columns their values, such as the area.</summary>
    public IReadOnlyDictionary<string, string> Sets { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>Translates the sender's own words in the column's cells.</summary>
    public IReadOnlyDictionary<string, string>? Spellings { get; init; }

    /// <summary>The column counts only in the rows for which this holds.</summary>
    public Func<Sheet, bool>? When { get; init; }
}

/// <summary>Says how to make one row of the ledger's table from a row of the file. A wide row makes several.</summary>
internal sealed record RecordPlan(
    IReadOnlyList<ColumnMeaning> Columns,
    IReadOnlyDictionary<string, string> Constants,
    Func<Sheet, bool>? When
);

/// <summary>Says all that is known about a table before its rows are read.</summary>
/// <param name="Format">Names the table or the published layout.</param>
/// <param name="Constants">The values of columns that the file lacks.</param>
internal sealed record SheetPlan(
    string Format,
    Table Table,
    Grid Grid,
    TableHeader Header,
    IReadOnlyList<ColumnMeaning> Columns,
    IReadOnlyDictionary<string, string> Constants
)
{
    /// <summary>A publisher has its own names for areas, and rows and columns that are not for the ledger.</summary>
    public bool IsPublished { get; init; }

    /// <summary>The recorded layout that the plan follows.</summary>
    public string? Layout { get; init; }

    public ZoneChoice Zone { get; init; } = new(ClockZone.Market, ZoneOrigin.Default);

    public DecimalMark? Mark { get; init; }

    public DateOrder? Dates { get; init; }

    /// <summary>The decimal mark that goes with the publisher, the separator or the language of the headings.</summary>
    public DecimalMark? LikelyMark { get; init; }

    /// <summary>Tells whether a heading is German or French. Then nothing may be assumed about the decimal mark.</summary>
    public bool HasContinentalWords { get; init; }

    /// <summary>The unit that a title names. It holds where a column names none.</summary>
    public Unit? TitleUnit { get; init; }

    /// <summary>The date of the first rows, where they give only a time of day.</summary>
    public string? FirstDate { get; init; }

    /// <summary>Tells whether the publisher's prices are whole cents that went through a binary number.</summary>
    public bool HasNoisyCents { get; init; }

    /// <summary>Makes a function that tells why a row is not for the ledger. It may read ahead.</summary>
    public Func<TableReading, Func<Sheet, PassOverCause?>>? Filter { get; init; }

    /// <summary>Tells whether a column, a heading or a constant gives one of the table's columns.</summary>
    public bool Gives(string column) =>
        Constants.ContainsKey(column)
        || Columns.Any(meaning => meaning.Column == column || meaning.Sets.ContainsKey(column));

    /// <summary>Gives the shape of the table: one record for each row if it is long, and several if it is wide.</summary>
    public List<RecordPlan> Records()
    {
        var shared = Columns.Where(column => column.Sets.Count == 0).ToList();
        List<RecordPlan> wide =
        [
            .. from column in Columns.Where(column => column.Sets.Count > 0)
            group column by (
                string.Join('\n', column.Sets.Select(pair => $"{pair.Key}={pair.Value}").Order(StringComparer.Ordinal)),
                column.When
            ) into same
            select new RecordPlan(
                [.. same, .. shared],
                new Dictionary<string, string>(same.First().Sets.UnionBy(Constants, pair => pair.Key)),
                same.Key.When
            ),
        ];
        return wide.Count > 0 ? wide : [new(shared, Constants, null)];
    }
}

/// <summary>The headings of a table, which may come from several rows, and what stands around them.</summary>
/// <param name="Titles">The texts of the rows above.</param>
/// <param name="Samples">The first rows below.</param>
internal sealed record TableHeader(
    int FirstRow,
    int LastRow,
    string[] Headings,
    IReadOnlyList<string> Titles,
    IReadOnlyList<string[]> Samples
)
{
    /// <summary>Gives the first cells below a heading that are not empty.</summary>
    public IEnumerable<string> SamplesOf(int index) =>
        Samples.Select(row => row.ElementAtOrDefault(index) ?? "").Where(cell => cell != "");
}
