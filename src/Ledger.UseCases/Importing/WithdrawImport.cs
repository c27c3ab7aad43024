using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.Store;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Importing;

/// <summary>Retracts an import by a new event. What it had replaced is in force again.</summary>
/// <param name="Import">Any position of the import's commit.</param>
public sealed record WithdrawImport(long Import, string Reason);

public static class WithdrawImportHandler
{
    public static Task<Report> HandleAsync(
        WithdrawImport command,
        LedgerDatabase ledger,
        Actor actor,
        OperationContext work
    )
    {
        var reason = Reasons.Required(command.Reason);
        ledger.WarmUp();
        return ledger.Gate.PassAsync(
            async commit =>
            {
                var snapshot = await commit.SnapshotAsync();
                var import = await FindAsync(snapshot, command.Import);
                var earlier = snapshot.Withdrawals.FirstOrDefault(withdrawal =>
                    withdrawal.Event.Import == import.Position
                );
                var withdrawn = new ImportWithdrawn(import.Position, import.Header.CommitEnd, reason);
                var position = earlier?.Position
                    ?? await commit.AppendAsync(actor, [PendingEvent.Of(withdrawn, import.Header.Days)]);

                Columns<Recorded<ImportRecorded>> columns = new()
                {
                    ["position"] = _ => position,
                    ["import"] = found => found.Position,
                    ["files"] = found => string.Join(", ", found.Event.Files.Select(file => file.Name)),
                    ["days"] = found => found.Header.Days?.ToString(),
                };
                var notice = earlier is null
                    ? $"Withdrew import {import.Position}. Settle the days that it touched again."
                    : $"Nothing to record: import {import.Position} was withdrawn at position {position}.";
                return Report.Of("Withdrawal", commit.Head, [import], columns) with
                {
                    IsSingle = true,
                    Notices = [notice],
                };
            },
            work.Cancellation
        );
    }

    internal static async Task<Recorded<ImportRecorded>> FindAsync(Snapshot snapshot, long position) =>
        await snapshot.HeadersAsync(snapshot.Everything with { Positions = [position] }) is not [var header]
            ? throw new RefusedException($"There is no position {position}: the log ends at {snapshot.Position}.")
        : await snapshot.ReadAsync<ImportRecorded>(snapshot.Everything with { Commits = [header.CommitEnd] })
            is [var import]
            ? import
        : throw new RefusedException(
            $"Position {position} is not an import, but an event of type {header.Type}. `tso-ledger log` lists the imports."
        );
}
