using Ledger.Evidence.EventFormats;
using Ledger.Evidence.Log;

namespace Ledger.UseCases.Days;

/// <summary>An import or a withdrawal, and what it changed in one day's totals.</summary>
public sealed record RunEffect(Recorded<LedgerEvent> Step, IReadOnlyList<Total> Changes);

/// <summary>A day's run with its totals, and without its postings.</summary>
public sealed record RunTotals(long Position, LocalDate Day, RunBasis Basis, long? Previous, List<Total> Totals);

/// <summary>
/// Splits the change between two runs of a day by the imports and withdrawals between them, in the way that
/// <see cref="Attribution"/> does for two moments. Both ends are on record here, so only the states between them are
/// calculated, and a single correction needs no calculation. It keeps its answers, and serves one thread.
/// </summary>
public sealed class RunChanges
{
    private readonly Dictionary<long, RunTotals> _runs = [];
    private readonly Dictionary<(long? Earlier, long Later), List<RunEffect>> _effects = [];

    public async Task<RunTotals> RunAsync(Snapshot snapshot, long position)
    {
        if (_runs.TryGetValue(position, out var known))
            return known;
        var run = (await snapshot.ReadAsync<DaySettled>(position)).Event;
        return _runs[position] = new(position, run.Day.Date, run.Basis, run.Previous, Total.Of(run.Entries.Value));
    }

    /// <summary>Splits what the run at this position changed. A day's first run changes nothing.</summary>
    public async Task<List<RunEffect>> OfRerunAsync(Snapshot snapshot, long position) =>
        await RunAsync(snapshot, position) is { Previous: { } previous } run
            ? await BetweenAsync(snapshot, await RunAsync(snapshot, previous), run)
            : [];

    /// <summary>Gives effects that sum exactly to the change, in the order of the log.</summary>
    /// <param name="earlier">Without one, the change is counted from an empty ledger.</param>
    public async Task<List<RunEffect>> BetweenAsync(Snapshot snapshot, RunTotals? earlier, RunTotals later)
    {
        var key = (earlier?.Position, later.Position);
        if (!_effects.TryGetValue(key, out var effects))
            _effects[key] = effects = WithoutUndone(
                await SplitAsync(snapshot.Earlier(later.Basis.Position), earlier, later)
            );
        return effects;
    }

    private static async Task<List<RunEffect>> SplitAsync(Snapshot end, RunTotals? earlier, RunTotals later)
    {
        var (day, days) = (later.Day, DayRange.Of(later.Day));
        var steps = await end.ReadAsync<LedgerEvent>(
            end.Everything with
            {
                After = earlier?.Basis.Position ?? 0,
                Days = days,
                Types = [EventFormat.Of<ImportRecorded>().Type, EventFormat.Of<ImportWithdrawn>().Type],
            }
        );
        var ownCommits = (await end.HeadersAsync(end.DayInputs with { Days = days }))
            .Select(header => header.CommitEnd)
            .ToHashSet();
        var lastOwn = steps.FindLast(IsOwn)?.Position ?? 0;

        var terms = earlier is null ? null : new Terms(earlier.Basis.RulesVersion, earlier.Basis.Reference);
        var totals = earlier?.Totals ?? [];
        List<RunEffect> effects = [];
        foreach (var step in steps)
        {
            var after = end.Earlier(step.Header.CommitEnd);
            if (!IsOwn(step) && terms?.HoldIn(after, day) == true)
                continue;

            var before = totals;
            if (step.Position >= lastOwn && after.HasTermsOf(later.Basis, day))
                (terms, totals) = (new(later.Basis.RulesVersion, later.Basis.Reference), later.Totals);
            else
                (terms, totals) = await CalculateAsync(after, day, before);
            if (Total.Change(before, totals) is [_, ..] changes)
                effects.Add(new(step, changes));
        }
        return totals.SequenceEqual(later.Totals)
            ? effects
            : throw new DamageException(
                $"The run of {day.Iso()} at event {later.Position} does not follow from its inputs. Verifying the ledger names the fault."
            );

        bool IsOwn(Recorded<LedgerEvent> step) =>
            ownCommits.Contains((step.Event as ImportWithdrawn)?.Through ?? step.Header.CommitEnd);
    }

    /// <summary>A state that the rules refuse has no amounts, so its change counts for the step that mends it.</summary>
    private static async Task<(Terms? Terms, List<Total> Totals)> CalculateAsync(
        Snapshot state,
        LocalDate day,
        List<Total> before
    )
    {
        try
        {
            var result = await state.SettleAsync(day);
            return (new(result.RulesVersion, result.Reference), Total.Of(result.Entries));
        }
        catch (RefusedException)
        {
            return (null, before);
        }
    }

    /// <summary>An import that was withdrawn again has moved no one for whom the two cancel out.</summary>
    private static List<RunEffect> WithoutUndone(List<RunEffect> effects) =>
        [
            .. from effect in effects
            let import = ImportOf(effect)
            let moved = Total
                .Merge(effects.Where(other => ImportOf(other) == import).SelectMany(other => other.Changes))
                .Select(total => total.Party)
                .ToHashSet()
            where moved.Count > 0
            select effect with
            {
                Changes = [.. effect.Changes.Where(change => moved.Contains(change.Party))],
            },
        ];

    private static long ImportOf(RunEffect effect) =>
        (effect.Step.Event as ImportWithdrawn)?.Import ?? effect.Step.Position;

    /// <summary>The version of the rules, and the answers of the reference data, that some totals rest on.</summary>
    private sealed record Terms(int RulesVersion, IReadOnlyDictionary<string, string> Reference)
    {
        public bool HoldIn(Snapshot state, LocalDate day) =>
            state.RuleBook.StillHolds(RulesVersion, Reference, day, state.Reference);
    }
}
