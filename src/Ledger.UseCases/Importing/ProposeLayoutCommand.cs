using Ledger.Formats.Collecting;
using Ledger.Formats.Files;
using Ledger.Formats.Importing;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Importing;

/// <param name="Options">Their layout is the name for the new one.</param>
public sealed record ProposeLayout(IReadOnlyList<InputFile> Files, ReadOptions Options) : ICommand;

/// <summary>A proposed layout as a table that can be imported, with the proposal behind it.</summary>
public sealed record LayoutDraft : Report
{
    public LayoutDraft(Report table, string name, LayoutProposal proposal)
        : base(table) => (Name, Proposal) = (name, proposal);

    public string Name { get; }

    public LayoutProposal Proposal { get; }
}

/// <summary>Proposes a layout for someone's file. It records nothing.</summary>
public sealed class ProposeLayoutCommand() : Command<ProposeLayout>("layout")
{
    private static readonly FileParameter Sample = new("file", "FILE", "A file that has the layout");

    private static readonly Columns<Row> Columns = new()
    {
        { "layout", row => row.Name },
        { "table", row => row.Table },
        { "heading", row => row.Column?.Heading },
        { "column", row => row.Column?.Column },
        { "unit", row => row.Column?.Unit },
        { "set", row => row.Column is null ? row.Constants : row.Column.Set },
        { "spellings", row => row.Column?.Spellings },
        { "zone", row => row.Options?.Zone?.Name },
        { "decimal", row => row.Options?.Mark?.ToString().ToLowerInvariant() },
        { "dates", row => row.Options?.Dates?.ToString().ToLowerInvariant() },
    };

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Recording,
            Title = "Proposed layout",
            Summary = "Propose a layout for a file whose headings are not known",
            Details = "It writes a table of layouts. Correct that where needed, and import it.",
            Right = Right.Import,
            Parameters =
            [
                Sample,
                ReadingParameters.Layout with
                {
                    Help = "The name for the layout. Default: that of the file",
                },
                .. ReadingParameters.OfColumns,
            ],
            Columns = Columns,
            Examples = ["layout tarife.csv --layout elia-tariffs --set product=imbalance --out layout.csv"],
        };

    public override ProposeLayout Read(Arguments given) => new(given.Files(Sample), given.ReadOptions());

    public override async Task<Report> RunAsync(ProposeLayout command, LedgerSession session)
    {
        var snapshot = await session.SnapshotAsync();
        var proposal = LayoutProposal.For(command.Files, snapshot.Reference, command.Options with { Layout = null })
            ?? throw new RefusedException(new NoTableToDescribe());
        var name = command.Options.Layout ?? NameFor(proposal.File);
        var table = TableOf(name, proposal, command.Options) with
        {
            Notices = [new LayoutProposed(proposal.Table, proposal.IsKnown, proposal.Missing)],
        };
        return new LayoutDraft(table, name, proposal);
    }

    /// <summary>Writes a layout as the table of layouts has it. Its last row says what holds for the whole file.</summary>
    public static Report TableOf(string name, LayoutProposal layout, ReadOptions options)
    {
        List<Row> rows = [.. layout.Columns.Select(column => new Row(name, layout.Table, column))];
        if (layout.Constants != "" || options is not { Zone: null, Mark: null, Dates: null })
            rows.Add(new(name, layout.Table, null, layout.Constants, options));
        return Report.Of($"Layout of {layout.File}", default, rows, Columns) with { UsualFormat = OutputFormat.Csv };
    }

    /// <summary>The next file of the same sender has other digits in its name, so those are left out.</summary>
    private static string NameFor(string file) =>
        string.Join(
                '-',
                string.Concat(
                        Path.GetFileName(file).Split('.')[0].Select(letter => char.IsLetter(letter) ? letter : ' ')
                    )
                    .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                    .Take(4)
                    .DefaultIfEmpty("unnamed")
            )
            .ToLowerInvariant();

    private sealed record Row(
        string Name,
        string Table,
        ProposedColumn? Column,
        string? Constants = null,
        ReadOptions? Options = null
    );
}

/// <param name="IsKnown">Whether the file can be read without the layout.</param>
/// <param name="Missing">The columns that the file lacks, whose values the user must fill in.</param>
public sealed record LayoutProposed(string Table, bool IsKnown, IReadOnlyList<string> Missing) : Message;
