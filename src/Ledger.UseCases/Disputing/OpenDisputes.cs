using Ledger.Evidence.Log;
using Ledger.UseCases.Stating;

namespace Ledger.UseCases.Disputing;

/// <summary>Finds the disputes that still wait for an answer.</summary>
public static class OpenDisputes
{
    /// <summary>Lists the open disputes of all parties on statements that touch the period, oldest first.</summary>
    public static async Task<List<Dispute>> OfAsync(Snapshot snapshot, DayRange period) =>
        [
            .. (await StatementLog.BookAsync(snapshot, period)).Disputes.Where(dispute =>
                !dispute.IsResolved && dispute.Statement.Touches(period)
            ),
        ];
}
