using Ledger.Evidence.Log;
using Ledger.Store.Projections;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Days;

/// <summary>The days of a period that have inputs or a run, and whether each one's run still stands.</summary>
public sealed record Calendar(DayRange Period, IReadOnlyList<CalendarDay> Days)
{
    /// <summary>From events alone, for whatever is recorded on the strength of it.</summary>
    /// <param name="comparesValues">Otherwise any later input makes a day stale, and the caller is left to see if it changed a value.</param>
    public static async Task<Calendar> FromEventsAsync(
        Snapshot snapshot,
        DayRange period,
        OperationContext context,
        bool comparesValues = true
    )
    {
        var latest = snapshot.Everything with { Positions = [.. (await snapshot.RunsAsync(period)).Values] };
        var runs = await snapshot
            .Log.ReadAsync<DaySettled>(latest, context.Cancellation)
            .ToDictionaryAsync(run => run.Event.Day.Date, RunSummary.Of, cancellationToken: context.Cancellation);
        return await OfAsync(snapshot, period, runs, context, comparesValues);
    }

    /// <summary>From the projection of positions, which is quicker, with its documents.</summary>
    public static Task<(Calendar Calendar, IReadOnlyCollection<DayPositions> Positions)> FromProjectionAsync(
        LedgerSession session,
        Snapshot snapshot,
        DayRange period
    ) => session.Ledger.RememberAsync((snapshot.Position, period), async () =>
        {
            var documents = (
                await session.Ledger.DocumentsAsync<DayPositions>(
                    (await snapshot.RunsAsync(period)).Values,
                    session.Cancellation
                )
            ).Values;
            return (
                await OfAsync(
                    snapshot,
                    period,
                    documents.ToDictionary(
                        day => day.Day,
                        day => new RunSummary(day.Id, day.Basis, day.Postings, day.IsProvisional)
                    ),
                    session.Context
                ),
                (IReadOnlyCollection<DayPositions>)documents
            );
        });

    public List<DayRange> RangesOf(DayState state) =>
        DayRange.Covering(Days.Where(day => day.State == state).Select(day => day.Day));

    /// <summary>Tells what a reader of the period's totals must know.</summary>
    public List<Message> Notices()
    {
        List<Message> notices = [.. OpenDays()];
        if (Days.Count == 0)
            notices.Add(new NothingOnRecord(Period));
        else if (
            Period != DayRange.All
            && DayRange.Covering(Period.Days.Except(Days.Select(day => day.Day))) is [_, ..] empty
        )
            notices.Add(new DaysWithoutInputs(empty));
        return notices;
    }

    /// <summary>Names the days that are not settled, by their state.</summary>
    public IEnumerable<DaysNotSettled> OpenDays() =>
        new[] { DayState.Stale, DayState.Unsettled, DayState.Provisional }
            .Select(state => new DaysNotSettled(state, RangesOf(state)))
            .Where(open => open.Days.Count > 0);

    private static async Task<Calendar> OfAsync(
        Snapshot snapshot,
        DayRange period,
        Dictionary<LocalDate, RunSummary> runs,
        OperationContext context,
        bool comparesValues = true
    )
    {
        var changes = await LastChangesAsync(snapshot, period);
        var withBlocks = (await snapshot.LatestAsync(snapshot.InForce.Of<SeriesRecorded>() with { Days = period }))
            .Select(block => block.Days.First)
            .ToHashSet();
        var days = context.MapAsync(
            "Checking",
            changes.Keys.Union(runs.Keys).Union(snapshot.CostDays(period)).Order().ToList(),
            async day =>
            {
                if (runs.GetValueOrDefault(day) is not { } run)
                    return
                        withBlocks.Contains(day) || snapshot.RulesOn(day).Inputs.AreIn(await snapshot.InputsAsync(day))
                        ? new CalendarDay(day, DayState.Unsettled, null)
                        : null;

                // Values are read only if some event may have changed them. A correction that was reversed leaves a run standing.
                var stands =
                    snapshot.HasTermsOf(run.Basis, day)
                    && (
                        changes.GetValueOrDefault(day) <= run.Basis.Position
                        || (
                            comparesValues
                            && snapshot.RulesOn(day).Inputs.DigestOf(await snapshot.InputsAsync(day))
                                == run.Basis.Inputs
                        )
                    );
                return new(
                    day,
                    !stands ? DayState.Stale
                        : run.IsProvisional ? DayState.Provisional
                        : DayState.Settled,
                    run
                );
            }
        );
        return new(period, await days.OfType<CalendarDay>().ToListAsync(context.Cancellation));
    }

    /// <summary>For each day, the position of the last event that gave or withdrew inputs of its own.</summary>
    private static async Task<Dictionary<LocalDate, long>> LastChangesAsync(Snapshot snapshot, DayRange period)
    {
        var inputs = snapshot.DayInputs with { Days = period };
        var changes = await snapshot.LatestAsync(inputs);
        foreach (
            var withdrawal in snapshot.Withdrawals.Where(withdrawal => withdrawal.Header.Days?.Overlaps(period) == true)
        )
            changes.AddRange(
                (await snapshot.LatestAsync(inputs with { Commits = [withdrawal.Event.Through] })).Select(change =>
                    (change.Days, withdrawal.Position)
                )
            );
        return changes
            .SelectMany(change => change.Days.Within(period)!.Value.Days, (change, day) => (Day: day, change.Position))
            .AggregateBy(change => change.Day, 0L, (last, change) => Math.Max(last, change.Position))
            .ToDictionary();
    }
}

public sealed record DaysNotSettled(DayState State, IReadOnlyList<DayRange> Days) : Message;

/// <summary>Names some days that stand in the way of a request.</summary>
public sealed record DaysInState(DayState State, IReadOnlyList<DayRange> Days) : Message;

public sealed record NothingOnRecord(DayRange Period) : Message;

public sealed record DaysWithoutInputs(IReadOnlyList<DayRange> Days) : Message;
