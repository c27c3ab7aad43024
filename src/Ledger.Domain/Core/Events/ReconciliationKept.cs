namespace Ledger.Domain.Core.Events;

/// <summary>A comparison of someone else's figures with ours. Its position names it, and it changes no amount.</summary>
/// <param name="Parties">The file has figures of these parties, whether or not they were compared.</param>
/// <param name="KeptBy">A user who sees only this party kept it. No user of another party may read it.</param>
/// <param name="AsOf">Our figures are those of the latest runs at this position.</param>
/// <param name="Period">It is the range around the days that were compared.</param>
/// <param name="Detail">The file has these columns, so our postings were summed to that detail.</param>
/// <param name="Compared">So many figures were compared.</param>
public sealed record ReconciliationKept(
    SourceFile File,
    IReadOnlyList<Party> Parties,
    Party? KeptBy,
    long AsOf,
    DayRange Period,
    IReadOnlyList<string> Detail,
    decimal ToleranceEur,
    long Compared,
    IReadOnlyList<ComparedFigure> Differences
) : LedgerEvent;

/// <summary>Says what someone else's figure is for. A part that their file does not give is null.</summary>
public sealed record FigureKey(
    Party Party,
    DayRange? Days,
    Instant? Start,
    Product? Product,
    Component? Component,
    Area? Area,
    Area? From,
    Area? To
);

/// <summary>One of their figures beside ours. Either may be missing, and theirs may have fractions of a cent.</summary>
/// <param name="Row">Their figure begins in this row of the file.</param>
public sealed record ComparedFigure(
    FigureKey Key,
    Money? Ours,
    decimal? TheirsEur,
    long? Row,
    CorrectionMatch? Match = null
)
{
    public decimal DifferenceEur => (TheirsEur ?? 0) - (Ours?.Eur ?? 0);

    public bool DiffersByMoreThan(decimal toleranceEur) => Math.Abs(DifferenceEur) > toleranceEur;
}

/// <summary>A difference equals the import or withdrawal at the position <paramref name="Correction"/>.</summary>
public sealed record CorrectionMatch(long Correction, MatchKind Kind)
{
    public string KindName => Kind.ToString().ToLowerInvariant();
}

public enum MatchKind
{
    /// <summary>Their figure is ours as it stood before the correction.</summary>
    Before,

    /// <summary>Their figure lacks this correction, but has the later ones.</summary>
    Without,

    /// <summary>Their figure has a correction that no run of ours has yet.</summary>
    Ahead,

    /// <summary>Their figure has the correction's effect once more than ours.</summary>
    Twice,
}
