using Ledger.Domain.Inputs;
using Ledger.Evidence.Log;
using Ledger.UseCases.Days;
using Ledger.UseCases.Stating;

namespace Ledger.UseCases.Verifying;

/// <summary>Checks what a statement says about its run and its corrections, on those of its days that lie in a period.</summary>
internal sealed class DescriptionChecks(Snapshot snapshot, DayRange period)
{
    private readonly RunChanges _changes = new();

    /// <summary>The statement's amounts and runs must have been found sound before.</summary>
    public async Task<string?> FaultAsync(StatementDrafted statement, StatementDescribed described)
    {
        var runs = SettlementCalendar.RunsOf(statement.Period, snapshot.Earlier(statement.AsOf).Reference);
        var isScheduled =
            runs.Count == 0
                ? described is { RunName: null, DisputeDays: null }
                : runs.Exists(run => (run.Name, run.DisputeDays) == (described.RunName, described.DisputeDays));
        if (!isScheduled)
            return "Its run, or its days for disputes, are not those of the settlement calendar.";

        var corrections = described.Corrections;
        if (!corrections.Select(correction => correction.Cause).SequenceEqual(statement.Causes))
            return "Its corrections are not its causes.";
        if (statement.IsAdjustment && corrections.Sum(correction => correction.Amount) != statement.Amount)
            return "Its corrections do not sum to its amount.";

        var days = statement.Days.Where(day => statement.IsAdjustment && period.Contains(day.Day));
        var computed = await StatementCorrections.OfAsync(statement.Party, days, snapshot, _changes);
        return PartsOf(computed).SequenceEqual(PartsOf(corrections))
            ? null
            : "Its corrections are not those that moved its party.";
    }

    private IEnumerable<(Cause Cause, CorrectedDay Day)> PartsOf(IEnumerable<Correction> corrections) =>
        from correction in corrections
        from day in correction.Days
        where period.Contains(day.Day)
        select (correction.Cause, day);
}
