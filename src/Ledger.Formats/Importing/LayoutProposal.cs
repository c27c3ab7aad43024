using Ledger.Evidence.KeptBytes;
using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Files;
using Ledger.Formats.Headers;
using Ledger.Formats.Sheets;
using Ledger.Formats.Tables;
using Ledger.Formats.Values;

namespace Ledger.Formats.Importing;

/// <summary>What is proposed for one heading of a file.</summary>
/// <param name="Column">It is a column of the table, one of its roles, or <c>ignore</c>.</param>
/// <param name="Set">The values that a heading of a wide table gives to other columns, as a layout has them.</param>
public sealed record ProposedColumn(
    string Heading,
    IReadOnlyList<string> Samples,
    string Column,
    string? Unit,
    string? Set,
    string? Spellings
);

/// <summary>A first draft of the layout of someone's file, from its headings and from what its first cells look like.</summary>
/// <param name="IsKnown">Whether the file can be read as it is.</param>
/// <param name="Constants">The values for the whole file, as a layout has them. That of a missing column is left empty.</param>
/// <param name="Missing">The columns that the file lacks, and that a constant must give.</param>
public sealed record LayoutProposal(
    string File,
    string Table,
    bool IsKnown,
    IReadOnlyList<ProposedColumn> Columns,
    string Constants,
    IReadOnlyList<string> Missing
)
{
    private const int MostSamples = 3;

    /// <summary>Lists all that a column may mean in the layout's table.</summary>
    public IReadOnlyList<string> Choices =>
        [ColumnRule.Ignore, .. TableCatalog.All.Where(table => table.Name == Table).SelectMany(Roles.Of)];

    /// <summary>Proposes a layout for the first table among the files that is not known, or else for the first of all.</summary>
    /// <returns>Null if none of them has a table.</returns>
    /// <exception cref="RefusedException">A file cannot be opened.</exception>
    public static LayoutProposal? For(IReadOnlyList<InputFile> files, FactBook reference, ReadOptions options)
    {
        using var spill = new Spill();
        var (remarks, names) = (new Remarks(), new Names(reference));
        List<LayoutProposal> proposals = [];
        foreach (var given in files)
        {
            remarks.Guard(given.Name, () =>
            {
                var file = given.Seekable(spill);
                var tables = new Archives(spill)
                    .Unpack(new(file, new(), null, file.Open))
                    .Where(document => !SideFiles.Includes(document))
                    .SelectMany(document => new InputRecognition().Recognise(document, options, remarks))
                    .OfType<TableFile>();
                proposals.AddRange(
                    tables.Select(table => For(table, names, reference, options)).OfType<LayoutProposal>()
                );
            });
        }

        if (proposals.Count == 0)
            remarks.RefuseOnFaults(new NoTableToDescribe());
        return proposals.Where(proposal => !proposal.IsKnown).MaxBy(proposal => proposal.Columns.Count)
            ?? proposals.FirstOrDefault();
    }

    private static LayoutProposal? For(TableFile file, Names names, FactBook reference, ReadOptions options)
    {
        var search = file.Search(names, reference, options);
        var found = search.Find();
        if (found is { Plan.IsPublished: false })
            return Of(file, found.Plan, isKnown: true);

        var likeliest = found is null ? HeaderFaults.Likeliest(search) : (found.Plan.Grid, found.Plan.Header, found);
        if (likeliest is not var (grid, header, _) || header.Headings.Count(heading => heading != "") < 2)
            return null;

        var chosen = options.Constants.GetValueOrDefault(HeaderSearch.TableOption);
        var drafts =
            from table in TableCatalog.All
            where chosen is null || Sheets.Table.Bare(table.Name) == Sheets.Table.Bare(chosen)
            let fit = TableMatch.ByAnyNames(
                table,
                grid,
                header,
                search.HeadingsOf(header),
                names,
                options.Constants,
                isChosen: chosen is not null
            )
            let plan = Completed(fit, search.HeadingsOf(header), names)
            orderby fit.Exact
                + fit.Known
                + plan.Columns.Count
                - 2 * HeaderFit.MissingIn(plan).Count
                + (table.TakesBareValues ? 2 : 0) descending
            select plan;
        return Of(file, drafts.First(), isKnown: found is not null);
    }

    /// <summary>Gives each heading that is not understood the first open column that its cells look like.</summary>
    private static SheetPlan Completed(HeaderFit fit, IReadOnlyList<Heading> headings, Names names)
    {
        var plan = fit.Plan;
        foreach (var (index, heading) in fit.Unknown())
        {
            var (samples, unit) = (plan.Header.SamplesOf(index).ToList(), headings[index].Unit);
            var open = LooksLike(samples, plan, unit, names)
                .Where(column => Roles.Of(plan.Table).Contains(column) && !IsGiven(column));
            if (samples.Count > 0 && open.FirstOrDefault() is { } meant)
                plan = plan with
                {
                    Columns =
                    [
                        .. plan.Columns,
                        new(index, heading, meant) { Unit = plan.Table.MeasureOf(meant) > Measure.Plain ? unit : null },
                    ],
                };
        }

        return plan;

        bool IsGiven(string column) =>
            plan.Columns.Any(meaning =>
                meaning.Column == column || (Roles.OfStart.Contains(column) && Roles.OfStart.Contains(meaning.Column))
            );
    }

    private static IEnumerable<string> LooksLike(List<string> samples, SheetPlan plan, Unit? unit, Names names) =>
        samples switch
        {
            _ when samples.TrueForAll(sample => TimeSpelling.SplitInterval(sample) is not null) => [Roles.Interval],
            _ when samples.TrueForAll(sample => TimeSpelling.IsTime(sample) && TimeSpelling.IsDate(sample)) =>
            [
                Roles.Date,
                "valid_from",
                "valid_to",
            ],
            _ when samples.TrueForAll(TimeSpelling.IsTime) => ["start", "end", "activated_at"],
            _ when samples.TrueForAll(sample => names.FindWritten(sample) is not null) =>
            [
                "area",
                "area_a",
                "area_b",
                "from",
                "to",
            ],
            _ when samples.TrueForAll(sample => names.FindRoute(sample) is not null) => [Roles.Border],
            _ when samples.TrueForAll(sample => Directions.Find(sample) is not null) => ["direction"],
            _ when samples.TrueForAll(sample => Unit.Find(sample) is not null) =>
            [
                Unit.Find(samples[0])!.Measure == Measure.Money ? Roles.Currency : Roles.Unit,
            ],
            _ when samples.TrueForAll(sample => new Heading(sample, names).Qualifiers.ContainsKey("product")) =>
            [
                "product",
            ],
            _ when samples.TrueForAll(sample => NumberSpelling.Of(Unit.Split(sample).Number).IsNumber) => HeaderFit
                .MissingIn(plan)
                .SelectMany(column => column.Split('|'))
                .Where(column =>
                    plan.Table.MeasureOf(column) is not Measure.None and var measure && unit?.Fits(measure) != false
                ),
            _ => [],
        };

    private static LayoutProposal Of(TableFile file, SheetPlan plan, bool isKnown)
    {
        var columns =
            from heading in plan.Header.Headings.Index()
            where heading.Item != ""
            let meaning = plan.Columns.FirstOrDefault(column => column.Index == heading.Index)
            select new ProposedColumn(
                heading.Item,
                [.. plan.Header.SamplesOf(heading.Index).Take(MostSamples).Select(sample => Excerpt.From(sample, 40))],
                meaning?.Column ?? ColumnRule.Ignore,
                meaning?.Unit?.Text,
                meaning is { Sets.Count: > 0 } ? Spelled(meaning.Sets) : null,
                meaning?.Spellings is { } spellings ? Spelled(spellings) : null
            );
        List<string> missing = [.. HeaderFit.MissingIn(plan).Select(column => column.Split('|')[0])];
        var constants = Spelled(plan.Constants.Concat(missing.Select(column => KeyValuePair.Create(column, ""))));
        return new(file.Document.Name, plan.Table.Name, isKnown, [.. columns], constants, missing);

        static string Spelled(IEnumerable<KeyValuePair<string, string>> pairs) =>
            string.Join("; ", pairs.Select(pair => $"{pair.Key}={pair.Value}"));
    }
}

/// <summary>None of the files has rows and columns that a layout could describe.</summary>
public sealed record NoTableToDescribe : Message;
