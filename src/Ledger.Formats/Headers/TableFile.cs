using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Files;
using Ledger.Formats.Grids;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Headers;

/// <summary>
/// A file or sheet that should hold a table. It is read in stages: its cells, its header, the meaning of its columns, its
/// shape, and last its values.
/// </summary>
internal sealed class TableFile(Document document, IReadOnlyList<Grid> grids, IExpectedTables expected) : IReadable
{
    private static readonly Names NoNames = new(new([]));

    private bool? _definesNames;

    public Document Document => document;

    /// <summary>It is known once the table has been read.</summary>
    public string Format { get; private set; } = "";

    /// <summary>The text is not UTF-8, and no encoding was named.</summary>
    public bool HasAssumedEncoding { get; init; }

    public bool DefinesNames =>
        _definesNames ??= new HeaderSearch(grids, expected, NoNames, [], new()).FindByOwnNames()?.DefinesNames == true;

    public HeaderSearch Search(Names names, FactBook reference, ReadOptions options) =>
        new(grids, expected, names, expected.RecordedLayouts(reference), options);

    public long Read(Intake intake)
    {
        // The options describe the files of data, and not a register or a layout that comes with them.
        var options = DefinesNames ? new() : intake.Options;
        var search = Search(intake.Names, intake.Reference, options);
        var fit = search.Find() ?? throw WhyUnknown(search, intake);
        if (fit.Layout?.DeclineByFileName?.Invoke(Path.GetFileName(document.Name)) is { } cause)
            throw new DeclinedException(cause);

        new HeaderChecks(fit, intake).Check(search.Rivals, options);
        if (HasAssumedEncoding)
            intake.Notice(new EncodingAssumed());

        var conventions = new Conventions(fit, search.HeadingsOf(fit.Plan.Header), intake);
        var plan = expected.Adapt(conventions.Plan, intake);
        Format = plan.Format;
        var rows = SheetReader.Read(plan, intake);
        conventions.Warn(usedZone: intake.Table?.Zone is not null);
        return rows;
    }

    private Exception WhyUnknown(HeaderSearch search, Intake intake)
    {
        if (
            search
                .Headers.Select(found => expected.DeclineFor(found.Header.Headings))
                .FirstOrDefault(cause => cause is not null) is
            { } known
        )
            return new DeclinedException(known);

        var named = expected
            .RecordedLayouts(intake.Reference)
            .FirstOrDefault(layout => Table.Bare(layout.Name) == Table.Bare(intake.Options.Layout ?? ""));
        var fault = HeaderFaults.Explain(search, named);

        // A workbook often has sheets of notes and sums beside its tables.
        if (grids[0].Kind is not (GridKind.Workbook or GridKind.OldWorkbook) || HeaderFaults.IsNearlyATable(search))
            return fault;

        if (DoubtAbout(grids[0]) is { } doubt)
            intake.Warn(doubt);
        return new DeclinedException(new SheetPassedOver(fault.Cause));
    }

    /// <summary>A sheet that is passed over may continue another, or say how the others are meant.</summary>
    private static Message? DoubtAbout(Grid sheet)
    {
        var first = sheet.Top[0].Cells;
        if (first.Any(TimeSpelling.IsTime) && first.Any(cell => NumberSpelling.Of(cell).IsNumber))
            return new SheetWithoutHeader();

        return (
            from row in sheet.Top
            let text = string.Join(' ', row.Cells.Where(cell => cell != ""))
            where row.Cells.Count(cell => cell != "") <= 2
            let topic = ProseDoubts.InNotes(text)
            where topic is not null
            select new ProseNotApplied(Excerpt.From(text), topic.Value)
        ).FirstOrDefault();
    }
}
