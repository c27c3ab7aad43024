using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Reconciling;

public sealed record KeepReconciliation(Reconcile Request) : ICommand;

/// <summary>Reconciles, and records the file with the figures that differ. Users who only read may not do this.</summary>
public sealed class KeepReconciliationCommand() : Command<KeepReconciliation>("reconcile")
{
    private const int MostDifferences = 20_000;

    private static readonly ReconcileCommand Plain = new();
    private static readonly Column Number = new("reconciliation", ColumnType.Whole);

    public static Parameter<bool> Keep { get; } = Parameter.Flag("keep", "Record the file and the figures that differ");

    protected override Declaration Declare() =>
        Plain.Declaration with
        {
            Title = "Keep a reconciliation",
            Summary = "Compare someone else's figures with ours, and keep the result",
            Details =
                "The reconciliation is named by its event number. It can be shown again, and turned into a dispute.",
            Right = Right.Dispute,
            Columns = [.. ComparisonTable.Columns, Number],
            ChosenBy = Keep,
            Route = "reconciliations",
            Examples = ["reconcile elia-june.csv --keep"],
        };

    public override KeepReconciliation Read(Arguments given) => new(Plain.Read(given));

    public override async Task<Report> RunAsync(KeepReconciliation command, LedgerSession session)
    {
        var file = await Attachment.ReadAsync(command.Request.File, session.Cancellation);
        var request = command.Request with { File = file.AsInput };
        var snapshot = await session.SnapshotAsync(request.Query.AsOf);
        var comparison = await Comparison.MakeAsync(request, snapshot, session);
        if (comparison.Differences.Count > MostDifferences)
            throw new RefusedException(new TooManyDifferencesToKeep(comparison.Differences.Count, MostDifferences));

        var kept = new ReconciliationKept(
            file.File,
            [.. comparison.Theirs.Rows.Select(figure => figure.Key.Party).Distinct().Order()],
            session.OwnParty,
            snapshot.Position,
            comparison.Period,
            [.. comparison.Theirs.Columns.Order(StringComparer.Ordinal)],
            request.ToleranceEur,
            comparison.All.Count,
            comparison.Differences
        );
        var at = await session.Ledger.Gate.PassAsync(
            async commit =>
            {
                await file.KeepAsync(commit, session.Cancellation);
                await commit.AppendAsync(session.Actor, [PendingEvent.Of(kept, kept.Period)]);
                return commit.Head;
            },
            session.Cancellation
        );
        return ReconcileCommand.ReportOf(comparison, request, at) with
        {
            Details = [(Number.Name, (long?)at.Position)],
            Notices = [.. comparison.Notices, new ReconciliationWasKept(at.Position, kept.AsOf)],
        };
    }
}

public sealed record TooManyDifferencesToKeep(int Count, int Most) : Message;

public sealed record ReconciliationWasKept(long Reconciliation, long AsOf) : Message;
