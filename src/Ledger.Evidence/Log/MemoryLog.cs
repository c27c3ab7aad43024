using System.Text;
using Ledger.Evidence.EventFormats;

namespace Ledger.Evidence.Log;

/// <summary>Events that are not in the database: those of a pack, or those that an import would add.</summary>
/// <param name="before">The log that these follow, if any.</param>
public sealed class MemoryLog(IReadOnlyList<Header> headers, Func<Header, byte[]> payloadOf, Snapshot? before = null)
    : IEventLog
{
    public IAsyncEnumerable<Header> HeadersAsync(EventFilter filter, CancellationToken cancellation) =>
        After(filter, (log, earlier) => log.HeadersAsync(earlier, cancellation), Matching(filter));

    public IAsyncEnumerable<(Header Header, byte[] Payload)> PayloadsAsync(
        EventFilter filter,
        CancellationToken cancellation
    ) =>
        After(
            filter,
            (log, earlier) => log.PayloadsAsync(earlier, cancellation),
            Matching(filter).Select(header => (header, payloadOf(header)))
        );

    public IAsyncEnumerable<(DayRange Days, long Position)> LatestAsync(
        EventFilter filter,
        CancellationToken cancellation
    ) =>
        After(
                filter,
                (log, earlier) => log.LatestAsync(earlier, cancellation),
                Matching(filter)
                    .Where(header => header.Days is not null)
                    .Select(header => (Days: header.Days!.Value, header.Position))
            )
            .GroupBy(change => change.Days)
            .Select(same => same.Last());

    private IEnumerable<Header> Matching(EventFilter filter) =>
        headers.Where(header =>
            filter.Admits(header)
            && filter.PayloadStarts?.Any(start => payloadOf(header).AsSpan().StartsWith(Encoding.UTF8.GetBytes(start)))
                != false
            && filter
                .Subjects?.Intersect(Subjects.Of(EventFormat.Open<LedgerEvent>(header, payloadOf(header)).Event))
                .Any() != false
        );

    private IAsyncEnumerable<T> After<T>(
        EventFilter filter,
        Func<IEventLog, EventFilter, IAsyncEnumerable<T>> read,
        IEnumerable<T> own
    ) =>
        before is null
            ? own.ToAsyncEnumerable()
            : read(before.Log, filter with { Through = Math.Min(filter.Through, before.Position) })
                .Concat(own.ToAsyncEnumerable());
}
