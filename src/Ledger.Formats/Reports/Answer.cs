namespace Ledger.Formats.Reports;

/// <summary>What an operation gives back.</summary>
/// <param name="AsOf">The answer holds for the log up to this point.</param>
public record Answer(LogPoint AsOf)
{
    /// <summary>What the reader must know to understand the answer, such as which days are stale. The outcome of a command comes last.</summary>
    public IReadOnlyList<Message> Notices { get; init; } = [];

    /// <summary>Tells whether a check found a difference.</summary>
    public bool HasDifference { get; init; }

    /// <summary>Tells whether a check left something out for lack of data.</summary>
    public bool HasGaps { get; init; }

    /// <summary>Tells whether what was asked for has become a request, which waits for a second user.</summary>
    public bool IsWaiting { get; init; }

    /// <summary>Gives the same answer with these notices before its own.</summary>
    public Answer After(IReadOnlyList<Message> notices) =>
        notices.Count == 0 ? this : this with { Notices = [.. notices, .. Notices] };
}
