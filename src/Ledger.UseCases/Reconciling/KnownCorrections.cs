using Ledger.Evidence.Log;
using Ledger.UseCases.Days;

namespace Ledger.UseCases.Reconciling;

/// <summary>What each correction did to the figures that differ, so that a difference can be recognised as one of them.</summary>
/// <param name="IsCutShort">Some day has more corrections than were tried.</param>
internal sealed record KnownCorrections(ILookup<FigureKey, FigureEffect> Effects, bool IsCutShort)
{
    /// <summary>Each correction that no run has by itself costs a calculation of the day, so only the latest are tried.</summary>
    public const int MostForEachDay = 12;

    /// <param name="days">These are the days that were compared.</param>
    public static async Task<KnownCorrections> FindAsync(
        Snapshot snapshot,
        List<ComparedFigure> differences,
        List<LocalDate> days,
        FigureSums sums,
        OperationContext context
    )
    {
        var keys = differences.Select(figure => figure.Key).ToHashSet();
        List<DayRange> ranges = [.. keys.Select(key => key.Days!.Value).Distinct()];
        List<DayEffects> found = [];
        if (DayRange.Around(ranges) is { } period)
        {
            var history = await CorrectionHistory.OfAsync(snapshot, period);
            found = await context
                .MapAsync(
                    "Trying corrections",
                    days.FindAll(day => ranges.Exists(range => range.Contains(day))),
                    async day => await OfDayAsync(await history.OfDayAsync(day), keys, sums)
                )
                .ToListAsync(context.Cancellation);
        }
        return new(
            found.SelectMany(day => day.Effects).ToLookup(effect => effect.Key),
            found.Exists(day => day.IsCutShort)
        );
    }

    /// <summary>Finds the correction that a difference equals. Only one that moved this very figure is ever named.</summary>
    public CorrectionMatch? MatchOf(ComparedFigure figure, decimal toleranceEur)
    {
        var effects = Effects[figure.Key].ToList();
        var latestFirst = effects
            .GroupBy(effect => effect.Correction)
            .Where(same => !same.Sum(effect => effect.Amount).IsZero)
            .Select(same => same.Key)
            .OrderDescending()
            .ToList();
        return (
            from kind in Enum.GetValues<MatchKind>()
            from correction in latestFirst
            let expected = DifferenceIf(kind, correction, effects)
            where !expected.IsZero && Math.Abs(figure.DifferenceEur - expected.Eur) <= toleranceEur
            select new CorrectionMatch(correction, kind)
        ).FirstOrDefault();
    }

    /// <summary>Gives what their figure would differ by, if it stood in this relation to the correction.</summary>
    private static Money DifferenceIf(MatchKind kind, long correction, List<FigureEffect> effects)
    {
        var settled = Sum(effect => effect.Correction == correction && effect.IsInOurs);
        return kind switch
        {
            MatchKind.Before when settled.IsZero => Money.Zero,
            MatchKind.Before => Sum(effect => effect.Correction < correction && !effect.IsInOurs)
                - Sum(effect => effect.Correction >= correction && effect.IsInOurs),
            MatchKind.Without => -settled,
            MatchKind.Ahead => Sum(effect => effect.Correction == correction && !effect.IsInOurs),
            _ => settled,
        };

        Money Sum(Func<FigureEffect, bool> counts) => effects.Where(counts).Sum(effect => effect.Amount);
    }

    // What was delivered before a day's first run is no correction, unless it replaced something.
    private static async Task<DayEffects> OfDayAsync(DayHistory day, HashSet<FigureKey> keys, FigureSums sums)
    {
        var corrections = day.Corrections.Where(each => each.Replaces || day.IsAfterFirstRun(each)).ToList();
        List<FigureEffect> effects = [];
        foreach (var correction in corrections.TakeLast(MostForEachDay))
        {
            var before = SumsOf(await day.BeforeAsync(correction));
            var after = SumsOf(await day.AfterAsync(correction));
            effects.AddRange(
                from key in before.Keys.Union(after.Keys)
                let amount = after.GetValueOrDefault(key) - before.GetValueOrDefault(key)
                where keys.Contains(key) && !amount.IsZero
                select new FigureEffect(key, correction.Position, amount, day.IsInLatestRun(correction))
            );
        }
        return new(effects, corrections.Count > MostForEachDay);

        Dictionary<FigureKey, Money> SumsOf(DayEntries state) => sums.OfDay(state.Day, state.Entries);
    }

    private sealed record DayEffects(List<FigureEffect> Effects, bool IsCutShort);
}

/// <summary>What one correction added to one figure on one day.</summary>
/// <param name="IsInOurs">The day's latest run has the correction.</param>
internal sealed record FigureEffect(FigureKey Key, long Correction, Money Amount, bool IsInOurs);
