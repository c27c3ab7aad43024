namespace Ledger.Domain.Core.Events;

/// <summary>What one party is owed for some days beyond what its earlier statements say. Once approved it is final.</summary>
/// <param name="Number">Counts from 1 over the whole ledger, without gaps.</param>
/// <param name="Period">As it was asked for. The statement covers only the days of its runs.</param>
/// <param name="AsOf">The position that it was drawn up at.</param>
/// <param name="Adjusts">The party's earlier statements for these days.</param>
/// <param name="Causes">The corrections behind an adjustment.</param>
/// <param name="Checkpoint">The signed checkpoint of the log at <paramref name="AsOf"/>.</param>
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

    /// <summary>From its first day to its last.</summary>
    public DayRange Span => new(Days[0].Day, Days[^1].Day);

    /// <summary>The latest of its runs.</summary>
    public long Run => Days.Max(day => day.Run);
}

/// <param name="Position">Of the day's event in the run.</param>
/// <param name="Run">Where that run's commit ends, which names it.</param>
public sealed record StatementDay(LocalDate Day, long Position, long Run, IReadOnlyList<Total> Lines);

public sealed record StatementApproved(long Number) : LedgerEvent;

/// <summary>A draft does not count any more.</summary>
public sealed record StatementRejected(long Number, string Reason) : LedgerEvent;

/// <summary>A dispute is named by the position of this event.</summary>
public sealed record DisputeRaised(long Statement, string Reason) : LedgerEvent;

public sealed record DisputeCommented(long Dispute, string Text) : LedgerEvent;

public sealed record DisputeResolved(long Dispute, string Reason) : LedgerEvent;

/// <summary>From here on, checkpoints are signed with this key.</summary>
/// <param name="PublicKey">An Ed25519 key in base64.</param>
/// <param name="Endorsement">The signature of the key before it, in base64, unless this is the first or that was lost.</param>
public sealed record KeyRegistered(string PublicKey, string? Endorsement, string? Reason) : LedgerEvent;
