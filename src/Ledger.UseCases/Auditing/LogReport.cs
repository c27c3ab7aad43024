using Ledger.Evidence.EventFormats;
using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.Store;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Auditing;

/// <summary>Narrows the audit trail.</summary>
/// <param name="Brief">Leave out the blocks and facts of imports, which the import's own event sums up.</param>
public sealed record LogChoice(
    string? User = null,
    string? Type = null,
    bool Brief = false,
    string? Area = null,
    bool NewestFirst = false
);

/// <summary>The audit trail: a row for each event that can affect the period.</summary>
public static class LogReport
{
    public static async Task<Report> AnswerAsync(
        ReportQuery query,
        LogChoice choice,
        LedgerDatabase ledger,
        OperationContext work
    ) => Answer(query, choice, await ledger.AsOfAsync(query.AsOf, work.Cancellation));

    public static Report Answer(ReportQuery query, LogChoice choice, Snapshot snapshot)
    {
        var filter = snapshot.Everything with
        {
            Days = query.Period == DayRange.All ? null : query.Period,
            Types = TypesOf(choice, snapshot),
        };
        var headers = snapshot
            .Log.HeadersAsync(filter, snapshot.Cancellation)
            .Where(header => choice.User?.Equals(header.Actor.User, StringComparison.OrdinalIgnoreCase) != false);
        var events = InOrder(choice.NewestFirst ? headers.Reverse() : headers, snapshot);
        if (query.Party is not null || choice.Area is not null)
        {
            var relevance = new EventRelevance(snapshot, query, choice.Area);
            events = events.Where(
                (Recorded<LedgerEvent> recorded, CancellationToken _) => relevance.TouchesAsync(recorded)
            );
        }
        Columns<Recorded<LedgerEvent>> columns = new()
        {
            ["position"] = recorded => recorded.Position,
            ["recorded_at"] = recorded => recorded.Header.Time.WholeSecond(),
            ["user"] = recorded => recorded.Header.Actor.User,
            ["type"] = recorded => recorded.Header.Type,
            ["summary"] = recorded =>
                EventSummary.Of(recorded) + (snapshot.IsWithdrawn(recorded.Position) ? " (withdrawn)" : ""),
        };
        if (!choice.Brief)
        {
            columns["reason"] = recorded => EventSummary.ReasonOf(recorded.Event);
            columns["days"] = recorded => recorded.Header.Days?.ToString();
            columns["commit_end"] = recorded => recorded.Header.CommitEnd;
            columns["authentication"] = recorded => recorded.Header.Actor.Authentication;
            columns["exact_time"] = recorded => recorded.Header.Time.Iso();
        }
        return Report.Of(query.Title("Log"), snapshot.At, events, columns);
    }

    private static async IAsyncEnumerable<Recorded<LedgerEvent>> InOrder(
        IAsyncEnumerable<Header> headers,
        Snapshot snapshot
    )
    {
        foreach (
            var chunk in (await headers.Select(header => header.Position).ToListAsync(snapshot.Cancellation)).Chunk(32)
        )
        {
            foreach (
                var recorded in (
                    await snapshot.ReadAsync<LedgerEvent>(snapshot.Everything with { Positions = chunk })
                ).OrderBy(read => Array.IndexOf(chunk, read.Position))
            )
                yield return recorded;
        }
    }

    private static List<string> TypesOf(LogChoice choice, Snapshot snapshot)
    {
        var all = EventFormat.All.Select(format => format.Type).ToList();
        if (choice.Type is not { } wanted)
            return choice.Brief ? [.. all.Except(snapshot.DayInputs.Types!)] : all;
        return all.FindAll(type => type.Contains(wanted, StringComparison.OrdinalIgnoreCase)) is [_, ..] types
            ? types
            : throw new RefusedException(
                $"No type of event has '{wanted}' in its name. The types are {Phrases.List(all)}."
            );
    }
}
