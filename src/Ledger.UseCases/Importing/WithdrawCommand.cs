using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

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
            Parameters = [ImportLookup.Number, Common.Reason],
            Columns = Columns,
            IsSingle = true,
            Examples = ["withdraw 42 --reason \"the wrong month's file\""],
        };

    public override WithdrawImport Read(Arguments given) =>
        new(given.Get(ImportLookup.Number), given.Get(Common.Reason));

    public override Task<Report> RunAsync(WithdrawImport command, LedgerSession session)
    {
        var reason = Reasons.Required(command.Reason);
        session.Ledger.WarmUp();
        return session.Ledger.Gate.PassAsync(
            async commit =>
            {
                var snapshot = await commit.SnapshotAsync();
                var import = await ImportLookup.FindAsync(snapshot, command.Import);
                var earlier = snapshot.Withdrawals.FirstOrDefault(withdrawal =>
                    withdrawal.Event.Import == import.Position
                );
                var withdrawn = new ImportWithdrawn(import.Position, import.Header.CommitEnd, reason);
                var position = earlier?.Position
                    ?? await commit.AppendAsync(session.Actor, [PendingEvent.Of(withdrawn, import.Header.Days)]);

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

    private sealed record Row(long Withdrawal, Recorded<ImportRecorded> Import);
}

public sealed record ImportRetracted(long Import) : Message;

public sealed record AlreadyWithdrawn(long Import, long Withdrawal) : Message;
