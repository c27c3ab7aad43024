using Ledger.Evidence.EventFormats;

namespace Ledger.Evidence.Log;

/// <summary>Which events to read. An event must meet every condition that is set.</summary>
/// <param name="Through">The last position that counts.</param>
public sealed record EventFilter(long Through)
{
    public long After { get; init; }

    public IReadOnlyList<string>? Types { get; init; }

    /// <summary>Events that can affect one of these days.</summary>
    public DayRange? Days { get; init; }

    /// <summary>Events that can affect every day, or those that cannot.</summary>
    public bool? EveryDay { get; init; }

    public IReadOnlyList<long>? Positions { get; init; }

    /// <summary>Events of the commits that end at these positions.</summary>
    public IReadOnlyList<long>? Commits { get; init; }

    public IReadOnlyList<string>? Subjects { get; init; }

    /// <summary>Events whose payload begins with one of these texts, which are plain ASCII.</summary>
    public IReadOnlyList<string>? PayloadStarts { get; init; }

    /// <summary>Leaves out the events of these imports.</summary>
    public IReadOnlyList<ImportWithdrawn> Without { get; init; } = [];

    public EventFilter Of<T>()
        where T : LedgerEvent => this with { Types = [EventFormat.Of<T>().Type] };

    /// <summary>Leaves only the blocks of some kinds and the facts of some tables. Their payloads name those first.</summary>
    public EventFilter Only(IEnumerable<SeriesKind> kinds, IEnumerable<string> tables) =>
        this with
        {
            PayloadStarts =
            [
                .. kinds.Select(kind => $"{{\"kind\":\"{kind.Code}\""),
                .. tables.Select(table => $"{{\"table\":\"{table}\""),
            ],
        };

    /// <summary>Leaves the blocks of some series, and perhaps others of the same kind, product and first area.</summary>
    public EventFilter Only(IEnumerable<SeriesKey> series) =>
        this with
        {
            PayloadStarts = [.. series.Select(PayloadStartOf).Distinct()],
        };

    /// <summary>Whether a header meets the conditions, but for those on the subjects and the payload, which it does not show.</summary>
    public bool Admits(Header header) =>
        header.Position > After
        && header.Position <= Through
        && Types?.Contains(header.Type) != false
        && (Days is not { } days || header.Days?.Overlaps(days) == true)
        && (EveryDay is not { } everyDay || header.Days == DayRange.All == everyDay)
        && Positions?.Contains(header.Position) != false
        && Commits?.Contains(header.CommitEnd) != false
        && !Without.Any(import => import.Through == header.CommitEnd);

    private static string PayloadStartOf(SeriesKey key)
    {
        (string Name, string? Code)[] members =
        [
            ("kind", key.Kind.Code),
            ("product", key.Product?.Code),
            ("area", key.Area?.Code),
            ("from", key.Route?.From.Code),
        ];
        var plain = members
            .Where(member => member.Code is not null)
            .TakeWhile(member => member.Code!.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '-'));
        return "{" + string.Join(',', plain.Select(member => $"\"{member.Name}\":\"{member.Code}\""));
    }
}

/// <summary>A log to read from, in order of position.</summary>
public interface IEventLog
{
    IAsyncEnumerable<Header> HeadersAsync(EventFilter filter, CancellationToken cancellation);

    IAsyncEnumerable<(Header Header, byte[] Payload)> PayloadsAsync(EventFilter filter, CancellationToken cancellation);

    /// <summary>For each range of days that some event has, the position of the last such event.</summary>
    IAsyncEnumerable<(DayRange Days, long Position)> LatestAsync(EventFilter filter, CancellationToken cancellation);

    /// <summary>The events of a type, each checked against its header's hash.</summary>
    IAsyncEnumerable<Recorded<T>> ReadAsync<T>(EventFilter filter, CancellationToken cancellation)
        where T : LedgerEvent =>
        PayloadsAsync(typeof(T) == typeof(LedgerEvent) ? filter : filter.Of<T>(), cancellation)
            .Select(stored => EventFormat.Open<T>(stored.Header, stored.Payload));
}
