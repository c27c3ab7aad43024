using Ledger.Domain.Inputs;
using Ledger.Evidence.Log;
using Ledger.UseCases.Days;

namespace Ledger.UseCases.Requesting;

/// <summary>Tells which days are closed, and which of them a change touches.</summary>
public static class ClosedDays
{
    /// <summary>A change of these tables touches every day for which it holds, whether or not that day's amounts use it.</summary>
    private static readonly string[] DatedTerms =
    [
        FactTables.SharingKeys,
        FactTables.Areas,
        FactTables.Borders,
        FactTables.Links,
        FactTables.Regions,
        FactTables.Members,
        FactTables.Applications,
    ];

    /// <summary>Lists the closed days within a period.</summary>
    public static async Task<List<DayRange>> InAsync(Snapshot snapshot, DayRange period) =>
        DayRange.Covering(
            (await snapshot.LatestAsync(snapshot.Everything.Of<PeriodClosed>() with { Days = period })).SelectMany(
                closed => closed.Days.Within(period)!.Value.Days
            )
        );

    /// <summary>Lists the closed days that an import or a withdrawal would touch.</summary>
    /// <param name="change">The events of its commit. The first has the days of all.</param>
    internal static async Task<List<DayRange>> TouchedAsync(
        Snapshot before,
        IReadOnlyList<PendingEvent> change,
        Actor actor,
        OperationContext context
    )
    {
        if (change is not [{ Days: { } period }, ..] || await InAsync(before, period) is not [_, ..] closed)
            return [];

        var after = await before.WithAsync(change, actor, context);
        var commit =
            after.Withdrawals.Count > before.Withdrawals.Count ? after.Withdrawals[^1].Event.Through : after.Position;
        var own = await after.LatestAsync(after.DayInputs with { Commits = [commit] });
        var reference = await after.ReadAsync<FactsRecorded>(
            after.Everything with
            {
                Commits = [commit],
                EveryDay = true,
            }
        );
        var terms = reference
            .SelectMany(recorded => recorded.Event.Facts)
            .Where(fact => DatedTerms.Contains(fact.Table))
            .Select(fact => (fact.Table, fact.Key))
            .Distinct()
            .ToList();

        var touched = closed
            .SelectMany(days => days.Days)
            .Where(day =>
                own.Exists(input => input.Days.Contains(day))
                || terms.Exists(term => Differs(day, term.Table, term.Key))
            )
            .ToHashSet();
        foreach (var days in closed.Where(days => reference.Count > 0 && !touched.IsSupersetOf(days.Days)))
            touched.UnionWith(await WithOtherTermsAsync(before, after, days, context));
        return DayRange.Covering(touched);

        bool Differs(LocalDate day, string table, string key) =>
            Cells.Canonical(before.Reference.On(day, table, key))
            != Cells.Canonical(after.Reference.On(day, table, key));
    }

    /// <summary>Finds the days whose calculation would get another answer from the reference data, such as another rate.</summary>
    private static async Task<List<LocalDate>> WithOtherTermsAsync(
        Snapshot before,
        Snapshot after,
        DayRange period,
        OperationContext context
    )
    {
        var calendar = await Calendar.FromEventsAsync(before, period, context);
        List<LocalDate> found = [.. after.CostDays(period).Except(before.CostDays(period))];
        foreach (var day in calendar.Days)
        {
            // A run that no longer stands may not have asked all that the day's inputs now lead to.
            var holds = day is { State: DayState.Settled or DayState.Provisional, Run: { } run }
                ? after.HasTermsOf(run.Basis, day.Day)
                : await before.SettleAsync(day.Day) is var state
                    && after.RuleBook.StillHolds(state.RulesVersion, state.Reference, day.Day, after.Reference);
            if (!holds)
                found.Add(day.Day);
        }

        return found;
    }
}

public sealed record ChangeWouldWait(ClosedEffect Effect) : Message;
