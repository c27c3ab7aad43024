using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Requesting;

namespace Ledger.UseCases.Closing;

public sealed record RejectRequest(long Number, string Reason) : ICommand;

/// <summary>Rejects a request. Its files stay on record, and nothing of them counts.</summary>
public sealed class RejectRequestCommand() : Command<RejectRequest>("request reject")
{
    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Statements,
            Title = "Reject a request",
            Summary = "Reject a change of closed days. It takes another user than the one who asked for it",
            Right = Right.Reject,
            Parameters = [RequestLog.Number, Common.Reason],
            Columns = RequestTable.Columns,
            IsSingle = true,
            Route = "request/{request}/reject",
            Examples = ["request reject 57 --reason \"the platform has not confirmed it\" --user ben"],
        };

    public override RejectRequest Read(Arguments given) => new(given.Get(RequestLog.Number), given.Get(Common.Reason));

    public override async Task<Report> RunAsync(RejectRequest command, LedgerSession session)
    {
        var rejection = new RequestRejected(command.Number, Reasons.Required(command.Reason));
        var position = await session.Ledger.Gate.PassAsync(
            async commit =>
            {
                var request = await RequestLog.FindAsync(await commit.SnapshotAsync(), command.Number);
                request.RefuseUnlessOpenTo(session.Actor, Act.Reject);
                return await commit.AppendAsync(session.Actor, [PendingEvent.Of(rejection, request.Made.Header.Days)]);
            },
            session.Cancellation
        );

        var after = await session.SnapshotAsync(new AsOf.Position(position));
        return RequestTable.OfOne(await RequestLog.FindAsync(after, command.Number), after.At, session) with
        {
            Summary = null,
            Notices = [new RequestTurnedDown(command.Number)],
        };
    }
}

public sealed record RequestTurnedDown(long Number) : Message;
