using Ledger.Domain.Rules;
using Ledger.Evidence.EventFormats;
using Ledger.Evidence.Log;

namespace Ledger.UseCases.Days;

/// <summary>An import or a withdrawal, and what it changed in a period's amounts.</summary>
/// <param name="Header">Of the import's first event, or of the withdrawal.</param>
public sealed record Effect(Header Header, string Cause, IReadOnlyList<Total> Changes);

/// <summary>
/// What changed between two positions, and which import changed it. Each day is computed before the first and after
/// each import that bears on it, so the effects sum exactly to the whole. Entries with gaps are left out at every step.
/// </summary>
public sealed record Attribution(
    IReadOnlyList<Effect> Effects,
    IReadOnlyList<Finding> GapsBefore,
    IReadOnlyList<Finding> GapsAfter
)
{
    /// <param name="namesFiles">An import without a reason is then named by its files.</param>
    public static async Task<Attribution> OfAsync(
        Snapshot now,
        long from,
        DayRange period,
        OperationContext context,
        bool namesFiles = true
    )
    {
        var since = now.Everything with { After = from, Days = period };
        var steps = await now.ReadAsync<LedgerEvent>(
            since with
            {
                Types = [EventFormat.Of<ImportRecorded>().Type, EventFormat.Of<ImportWithdrawn>().Type],
            }
        );
        var touched = DayRange.Around(steps.Select(step => step.Header.Days!.Value.Within(period)!.Value));
        if (touched is not { } days)
            return new([], [], []);

        var calendar = (await Calendar.FromEventsAsync(now.Earlier(from), days, context)).Days.ToDictionary(day =>
            day.Day
        );
        var results = await context
            .MapAsync("Comparing", (await now.DaysWithInputsAsync(days)).Union(calendar.Keys).ToList(), day =>
                OfDayAsync(now, from, day, calendar.GetValueOrDefault(day), steps)
            )
            .ToListAsync(context.Cancellation);
        var changes = results
            .SelectMany(day => day.Effects)
            .ToLookup(effect => effect.Header.Position, effect => effect.Changes);
        return new(
            [
                .. steps.Select(step => new Effect(
                    step.Header,
                    CauseOf(step, namesFiles),
                    Total.Merge(changes[step.Position].SelectMany(totals => totals))
                )),
            ],
            [.. results.SelectMany(day => day.GapsBefore)],
            [.. results.SelectMany(day => day.GapsAfter)]
        );
    }

    private static async Task<Attribution> OfDayAsync(
        Snapshot now,
        long from,
        LocalDate day,
        CalendarDay? before,
        List<Recorded<LedgerEvent>> steps
    )
    {
        var own = (await now.HeadersAsync(now.DayInputs with { Days = DayRange.Of(day) }))
            .Select(header => header.CommitEnd)
            .ToHashSet();
        var standing = before is { State: DayState.Settled or DayState.Provisional, Run: { } run } ? run.Basis : null;
        DaySettlement? state = null;
        IReadOnlyList<Finding> gapsBefore = [];
        List<Effect> effects = [];
        foreach (var step in steps.Where(step => step.Header.Days!.Value.Contains(day)))
        {
            var after = now.Earlier(step.Header.CommitEnd);
            var hasSameTerms = state is not null
                ? after.RuleBook.StillHolds(state.RulesVersion, state.Reference, day, after.Reference)
                : standing is not null && after.HasTermsOf(standing, day);
            if (!own.Contains((step.Event as ImportWithdrawn)?.Through ?? step.Header.CommitEnd) && hasSameTerms)
                continue;
            if (state is null)
                gapsBefore = (state = await now.Earlier(from).SettleAsync(day)).Gaps;
            var totals = Total.Of(state.Entries);
            state = await after.SettleAsync(day);
            effects.Add(new(step.Header, "", Total.Change(totals, Total.Of(state.Entries))));
        }
        return new(effects, gapsBefore, state?.Gaps ?? []);
    }

    private static string CauseOf(Recorded<LedgerEvent> step, bool namesFiles) =>
        step.Event is ImportWithdrawn withdrawal
            ? $"withdrawal {step.Position} of import {withdrawal.Import}: {withdrawal.Reason}"
            : $"import {step.Position}: {Causes.Of(step, namesFiles).Reason}";
}
