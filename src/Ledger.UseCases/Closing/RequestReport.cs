using Ledger.Formats.Reports;
using Ledger.UseCases.Days;
using Ledger.UseCases.Importing;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Requesting;

namespace Ledger.UseCases.Closing;

public sealed record RequestQuery(long Number, AsOf? AsOf = null);

/// <summary>Shows what a request does to each party. For one that waits, that is calculated afresh.</summary>
public sealed class RequestReport() : Query<RequestQuery>("request show")
{
    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Statements,
            Title = "Request",
            Summary = "What a request does to each party, and which values it changes",
            Right = Right.ReadAll,
            Parameters = [RequestLog.Number, Common.AsOf],
            Columns = TotalsTable.Columns,
            Route = "request/{request}",
            Examples = ["request show 57"],
        };

    public override RequestQuery Read(Arguments given) => new(given.Get(RequestLog.Number), given.Get(Common.AsOf));

    public override Task<Report> RunAsync(RequestQuery query, LedgerSession session) =>
        ImportCommand.WithinMemoryAsync(async () =>
        {
            var snapshot = await session.SnapshotAsync(query.AsOf);
            var request = await RequestLog.FindAsync(snapshot, query.Number);
            var (effect, notices) = (request.Effect, new List<Message>());
            if (request.IsWaiting)
            {
                using var change = new RequestedChange(request, session);
                var (_, impact) = await change.AssessAsync(snapshot);
                (effect, notices) = (impact.Effect, [.. change.Notices, .. impact.Notices]);
            }

            var seen = effect.IsSameAs(request.Effect) ? (long?)null : snapshot.Position;
            return TotalsTable.Of(
                $"The effect of request {request.Number} on closed days",
                new(DayRange.All),
                snapshot.At,
                effect.Changes
            ) with
            {
                Notices = [.. notices, new RequestStands(request, effect, seen)],
            };
        });
}

/// <param name="Seen">If the effect has changed since the request was made, it is the event as of which it is shown.</param>
public sealed record RequestStands(ChangeRequest Request, ClosedEffect Effect, long? Seen) : Message;
