namespace Ledger.Domain.Core.Events;

/// <summary>An event that belongs to a dispute which was raised before it.</summary>
public interface IDisputeStep
{
    long Dispute { get; }
}

/// <summary>Names one line of a statement.</summary>
public sealed record DisputedLine(LocalDate Day, Product Product, Component Component)
{
    public override string ToString() => $"{Day.Iso()}/{Product}/{Component}";
}

/// <summary>Says what is disputed. It is recorded together with the <see cref="DisputeRaised"/> that it belongs to.</summary>
/// <param name="Amount">The party claims this beyond the statement. A positive amount would be paid to it.</param>
/// <param name="Reconciliation">The dispute was made from the kept reconciliation with this event number.</param>
/// <param name="LateAfter">It is the last day for disputes, if that had passed when this one was raised.</param>
public sealed record DisputeDetailed(
    long Dispute,
    IReadOnlyList<DisputedLine> Lines,
    Money? Amount,
    long? Reconciliation = null,
    LocalDate? LateAfter = null
) : LedgerEvent, IDisputeStep;

/// <summary>Gives a dispute an owner, a deadline, or both. A part that is null stays as it was.</summary>
/// <param name="Deadline">The answer is due by the end of this market day.</param>
public sealed record DisputeAssigned(long Dispute, string? Owner, LocalDate? Deadline) : LedgerEvent, IDisputeStep;

/// <summary>Adds a file to a dispute. The position of this event names the attachment.</summary>
public sealed record DisputeAttached(long Dispute, SourceFile File, string? Text) : LedgerEvent, IDisputeStep;

/// <summary>Says how a dispute ended. It is recorded together with the <see cref="DisputeResolved"/> that it belongs to.</summary>
/// <param name="Outcome">It is one of <see cref="Outcomes"/>.</param>
/// <param name="Correction">It is the position of the import or withdrawal that resolved the dispute.</param>
/// <param name="Effect">The correction changed these amounts of the statement's party, on the statement's days.</param>
public sealed record DisputeConcluded(long Dispute, string? Outcome, long? Correction, IReadOnlyList<LineChange> Effect)
    : LedgerEvent,
        IDisputeStep
{
    public const string Upheld = "upheld";
    public const string PartlyUpheld = "partly-upheld";

    public static IReadOnlyList<string> Outcomes { get; } = [Upheld, PartlyUpheld, "rejected", "withdrawn"];

    /// <summary>Tells whether some entries had gaps before or after the correction, and are left out there.</summary>
    public bool HasGaps { get; init; }

    /// <summary>Gets the net effect of the correction, if one is named.</summary>
    public Money? NetEffect => Correction is null ? null : Effect.Sum(change => change.Amount);
}

/// <summary>What a correction added to one line.</summary>
public sealed record LineChange(DisputedLine Line, Money Amount);
