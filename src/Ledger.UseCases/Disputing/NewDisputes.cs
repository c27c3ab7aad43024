using Ledger.Evidence.Log;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Disputing;

/// <summary>What is held against one statement.</summary>
/// <param name="Amount">The party claims this beyond the statement.</param>
internal sealed record Claim(Statement Statement, IReadOnlyList<DisputedLine> Lines, Money? Amount)
{
    public long? Reconciliation { get; init; }

    /// <summary>Gets a file to attach from the start.</summary>
    public SourceFile? File { get; init; }
}

/// <summary>Decides whether claims may be raised, and gives the events that open a dispute for each.</summary>
internal static class NewDisputes
{
    private const int MostLinesListed = 10;

    /// <exception cref="RefusedException">A statement was rejected or lacks a line, or a party's own user is too late.</exception>
    public static DisputeChange Of(IEnumerable<Claim> claims, string reason, Snapshot snapshot, LedgerSession session)
    {
        List<long> ids = [];
        List<PendingEvent> events = [];
        List<Message> notices = [];
        foreach (var claim in claims)
        {
            RefuseIfUnfounded(claim);
            var (number, days) = (claim.Statement.Number, claim.Statement.Content.Span);
            var lastDay = claim.Statement.DisputesUntil;
            var lateAfter = lastDay < DisputeTimes.Today() ? lastDay : null;
            if (lateAfter is { } passed)
            {
                if (session.OwnParty is not null)
                    throw new RefusedException(new TooLateToDispute(number, passed));
                notices.Add(new DisputeRaisedLate(number, passed));
            }

            var id = snapshot.Position + events.Count + 1;
            ids.Add(id);
            events.Add(PendingEvent.Of(new DisputeRaised(number, reason), days));
            if (claim.Lines.Count > 0 || claim.Amount is not null || lateAfter is not null)
                events.Add(
                    PendingEvent.Of(
                        new DisputeDetailed(id, claim.Lines, claim.Amount, claim.Reconciliation, lateAfter),
                        days
                    )
                );
            if (claim.File is { } file)
                events.Add(PendingEvent.Of(new DisputeAttached(id, file, null), days));
        }
        return new(ids, events) { Notices = notices };
    }

    private static void RefuseIfUnfounded(Claim claim)
    {
        var statement = claim.Statement;
        if (!statement.Counts)
            throw new RefusedException(new NothingToDispute(statement.Number));

        var stated = DisputableLines.Of(statement.Content).Keys;
        if (claim.Lines.Except(stated).FirstOrDefault() is { } unknown)
            throw new RefusedException(
                new LineNotOnStatement(
                    statement.Number,
                    unknown,
                    [.. stated.Where(line => line.Day == unknown.Day).Take(MostLinesListed)]
                )
            );
    }
}

public sealed record NothingToDispute(long Statement) : Message;

/// <param name="OfThatDay">The statement has these lines on the same day.</param>
public sealed record LineNotOnStatement(long Statement, DisputedLine Line, IReadOnlyList<DisputedLine> OfThatDay)
    : Message;

public sealed record TooLateToDispute(long Statement, LocalDate LastDay) : Message;

public sealed record DisputeRaisedLate(long Statement, LocalDate LastDay) : Message;
