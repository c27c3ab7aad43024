namespace Ledger.Domain.Core.Events;

/// <summary>Says what a statement's own event has no place for. It follows that event in the same commit.</summary>
/// <param name="RunName">The statement belongs to this run of the settlement calendar.</param>
/// <param name="DisputeDays">For so many days after it became final, the statement may be disputed.</param>
/// <param name="Corrections">These moved the party, and their amounts sum to that of an adjustment.</param>
public sealed record StatementDescribed(
    long Number,
    string? RunName,
    int? DisputeDays,
    IReadOnlyList<Correction> Corrections
) : LedgerEvent;

/// <summary>An import or a withdrawal, and what it changed for one party.</summary>
/// <param name="Days">The amount is kept by day, so that a pack with only some of the days can check its part.</param>
public sealed record Correction(Cause Cause, IReadOnlyList<CorrectedDay> Days)
{
    public Money Amount => Days.Sum(day => day.Amount);
}

public sealed record CorrectedDay(LocalDate Day, Money Amount);
