namespace Ledger.Domain.Core.Events;

/// <summary>
/// What one party is owed for some days beyond what its earlier statements say. Once approved it is final.
/// </summary>
/// <param name="Number">It counts from 1 over the whole ledger, without gaps.</param>
/// <param name="Period">This period was asked for. The statement covers only the days of its runs.</param>
/// <param name="AsOf">The statement was drawn up at this position.</param>
/// <param name="Adjusts">These are the party's earlier statements for these days.</param>
/// <param name="Causes">These are the corrections behind an adjustment.</param>
/// <param name="Checkpoint">It is the signed checkpoint of the log at <paramref name="AsOf"/>.</param>
public sealed record StatementDrafted(
    long Number,
    Party Party,
    bool IsAdjustment,
    DayRange Period,
    long AsOf,
    IReadOnlyList<StatementDay> Days,
    IReadOnlyList<long> Adjusts,
    IReadOnlyList<Cause> Causes,
    string Checkpoint
) : LedgerEvent
{
    public string Kind => IsAdjustment ? "adjustment" : "initial";

    public Money Amount => Days.SelectMany(day => day.Lines).Sum(line => line.Amount);

    /// <summary>Gets the range from its first day to its last.</summary>
    public DayRange Span => new(Days[0].Day, Days[^1].Day);

    /// <summary>Gets the latest of its runs.</summary>
    public long Run => Days.Max(day => day.Run);
}

/// <param name="Position">The run has the day's event at this position.</param>
/// <param name="Run">That run's commit ends at this position, which names the run.</param>
public sealed record StatementDay(LocalDate Day, long Position, long Run, IReadOnlyList<Total> Lines);

public sealed record StatementApproved(long Number) : LedgerEvent;

/// <summary>A draft does not count any more.</summary>
public sealed record StatementRejected(long Number, string Reason) : LedgerEvent;

/// <summary>A dispute is named by the position of this event.</summary>
public sealed record DisputeRaised(long Statement, string Reason) : LedgerEvent;

public sealed record DisputeCommented(long Dispute, string Text) : LedgerEvent, IDisputeStep;

public sealed record DisputeResolved(long Dispute, string Reason) : LedgerEvent, IDisputeStep;

/// <summary>From here on, checkpoints are signed with this key.</summary>
/// <param name="PublicKey">It is an Ed25519 key in base64.</param>
/// <param name="Endorsement">
/// It is the signature by the key before this one, in base64. It is null if there was no such key, or it was lost.
/// </param>
public sealed record KeyRegistered(string PublicKey, string? Endorsement, string? Reason) : LedgerEvent;
