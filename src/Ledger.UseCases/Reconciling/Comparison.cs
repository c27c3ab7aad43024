using Ledger.Evidence.Log;
using Ledger.Formats.Reconciling;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Reconciling;

/// <summary>Someone else's figures beside those of the latest runs, summed to the detail that theirs have.</summary>
/// <param name="Theirs">This is all that the file says, also about other parties and days than were asked for.</param>
/// <param name="Period">It is the range around the days that were compared.</param>
internal sealed record Comparison(
    Figures Theirs,
    DayRange Period,
    IReadOnlyList<ComparedFigure> All,
    IReadOnlyList<ComparedFigure> Differences,
    IReadOnlyList<Message> Notices
)
{
    /// <exception cref="GapsException">A day has no run.</exception>
    public static async Task<Comparison> MakeAsync(Reconcile command, Snapshot snapshot, LedgerSession session)
    {
        var (query, tolerance) = (command.Query, command.ToleranceEur);
        if (tolerance < 0)
            throw new RefusedException(new NegativeTolerance());
        var figures = Figures.Read(command.File, snapshot.Reference, command.Options ?? new(), session.Context);
        var theirs = figures
            .Rows.Where(figure => query.Concerns(figure.Key.Party) && figure.Key.Days?.Overlaps(query.Period) != false)
            .ToLookup(figure => figure.Key with { Days = figure.Key.Days ?? query.Period });
        List<DayRange> ranges = [.. theirs.Select(same => same.Key.Days!.Value).Distinct()];
        var period = DayRange.Around(ranges) ?? throw new RefusedException(new NoFiguresInScope(command.File.Name));

        var sums = new FigureSums(figures.Columns, ranges);
        var calendar = await Calendar.FromEventsAsync(snapshot, period, session.Context);
        calendar = calendar with { Days = [.. calendar.Days.Where(day => sums.Covers(day.Day))] };
        if (calendar.RangesOf(DayState.Unsettled) is [_, ..] unsettled)
            throw new GapsException(new NoFiguresOfOurs(), [new DaysInState(DayState.Unsettled, unsettled)]);

        var ours = await sums.OfRunsAsync(
            snapshot,
            [.. calendar.Days.Select(day => day.Run!.Position)],
            session.Context
        );
        var (compared, notCompared) = Pair(theirs, ours, command);
        List<LocalDate> days = [.. calendar.Days.Select(day => day.Day)];
        var known = await KnownCorrections.FindAsync(
            snapshot,
            compared.FindAll(figure => figure.DiffersByMoreThan(tolerance)),
            days,
            sums,
            session.Context
        );
        compared = compared.ConvertAll(figure => figure with { Match = known.MatchOf(figure, tolerance) });
        var differences = compared.FindAll(figure => figure.DiffersByMoreThan(tolerance));

        List<Message> notices =
        [
            .. figures.Notices,
            .. calendar.Notices().Where(notice => notice is not DaysWithoutInputs),
        ];
        if (notCompared > 0)
            notices.Add(new FiguresNotCompared(notCompared));
        if (known.IsCutShort && session.MayReadAll)
            notices.Add(new OlderCorrectionsNotTried(KnownCorrections.MostForEachDay));
        notices.AddRange(await ComparisonTable.MatchNoticesAsync(differences, snapshot, session));
        notices.Add(new FiguresCompared(differences.Count, compared.Count, period, tolerance));
        var covered = period == DayRange.All ? DayRange.Around(days.Select(DayRange.Of)) ?? period : period;
        return new(figures, covered, compared, differences, notices);
    }

    /// <returns>The pairs, and the number of our figures whose party or product the file does not name.</returns>
    private static (List<ComparedFigure> Compared, int NotCompared) Pair(
        ILookup<FigureKey, Figure> theirs,
        Dictionary<FigureKey, Money> ours,
        Reconcile command
    )
    {
        var parties = theirs.Select(same => same.Key.Party).ToHashSet();
        var products = theirs.Select(same => same.Key.Product).ToHashSet();
        var lacking = ours.Where(own =>
                !own.Value.IsZero && command.Query.Concerns(own.Key.Party) && !theirs.Contains(own.Key)
            )
            .ToLookup(own =>
                command.IsComplete || (parties.Contains(own.Key.Party) && products.Contains(own.Key.Product))
            );
        return (
            [
                .. theirs.Select(same => new ComparedFigure(
                    same.Key,
                    ours.TryGetValue(same.Key, out var own) ? own : null,
                    same.Sum(figure => figure.Eur),
                    same.First().Row
                )),
                .. lacking[true].Select(own => new ComparedFigure(own.Key, own.Value, null, null)),
            ],
            lacking[false].Count()
        );
    }
}

public sealed record NegativeTolerance : Message;

public sealed record NoFiguresInScope(string File) : Message;

public sealed record NoFiguresOfOurs : Message;

public sealed record FiguresNotCompared(int Count) : Message;

public sealed record OlderCorrectionsNotTried(int MostForEachDay) : Message;

public sealed record FiguresCompared(int Differing, int Count, DayRange Period, decimal ToleranceEur) : Message;
