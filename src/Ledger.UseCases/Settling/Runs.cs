using Ledger.Evidence.EventFormats;
using Ledger.Evidence.KeptBytes;
using Ledger.Evidence.Log;
using Ledger.Store.Log;
using Ledger.UseCases.Days;
using Ledger.UseCases.Delivering;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Settling;

/// <param name="Run">Where the run's commit ends, which names it. None if there was nothing to settle.</param>
public sealed record SettleOutcome(
    long? Run,
    LogPoint At,
    IReadOnlyList<LocalDate> Days,
    IReadOnlyList<Finding> Gaps,
    IReadOnlyList<Finding> Notices
);

/// <summary>Records one run of a period's days whose inputs have changed.</summary>
public static class Runs
{
    private const int AttemptsOutsideLock = 3;

    public static async Task<SettleOutcome> RecordAsync(SettlePeriod command, LedgerSession session)
    {
        session.Ledger.WarmUp();
        using var spill = new Spill();
        for (var attempt = 1; attempt <= AttemptsOutsideLock; attempt++)
        {
            var snapshot = await session.SnapshotAsync();
            var days = await DecideAsync(command, snapshot, spill, session.Context);
            if (days.TrueForAll(day => day.Event is null))
                return Outcome(null, snapshot.At, days);
            var outcome = await session.Ledger.Gate.PassAsync(
                async commit =>
                    await StillStandAsync(days, snapshot, await commit.SnapshotAsync(snapshot))
                        ? await AppendAsync(commit, days)
                        : null,
                session.Cancellation
            );
            if (outcome is not null)
                return outcome;
        }

        // The days keep changing, as under a live feed. Holding the lock is then the only way to finish.
        return await session.Ledger.Gate.PassAsync(
            async commit =>
                await AppendAsync(
                    commit,
                    await DecideAsync(command, await commit.SnapshotAsync(), spill, session.Context)
                ),
            session.Cancellation
        );

        async Task<SettleOutcome> AppendAsync(Commit commit, List<PreparedDay> days)
        {
            List<PendingEvent> events = [.. days.Select(day => day.Event).OfType<PendingEvent>()];
            await commit.AppendAsync(session.Actor, events, session.Context.Stage("Recording", events.Count));
            return Outcome(events.Count > 0 ? commit.Head.Position : null, commit.Head, days);
        }
    }

    private static SettleOutcome Outcome(long? run, LogPoint at, List<PreparedDay> days) =>
        new(
            run,
            at,
            [.. days.Where(day => day.Event is not null).Select(day => day.Day)],
            [.. days.SelectMany(day => day.Gaps)],
            [.. days.SelectMany(day => day.Notices)]
        );

    /// <exception cref="GapsException">A day has gaps, and the run is not to be provisional.</exception>
    private static async Task<List<PreparedDay>> DecideAsync(
        SettlePeriod command,
        Snapshot snapshot,
        Spill spill,
        OperationContext context
    )
    {
        var calendar = await Calendar.FromEventsAsync(snapshot, command.Period, context, comparesValues: false);
        var open = calendar.Days.Where(day => day.State != DayState.Settled).ToList();
        var days = await context
            .MapAsync("Settling", open, day => PrepareAsync(day, snapshot, spill))
            .Where(day => day.Event is not null || day.Gaps.Count > 0)
            .ToListAsync(context.Cancellation);
        if (command.ChecksDeliveries)
        {
            var deliveries = await Deliveries.OfAsync(snapshot, command.Period, context);
            days.AddRange(
                deliveries
                    .Where(delivery => delivery.IsGap)
                    .GroupBy(delivery => delivery.Day.Date)
                    .Select(owed => new PreparedDay(owed.Key, null, null, [.. owed.Gaps()], []))
            );
        }
        if (!command.Provisional)
            FindingMessages.RefuseOnGaps(Act.Settle, [.. days.SelectMany(day => day.Gaps)], command.Period);
        return days;
    }

    private static async Task<PreparedDay> PrepareAsync(CalendarDay day, Snapshot snapshot, Spill spill)
    {
        if (day is { State: DayState.Provisional, Run: { } provisional })
            return await StandingAsync(provisional);

        var (inputs, rules) = (await snapshot.InputsAsync(day.Day), snapshot.RulesOn(day.Day));
        // Hashing unpacks the series, so on a first run another core does that ahead of the rules.
        var digest = Task.Run(() => rules.Inputs.DigestOf(inputs));
        if (day.Run is { } latest && snapshot.HasTermsOf(latest.Basis, day.Day) && latest.Basis.Inputs == await digest)
            return await StandingAsync(latest);

        var result = rules.Settle(inputs);
        var basis = new RunBasis(snapshot.Position, result.Rules.Name, rules.Number, await digest, result.Reference);
        var causes = day.Run is { } previous
            ? await Causes.BetweenAsync(
                previous.Basis,
                snapshot,
                day.Day,
                [.. previous.Basis.Reference.Keys.Union(basis.Reference.Keys)]
            )
            : [];
        var run = new DaySettled(
            inputs.Day,
            basis,
            day.Run?.Position,
            causes,
            result.Gaps,
            result.Notices,
            PackedEntries.DigestOf(result.Entries),
            new(result.Entries)
        );
        return new(
            day.Day,
            PendingEvent.Of<DaySettled>(spill, spill.Write(EventFormat.Of<DaySettled>().Encode(run)), day.Day),
            basis,
            result.Gaps,
            result.Notices
        );

        async Task<PreparedDay> StandingAsync(RunSummary standing) =>
            new(day.Day, null, null, (await snapshot.ReadAsync<DaySettled>(standing.Position)).Event.Gaps, []);
    }

    /// <summary>Whether no input of these days, and no other run of them, was recorded while they were computed.</summary>
    private static async Task<bool> StillStandAsync(List<PreparedDay> days, Snapshot then, Snapshot now)
    {
        if (now.Position == then.Position)
            return true;
        var since = now.DayInputs with { After = then.Position };
        var touched = await now.LatestAsync(
            since with
            {
                Types = [.. since.Types!, EventFormat.Of<DaySettled>().Type],
            }
        );
        List<DayRange?> ranges =
        [
            .. touched.Select(change => change.Days),
            .. now.Withdrawals.Skip(then.Withdrawals.Count).Select(withdrawal => withdrawal.Header.Days),
        ];
        return days.TrueForAll(day =>
            !ranges.Exists(range => range?.Contains(day.Day) == true)
            && (day.Basis is null || now.HasTermsOf(day.Basis, day.Day))
        );
    }

    /// <param name="Event">None for a day whose run still stands.</param>
    private sealed record PreparedDay(
        LocalDate Day,
        PendingEvent? Event,
        RunBasis? Basis,
        IReadOnlyList<Finding> Gaps,
        IReadOnlyList<Finding> Notices
    );
}
