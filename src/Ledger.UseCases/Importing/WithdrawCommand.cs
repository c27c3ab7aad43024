using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.UseCases.Banking;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Requesting;

namespace Ledger.UseCases.Importing;

/// <param name="Import">Any event of the import names it.</param>
public sealed record WithdrawImport(long Import, string Reason) : ICommand;

/// <summary>Retracts an import by a new event. What it had replaced is in force again.</summary>
public sealed class WithdrawCommand() : Command<WithdrawImport>("withdraw")
{
    private static readonly Columns<Row> Columns = new()
    {
        { "position", row => row.Withdrawal },
        { "import", row => row.Import.Position },
        { "files", row => string.Join(", ", row.Import.Event.Files.Select(file => file.Name)) },
        { "days", row => row.Import.Header.Days?.ToString() },
    };

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Recording,
            Title = "Withdraw an import",
            Summary = "Retract an import, by a new event",
            Details = "What it had replaced is in force again.",
            Right = Right.Settle,
            MayWait = true,
            Parameters = [ImportLookup.Number, Common.Reason],
            Columns = Columns,
            IsSingle = true,
            Examples = ["withdraw 42 --reason \"the wrong month's file\""],
        };

    public override WithdrawImport Read(Arguments given) =>
        new(given.Get(ImportLookup.Number), given.Get(Common.Reason));

    public override async Task<Report> RunAsync(WithdrawImport command, LedgerSession session)
    {
        var reason = Reasons.Required(command.Reason);
        session.Ledger.WarmUp();
        var before = await session.SnapshotAsync();
        var import = await ImportLookup.FindAsync(before, command.Import);
        var earlyImpact = await Impact.OfAsync(before, await DecideAsync(before, import, reason), null, session);
        return await session.Ledger.Gate.PassAsync(
            async commit =>
            {
                var snapshot = await commit.SnapshotAsync(before);
                var events = await DecideAsync(snapshot, import, reason);
                var impact = await Impact.OfAsync(snapshot, events, earlyImpact, session);
                if (impact.Effect.NeedsApproval)
                    return await RequestLog.MakeAsync(
                        new(reason, import.Position, [], ReadingChoices.None, impact.Effect),
                        import.Header.Days,
                        impact.Notices,
                        commit,
                        session
                    );

                var earlier = snapshot.Withdrawals.FirstOrDefault(withdrawal =>
                    withdrawal.Event.Import == import.Position
                );
                var position = earlier?.Position ?? await commit.AppendAsync(session.Actor, events);
                return Report.OfOne("Withdrawal", commit.Head, new Row(position, import), Columns) with
                {
                    Notices =
                    [
                        earlier is null
                            ? new ImportRetracted(import.Position)
                            : new AlreadyWithdrawn(import.Position, position),
                    ],
                };
            },
            session.Cancellation
        );
    }

    /// <returns>No event for an import that is withdrawn already.</returns>
    internal static async Task<IReadOnlyList<PendingEvent>> DecideAsync(
        Snapshot snapshot,
        Recorded<ImportRecorded> import,
        string reason
    ) =>
        snapshot.IsWithdrawn(import.Position)
            ? []
            :
            [
                PendingEvent.Of(
                    new ImportWithdrawn(import.Position, import.Header.CommitEnd, reason),
                    import.Header.Days
                ),
                .. await BankImport.UndoAsync(import.Header, reason, snapshot),
            ];

    private sealed record Row(long Withdrawal, Recorded<ImportRecorded> Import);
}

public sealed record ImportRetracted(long Import) : Message;

public sealed record AlreadyWithdrawn(long Import, long Withdrawal) : Message;
