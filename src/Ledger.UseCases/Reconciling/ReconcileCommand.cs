using Ledger.Formats.Collecting;
using Ledger.Formats.Files;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Reconciling;

/// <param name="Query">Its period is that of figures which name no time.</param>
/// <param name="ToleranceEur">For each figure.</param>
/// <param name="IsComplete">Whether the file should have every party and product, and not only those that it names.</param>
public sealed record Reconcile(
    InputFile File,
    ReportQuery Query,
    decimal ToleranceEur = 0,
    bool IsComplete = false,
    bool ShowsAll = false,
    ReadOptions? Options = null
) : ICommand;

/// <summary>Holds someone else's figures against those of the latest runs, summed to the detail that theirs have. It records nothing.</summary>
public sealed class ReconcileCommand() : Command<Reconcile>("reconcile")
{
    private static readonly FileParameter Theirs = new(
        "file",
        "FILE",
        "Figures by line, day or month: party, amount_eur, and any of start, day, month, product, component, area, from, to"
    );
    private static readonly Parameter<DayRange> OnlyPeriod = Common.OptionalPeriod with
    {
        IsArgument = false,
        Help = "The days of figures that name no time. Default: all days",
    };
    private static readonly Parameter<decimal> Tolerance = Parameter.Number(
        "tolerance",
        "EUR",
        "How far each figure may be off. Default: 0"
    );
    private static readonly Parameter<bool> Complete = Parameter.Flag(
        "complete",
        "The file should have every party and product"
    );
    private static readonly Parameter<bool> ShowsAll = Parameter.Flag("all", "List the figures that agree too");

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Auditing,
            Title = "Reconcile",
            Summary = "Compare someone else's figures with ours",
            Details =
                "It ends with status 1 on a difference, and with status 3 on an unsettled day. Where a difference equals a known correction, it names that correction.",
            Right = Right.ReadOwn,
            Parameters =
            [
                Theirs,
                OnlyPeriod,
                Tolerance,
                Complete,
                ShowsAll,
                Common.AsOf,
                Common.Party,
                .. ReadingParameters.OfValues,
            ],
            Columns = ComparisonTable.Columns,
            Examples = ["reconcile agent-june.csv --tolerance 0.05", "reconcile totals.csv --period 2025-06"],
        };

    public override Reconcile Read(Arguments given) =>
        new(
            given.Files(Theirs)[0],
            new(given.Get(OnlyPeriod), given.Get(Common.AsOf), given.Get(Common.Party)),
            given.Get(Tolerance),
            given.Get(Complete),
            given.Get(ShowsAll),
            given.ValueOptions()
        );

    public override async Task<Report> RunAsync(Reconcile command, LedgerSession session)
    {
        var snapshot = await session.SnapshotAsync(command.Query.AsOf);
        return ReportOf(await Comparison.MakeAsync(command, snapshot, session), command, snapshot.At);
    }

    internal static Report ReportOf(Comparison comparison, Reconcile command, LogPoint at) =>
        ComparisonTable.Of(
            command.File.Name,
            at,
            command.ShowsAll ? comparison.All : comparison.Differences,
            command.ToleranceEur
        ) with
        {
            HasDifference = comparison.Differences.Count > 0,
            Notices = comparison.Notices,
        };
}
