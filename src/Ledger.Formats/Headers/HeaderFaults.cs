using Ledger.Formats.Faults;
using Ledger.Formats.Grids;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Headers;

/// <summary>Says why a file has no header that can be read. It names a table only where the headings leave no doubt.</summary>
internal static class HeaderFaults
{
    private const int MostHeadingsListed = 12;

    /// <summary>Gives the row that looks most like a header, and how well it fits its nearest table if it fits any.</summary>
    public static (Grid Grid, TableHeader Header, HeaderFit? Fit)? Likeliest(HeaderSearch search)
    {
        if (search.Incomplete.Where(fit => fit.Known > 1).MaxBy(Nearness) is { } nearest)
            return (nearest.Plan.Grid, nearest.Plan.Header, nearest);

        var rows = search.Headers.Where(found => found.Header.FirstRow == found.Header.LastRow).ToList();
        return
            rows.Count > 0
            && rows.MaxBy(found => found.Header.Headings.Count(heading => heading != "" && !HeaderRows.IsData(heading)))
                is var (grid, header)
            ? (grid, header, null)
            : null;
    }

    /// <summary>Tells whether a sheet is so near to a table that it cannot be meant as anything else.</summary>
    public static bool IsNearlyATable(HeaderSearch search) =>
        search.Incomplete.Any(fit => fit.Known > Math.Max(fit.Missing.Count, 2));

    public static FaultException Explain(HeaderSearch search, Layout? named)
    {
        if (Likeliest(search) is not var (_, header, nearest))
            return new(new NoKnownHeader([], []));
        if (named is not null)
            return new(
                new HeaderLacksHeadings(
                    named.Name,
                    Listed(
                        search
                            .Headers.Select(found => LayoutMatch.LackingIn(found.Header, named))
                            .MinBy(lacking => lacking.Count)!
                    )
                )
            );

        var unknown = nearest?.Unknown().Select(heading => heading.Heading)
            ?? header.Headings.Where(heading => heading != "");
        var isOnlyNear =
            nearest is not null
            && nearest.Known >= 2 * nearest.Missing.Count
            && nearest.Plan.Columns.Any(column => !Roles.OfTime.Contains(column.Column))
            && !search.Incomplete.Any(other =>
                other.Plan.Table != nearest.Plan.Table && Nearness(other) == Nearness(nearest)
            );
        Message cause = isOnlyNear
            ? new HeaderLacksColumns(nearest!.Plan.Format, [.. nearest.Missing], Listed(unknown))
            : new NoKnownHeader(Listed(nearest?.Plan.Columns.Select(column => column.Heading) ?? []), Listed(unknown));
        return new(cause, row: header.FirstRow == 0 ? null : header.FirstRow);
    }

    public static TextList Listed(IEnumerable<string> headings) =>
        [
            .. headings
                .Take(MostHeadingsListed + 1)
                .Select((heading, index) => index < MostHeadingsListed ? Excerpt.From(heading) : "…"),
        ];

    /// <summary>A file may well leave out its product, but hardly the values that its table is about.</summary>
    private static (int, bool, int, int) Nearness(HeaderFit fit) =>
        (
            fit.Known - fit.Missing.Count,
            fit.Missing.All(column => fit.Plan.Table.MeasureOf(column.Split('|')[0]) == Measure.None),
            fit.Known,
            fit.Plan.Header.FirstRow - fit.Plan.Header.LastRow
        );
}
