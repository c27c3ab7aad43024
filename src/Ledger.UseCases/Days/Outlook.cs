using Ledger.Evidence.Log;

namespace Ledger.UseCases.Days;

/// <summary>Looks at events that are not recorded yet.</summary>
internal static class Outlook
{
    /// <summary>Gives the ledger as it would stand with these events as its next commit. Nothing is recorded.</summary>
    public static Task<Snapshot> WithAsync(
        this Snapshot basis,
        IReadOnlyList<PendingEvent> drafts,
        Actor actor,
        OperationContext context
    )
    {
        var (first, end) = (basis.Position + 1, basis.Position + drafts.Count);
        var headers = drafts.Select((draft, index) => draft.At(first + index, end, actor, default).Header).ToList();
        var log = new MemoryLog(headers, header => drafts[(int)(header.Position - first)].Payload(), basis);
        return Snapshot.OfAsync(log, basis.RuleBook, new(end, null), context.Cancellation);
    }
}
