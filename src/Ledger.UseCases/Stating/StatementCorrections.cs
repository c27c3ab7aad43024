using Ledger.Evidence.Log;
using Ledger.UseCases.Days;

namespace Ledger.UseCases.Stating;

/// <summary>Works out which corrections moved the party of an adjustment statement, and by how much.</summary>
public static class StatementCorrections
{
    /// <summary>Gives corrections whose amounts sum to those of the days, in the order of the log.</summary>
    public static async Task<List<Correction>> OfAsync(
        Party party,
        IEnumerable<StatementDay> days,
        Snapshot snapshot,
        RunChanges changes
    )
    {
        List<(Cause Cause, CorrectedDay Day)> parts = [];
        foreach (var day in days)
        {
            var run = await changes.RunAsync(snapshot, day.Position);
            var adjusted = await AdjustedRunAsync(party, day, run, snapshot, changes);
            parts.AddRange(
                from effect in await changes.BetweenAsync(snapshot, adjusted, run)
                let own = effect.Changes.Where(change => change.Party == party).ToList()
                where own.Count > 0
                select (
                    Causes.Of(effect.Step, namesFiles: false),
                    new CorrectedDay(day.Day, own.Sum(change => change.Amount))
                )
            );
        }
        return
        [
            .. parts
                .GroupBy(part => part.Cause, part => part.Day)
                .OrderBy(same => same.Key.Position)
                .Select(same => new Correction(same.Key, [.. same])),
        ];
    }

    /// <summary>Finds the latest run that gave the party exactly what its earlier statements say about the day.</summary>
    private static async Task<RunTotals?> AdjustedRunAsync(
        Party party,
        StatementDay day,
        RunTotals run,
        Snapshot snapshot,
        RunChanges changes
    )
    {
        var stated = Total.Change(day.Lines, run.Totals.Where(total => total.Party == party));
        while (run.Previous is { } previous)
        {
            run = await changes.RunAsync(snapshot, previous);
            if (run.Totals.Where(total => total.Party == party).SequenceEqual(stated))
                return run;
        }
        return null;
    }
}
