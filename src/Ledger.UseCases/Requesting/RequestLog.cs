using Ledger.Evidence.EventFormats;
using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.Store.Log;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Requesting;

/// <summary>Reads requests from the log, and adds to them. Every event about a request has the days of its change.</summary>
public static class RequestLog
{
    public static readonly Parameter<long> Number = Parameter.WholeArgument("request", "The request's number");

    private static readonly string[] Types =
    [
        EventFormat.Of<ChangeRequested>().Type,
        EventFormat.Of<RequestApproved>().Type,
        EventFormat.Of<RequestRejected>().Type,
    ];

    public static EventFilter Filter(Snapshot snapshot, DayRange period) =>
        snapshot.Everything with
        {
            Types = Types,
            Days = period,
        };

    /// <summary>Gives the number of the request that an event decides, if it does.</summary>
    public static long? DecidedBy(LedgerEvent recorded) =>
        recorded switch
        {
            RequestApproved approved => approved.Request,
            RequestRejected rejected => rejected.Request,
            _ => null,
        };

    /// <summary>Lists the requests that touch a closed day of the period, oldest first. For all days, it lists all.</summary>
    public static async Task<List<ChangeRequest>> TouchingAsync(Snapshot snapshot, DayRange period) =>
        (await ReadAsync(snapshot, period)).FindAll(request =>
            period == DayRange.All || request.Change.Effect.Days.Concat(request.Effect.Days).Any(period.Overlaps)
        );

    /// <exception cref="NotFoundException">There is no such request.</exception>
    public static async Task<ChangeRequest> FindAsync(Snapshot snapshot, long number) =>
        (await ReadAsync(snapshot, DayRange.All)).Find(request => request.Number == number)
        ?? throw new NotFoundException(new NoSuchRequest(number));

    /// <summary>Records a request, unless the same one is waiting already, and answers with it.</summary>
    /// <param name="days">The days of the change, closed or not.</param>
    internal static async Task<Report> MakeAsync(
        ChangeRequested change,
        DayRange? days,
        IEnumerable<Message> notices,
        Commit commit,
        LedgerSession session
    )
    {
        var same = (await ReadAsync(await commit.SnapshotAsync(), days ?? DayRange.All)).Find(request =>
            request.IsWaiting && request.AsksFor(change)
        );
        var number = same?.Number ?? await commit.AppendAsync(session.Actor, [PendingEvent.Of(change, days)]);
        var header = same?.Made.Header
            ?? PendingEvent.Of(change, days).At(number, number, session.Actor, commit.Head.Time!.Value).Header;
        var request = new ChangeRequest(new(header, (same?.Change ?? change) with { Effect = change.Effect }));
        return RequestTable.OfOne(request, commit.Head, session) with
        {
            IsWaiting = true,
            Notices = [.. notices, new ChangeWaits(number, change.Effect, IsRepeat: same is not null)],
        };
    }

    private static async Task<List<ChangeRequest>> ReadAsync(Snapshot snapshot, DayRange period)
    {
        var events = await snapshot.ReadAsync<LedgerEvent>(Filter(snapshot, period));
        var decisions = events.ToLookup(recorded => DecidedBy(recorded.Event));
        return
        [
            .. from recorded in events
            where recorded.Event is ChangeRequested
            select new ChangeRequest(
                new(recorded.Header, (ChangeRequested)recorded.Event),
                decisions[recorded.Position].FirstOrDefault()
            ),
        ];
    }
}

public sealed record NoSuchRequest(long Number) : Message;

public sealed record ChangeWaits(long Number, ClosedEffect Effect, bool IsRepeat) : Message;

public sealed record RequestsAreWaiting(IReadOnlyList<long> Numbers) : Message;
