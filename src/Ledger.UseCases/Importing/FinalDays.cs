using Ledger.Domain.Inputs;
using Ledger.Evidence.Log;

namespace Ledger.UseCases.Importing;

/// <summary>The days that final statements cover, from each statement's first day to its last.</summary>
public sealed record FinalDays(IReadOnlyList<DayRange> Spans)
{
    public static FinalDays None { get; } = new([]);

    /// <summary>Only reference data is held against these days, so the log is not asked for other facts.</summary>
    public static async Task<FinalDays> ForAsync(IReadOnlyList<Fact> facts, Snapshot snapshot)
    {
        if (facts.All(fact => FactTables.Timed.Contains(fact.Table)))
            return None;

        var approvals = await snapshot.LatestAsync(snapshot.Everything.Of<StatementApproved>());
        return new(DayRange.Covering(approvals.SelectMany(approval => approval.Days.Days)));
    }

    /// <summary>Gives those of some days that are final.</summary>
    public List<DayRange> Among(DayRange days) => [.. Spans.Select(span => span.Within(days)).OfType<DayRange>()];
}
