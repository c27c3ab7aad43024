namespace Ledger.Domain.Core.Events;

/// <summary>One day of a run: what it was computed from, and its postings.</summary>
/// <param name="Previous">The day's run before this one has this position.</param>
/// <param name="Causes">These changed the day's inputs since then.</param>
/// <param name="Gaps">They say why entries were left out. Only a provisional run has any.</param>
public sealed record DaySettled(
    MarketDay Day,
    RunBasis Basis,
    long? Previous,
    IReadOnlyList<Cause> Causes,
    IReadOnlyList<Finding> Gaps,
    IReadOnlyList<Finding> Notices,
    Digest PostingsDigest,
    Lazy<IReadOnlyList<Entry>> Entries
) : LedgerEvent;

/// <summary>All that a day's postings are a function of.</summary>
/// <param name="Position">The inputs are those in force at this position.</param>
/// <param name="Inputs">It is the digest of the day's own inputs.</param>
/// <param name="Reference">It has each question that the rules asked of the reference data, with its answer.</param>
public sealed record RunBasis(
    long Position,
    string Rules,
    int RulesVersion,
    Digest Inputs,
    IReadOnlyDictionary<string, string> Reference
);

/// <summary>An import or a withdrawal, and why it was made.</summary>
public sealed record Cause(long Position, string Reason);
