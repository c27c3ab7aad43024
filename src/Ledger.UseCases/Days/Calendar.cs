using Ledger.Evidence.Log;
using Ledger.Store;
using Ledger.Store.Projections;

namespace Ledger.UseCases.Days;

/// <summary>A day's latest run, without its postings.</summary>
public sealed record RunSummary(long Position, RunBasis Basis, Digest Postings, bool IsProvisional)
{
    public static RunSummary Of(Recorded<DaySettled> run) =>
        new(run.Position, run.Event.Basis, run.Event.PostingsDigest, run.Event.Gaps.Count > 0);
}

public enum DayState
{
    /// <summary>It has inputs, but no run.</summary>
    Unsettled,

    /// <summary>Its inputs have changed since its latest run.</summary>
    Stale,

    /// <summary>Its latest run stands, but leaves out entries with gaps.</summary>
    Provisional,

    Settled,
}

public sealed record CalendarDay(LocalDate Day, DayState State, RunSummary? Run)
{
    public string StateName => State.ToString().ToLowerInvariant();
}

/// <summary>The days of a period that have inputs or a run, and whether each one's run still stands.</summary>
public sealed record Calendar(DayRange Period, IReadOnlyList<CalendarDay> Days)
{
    /// <summary>From events alone, for whatever is recorded on the strength of it.</summary>
    /// <param name="comparesValues">Otherwise any later input makes a day stale, and the caller is left to see if it changed a value.</param>
    public static async Task<Calendar> FromEventsAsync(
        Snapshot snapshot,
        DayRange period,
        OperationContext work,
        bool comparesValues = true
    )
    {
        var latest = snapshot.Everything with { Positions = [.. (await snapshot.RunsAsync(period)).Values] };
        var runs = await snapshot
            .Log.ReadAsync<DaySettled>(latest, work.Cancellation)
            .ToDictionaryAsync(run => run.Event.Day.Date, RunSummary.Of, cancellationToken: work.Cancellation);
        return await OfAsync(snapshot, period, runs, work, comparesValues);
    }

    /// <summary>From the projection of positions, which is quicker, with its documents.</summary>
    public static Task<(Calendar Calendar, IReadOnlyCollection<DayPositions> Positions)> FromProjectionAsync(
        LedgerDatabase ledger,
        Snapshot snapshot,
        DayRange period,
        OperationContext work
    ) => ledger.RememberAsync((snapshot.Position, period), async () =>
        {
            var documents = (
                await ledger.DocumentsAsync<DayPositions>((await snapshot.RunsAsync(period)).Values, work.Cancellation)
            ).Values;
            return (
                await OfAsync(
                    snapshot,
                    period,
                    documents.ToDictionary(
                        day => day.Day,
                        day => new RunSummary(day.Id, day.Basis, day.Postings, day.IsProvisional)
                    ),
                    work
                ),
                (IReadOnlyCollection<DayPositions>)documents
            );
        });

    public string RangesOf(DayState state) =>
        string.Join(", ", DayRange.Covering(Days.Where(day => day.State == state).Select(day => day.Day)));

    /// <summary>What a reader of the period's totals must be told.</summary>
    public List<string> Notices()
    {
        (DayState State, string Text)[] warnings =
        [
            (DayState.Stale, "Stale, since inputs changed after the latest run"),
            (DayState.Unsettled, "Unsettled, and not in these figures"),
            (DayState.Provisional, "Provisional, without the entries that have gaps"),
        ];
        List<string> notices =
        [
            .. warnings
                .Where(warning => RangesOf(warning.State) != "")
                .Select(warning => $"{warning.Text}: {RangesOf(warning.State)}"),
        ];
        if (Days.Count == 0)
            notices.Add($"Nothing is on record for {Period}.");
        else if (
            Period != DayRange.All
            && DayRange.Covering(Period.Days.Except(Days.Select(day => day.Day))) is [_, ..] empty
        )
            notices.Add(
                $"No inputs on record: {string.Join(", ", Phrases.Capped([.. empty.Select(range => $"{range}")], 5))}"
            );
        return notices;
    }

    private static async Task<Calendar> OfAsync(
        Snapshot snapshot,
        DayRange period,
        Dictionary<LocalDate, RunSummary> runs,
        OperationContext work,
        bool comparesValues = true
    )
    {
        var changes = await LastChangesAsync(snapshot, period);
        var withBlocks = (await snapshot.LatestAsync(snapshot.InForce.Of<SeriesRecorded>() with { Days = period }))
            .Select(block => block.Days.First)
            .ToHashSet();
        var days = work.MapAsync(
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
        return new(period, await days.OfType<CalendarDay>().ToListAsync(work.Cancellation));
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
