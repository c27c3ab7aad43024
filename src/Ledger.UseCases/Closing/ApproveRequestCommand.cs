using Ledger.Evidence.Log;
using Ledger.Formats.Faults;
using Ledger.Formats.Reports;
using Ledger.UseCases.Importing;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Requesting;

namespace Ledger.UseCases.Closing;

/// <param name="Seen">The approver has seen the effect as of this event. Otherwise it is that with which the request was made.</param>
public sealed record ApproveRequest(long Number, long? Seen = null) : ICommand;

/// <summary>Carries a request out, if its effect is still the one that was shown.</summary>
public sealed class ApproveRequestCommand() : Command<ApproveRequest>("request approve")
{
    private static readonly Parameter<long?> Seen = Parameter
        .Whole(
            "seen",
            "EVENT",
            "Approve the effect that the request had as of this event. Default: the one with which it was made"
        )
        .Then<long?>(number => number);

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Statements,
            Title = "Approve a request",
            Summary = "Carry out a change of closed days. It takes another user than the one who asked for it",
            Details = "It refuses if the effect on the parties differs from the one that was shown.",
            Right = Right.Approve,
            Parameters = [RequestLog.Number, Seen],
            Columns = RequestTable.Columns,
            IsSingle = true,
            Route = "request/{request}/approve",
            Examples = ["request approve 57 --user ben"],
        };

    public override ApproveRequest Read(Arguments given) => new(given.Get(RequestLog.Number), given.Get(Seen));

    public override Task<Report> RunAsync(ApproveRequest command, LedgerSession session) =>
        ImportCommand.WithinMemoryAsync(() => ApproveAsync(command, session));

    private static async Task<Report> ApproveAsync(ApproveRequest command, LedgerSession session)
    {
        session.Ledger.WarmUp();
        var before = await session.SnapshotAsync();
        var request = await RequestLog.FindAsync(before, command.Number);
        request.RefuseUnlessOpenTo(session.Actor, Act.Approve);

        // The days are calculated before other writers have to wait, and again only if one of them came between.
        using var change = new RequestedChange(request, session);
        var (_, early) = await change.AssessAsync(before);
        var shown =
            command.Seen is not { } seen ? request.Change.Effect
            : seen == before.Position ? early.Effect
            : await EffectAsOfAsync(seen, request, session);

        var position = await session.Ledger.Gate.PassAsync(
            async commit =>
            {
                var snapshot = await commit.SnapshotAsync(before);
                (await RequestLog.FindAsync(snapshot, request.Number)).RefuseUnlessOpenTo(session.Actor, Act.Approve);
                var (events, impact) = await change.AssessAsync(snapshot);
                if (!impact.Effect.IsSameAs(shown))
                    throw new RefusedException(
                        new EffectHasChanged(request.Number, snapshot.Position),
                        [
                            .. Differences(shown, impact.Effect),
                            .. shown.Values == impact.Effect.Values
                                ? []
                                : change.Notices.Prepend(new RequestedValuesDiffer()),
                        ]
                    );

                var approval = PendingEvent.Of(
                    new RequestApproved(request.Number, impact.Effect),
                    request.Made.Header.Days
                );
                var first = await commit.AppendAsync(session.Actor, [.. events, approval]);
                return (End: commit.Head.Position, Change: events.Count == 0 ? (long?)null : first);
            },
            session.Cancellation
        );

        var after = await session.SnapshotAsync(new AsOf.Position(position.End));
        var approved = await RequestLog.FindAsync(after, request.Number);
        return RequestTable.OfOne(approved, after.At, session) with
        {
            Notices =
            [
                .. change.Notices.OfType<Warning>(),
                .. early.Notices,
                new RequestCarriedOut(
                    request.Number,
                    position.Change,
                    request.Change.Withdraws is not null,
                    [.. approved.Effect.Days.SelectMany(days => days.Days).Select(day => day.ToYearMonth()).Distinct()]
                ),
            ],
        };
    }

    private static async Task<ClosedEffect> EffectAsOfAsync(long position, ChangeRequest request, LedgerSession session)
    {
        var snapshot = await session.SnapshotAsync(new AsOf.Position(position));
        using var change = new RequestedChange(await RequestLog.FindAsync(snapshot, request.Number), session);
        return (await change.AssessAsync(snapshot)).Impact.Effect;
    }

    private static IEnumerable<Message> Differences(ClosedEffect shown, ClosedEffect now)
    {
        if (!shown.Days.SequenceEqual(now.Days) || !shown.Accounts.SequenceEqual(now.Accounts))
            yield return new ReachDiffers(shown, now);

        foreach (var party in Total.Change(shown.Changes, now.Changes).Select(total => total.Party).Distinct())
            yield return new PartyEffectDiffers(party, SumOf(shown, party), SumOf(now, party));

        static Money SumOf(ClosedEffect effect, Party party) =>
            effect.Changes.Where(total => total.Party == party).Sum(total => total.Amount);
    }
}

public sealed record EffectHasChanged(long Number, long Position) : Message;

public sealed record ReachDiffers(ClosedEffect Shown, ClosedEffect Now) : Message;

public sealed record PartyEffectDiffers(Party Party, Money Shown, Money Now) : Message;

/// <param name="Change">The position of the import or the withdrawal. It is null if that was in force already.</param>
public sealed record RequestCarriedOut(long Number, long? Change, bool IsWithdrawal, IReadOnlyList<YearMonth> Months)
    : Message;

public sealed record RequestedValuesDiffer : Message;
