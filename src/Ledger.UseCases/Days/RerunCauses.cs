using Ledger.Evidence.Log;
using Ledger.Store.Projections;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Days;

/// <summary>
/// Gives the causes of reruns for a report. A run records all that bore on its day, so a report about one party keeps
/// only the corrections that moved that party.
/// </summary>
public sealed class RerunCauses
{
    private readonly Dictionary<long, List<RunEffect>>? _effects;
    private readonly bool _namesFiles;

    private RerunCauses(Dictionary<long, List<RunEffect>>? effects, bool namesFiles) =>
        (_effects, _namesFiles) = (effects, namesFiles);

    /// <param name="runs">These are all runs of the query's period.</param>
    public static async Task<RerunCauses> OfAsync(
        IReadOnlyCollection<DayAdjustments> runs,
        ReportQuery query,
        Snapshot snapshot,
        LedgerSession session
    )
    {
        if (query.Party is null)
            return new(null, session.MayReadAll);

        var reruns = runs.Where(run => TotalRow.Read(run.Changes).Any(change => query.Concerns(change.Party)))
            .Select(run => run.Id)
            .ToList();
        var effects = await session.Ledger.RememberAsync(
            (reruns.DefaultIfEmpty().Max(), query.Period, query.Party),
            () =>
                session
                    .Context.MapAsync("Comparing", reruns, async run =>
                        KeyValuePair.Create(run, await new RunChanges().OfRerunAsync(snapshot, run))
                    )
                    .ToDictionaryAsync(cancellationToken: session.Cancellation)
                    .AsTask()
        );
        return new(effects, session.MayReadAll);
    }

    /// <param name="isShown">It picks the changes that the report shows.</param>
    public IEnumerable<Cause> Of(DayAdjustments run, Func<Total, bool> isShown) =>
        _effects is null
            ? run.Causes
            : (_effects.GetValueOrDefault(run.Id) ?? [])
                .Where(effect => effect.Changes.Any(isShown))
                .Select(effect => Causes.Of(effect.Step, _namesFiles));
}
