using Ledger.Formats.Sheets;

namespace Ledger.Formats.Headers;

/// <summary>Where the meaning of a header comes from. An earlier source goes before a later one.</summary>
internal enum FitSource
{
    RecordedLayout,
    PublishedLayout,
    OwnTable,

    /// <summary>A recorded layout knows some of the headings, but the file has more.</summary>
    PartOfRecordedLayout,
}

/// <summary>Says how well a header fits a table, and what its columns then mean.</summary>
/// <param name="Missing">The required columns that nothing gives. An item such as <c>mw|mwh</c> asks for either.</param>
internal sealed record HeaderFit(FitSource Source, SheetPlan Plan, IReadOnlyList<string> Missing)
{
    public Layout? Layout { get; init; }

    /// <summary>How many headings are the very names of their columns.</summary>
    public int Exact { get; init; }

    /// <summary>The places of the columns that are passed over on purpose.</summary>
    public IReadOnlyList<int> Ignored { get; init; } = [];

    /// <summary>A column that two headings mean.</summary>
    public string? Repeated { get; init; }

    /// <summary>What had to be guessed.</summary>
    public IReadOnlyList<Message> Warnings { get; init; } = [];

    public int Known => Plan.Columns.DistinctBy(column => column.Index).Count() + Ignored.Count;

    public bool IsComplete => Missing.Count == 0 && Plan.Columns.Count > 0;

    /// <summary>Lists the headings that mean nothing, each with its place.</summary>
    public List<(int Index, string Heading)> Unknown()
    {
        var known = Plan.Columns.Select(column => column.Index).Concat(Ignored).ToHashSet();
        return [.. Plan.Header.Headings.Index().Where(heading => heading.Item != "" && !known.Contains(heading.Index))];
    }

    /// <summary>Lists the required columns of a plan's table that neither a column nor a constant gives.</summary>
    public static List<string> MissingIn(SheetPlan plan)
    {
        var (table, records) = (plan.Table, plan.Records());
        return [.. table.Required.Where(required => !records.TrueForAll(record => Gives(record, required)))];

        bool Gives(RecordPlan record, string required)
        {
            if (required.Split('|').Any(Has))
                return true;
            if (Roles.SidesIn(table) is var (from, to) && (required == from || required == to))
                return Has(Roles.Border);

            var hasLength = table.IsSeries || Has(Roles.Resolution);
            return table.HasIntervals
                && required switch
                {
                    "start" => Roles.OfStart.Any(Has) || (Has("end") && hasLength),
                    "end" => Has(Roles.Interval)
                        || Has(Roles.Quarter)
                        || Has(Roles.Hour)
                        || (Roles.OfStart.Any(Has) && hasLength),
                    _ => false,
                };

            bool Has(string column) =>
                record.Constants.ContainsKey(column) || record.Columns.Any(meaning => meaning.Column == column);
        }
    }
}
