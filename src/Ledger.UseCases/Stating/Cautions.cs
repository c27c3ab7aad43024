using Ledger.UseCases.Operations;
using Ledger.UseCases.Plausibility;
using Ledger.UseCases.Requesting;

namespace Ledger.UseCases.Stating;

/// <summary>Tells whoever issues or approves statements of the warnings for their days, and of their unknown parties.</summary>
public static class Cautions
{
    /// <summary>Gives the days that the statements have amounts for.</summary>
    public static List<DayRange> DaysOf(IEnumerable<StatementDrafted> statements) =>
        DayRange.Covering(statements.SelectMany(statement => statement.Days, (_, day) => day.Day));

    internal static async Task<List<Message>> OfAsync(
        IReadOnlyList<StatementDrafted> statements,
        long position,
        LedgerSession session
    )
    {
        if (statements.Count == 0 || !session.MayReadAll)
            return [];
        var snapshot = await session.SnapshotAsync(new AsOf.Position(position));
        var requests = await RequestLog.TouchingAsync(
            snapshot,
            DayRange.Around(statements.Select(statement => statement.Span))!.Value
        );
        List<long> waiting = [.. requests.Where(request => request.IsWaiting).Select(request => request.Number)];
        return
        [
            .. waiting.Count == 0 ? Array.Empty<Message>() : [new RequestsAreWaiting(waiting)],
            .. await WarningLog.NoticesAsync(snapshot, DaysOf(statements)),
            .. new KnownParties(snapshot.Reference).Notices(statements.Select(statement => statement.Party)),
        ];
    }
}
