using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;
using Ledger.Domain.Rules.Reserves;
using Ledger.Evidence.Log;
using Ledger.UseCases.Allocating;
using Ledger.UseCases.Checking;

namespace Ledger.UseCases.Explaining;

/// <summary>Leads on from a recorded allocation to its bids, demands, limits and forecast.</summary>
internal sealed class AllocationLeads(SettlementDayContext context)
{
    /// <summary>The dearest accepted bids set the prices, so only this many of each area are shown.</summary>
    private const int MostBidsOfArea = 6;

    private readonly InputsUsed _ownDay = new();
    private readonly SortedDictionary<LocalDate, InputsUsed> _referenceDays = [];

    private DayInputs Inputs => context.Inputs;

    /// <summary>Traces what the allocations among <paramref name="used"/> rest on. Without any, it reads nothing.</summary>
    /// <param name="only">Leaves out all but the series of this party's areas and borders.</param>
    public static async Task<List<InputTrace>> TraceAsync(Snapshot basis, LocalDate day, InputsUsed used, Party? only)
    {
        var allocations = used.Series.Where(series => series.Key.Kind == SeriesKind.Allocated).Distinct().ToList();
        if (allocations.Count == 0)
            return [];

        var snapshot = await AsAllocatedAsync(basis, day, allocations);
        var events = await AllocationEvents.OwnDayAsync(snapshot, day);
        var context = snapshot.RulesOn(day).ContextFor(events.InForce(snapshot.Reference));
        var referenceDays = await DayAllocation.ReferenceDaysAsync(snapshot, context);
        var leads = new AllocationLeads(context);
        foreach (var allocation in allocations.GroupBy(series => series.Key, series => series.Interval))
            leads.Follow(allocation.Key, [.. allocation], referenceDays);

        var own = await Provenance.OfAsync(snapshot, day, AllocationEvents.OfOwnDays(snapshot, DayRange.Of(day)));
        var traces = own.Trace(leads._ownDay, only);
        foreach (var (date, inputs) in leads._referenceDays)
        {
            var earlier = await Provenance.OfAsync(
                snapshot,
                date,
                AllocationEvents.OfReferenceDays(snapshot, DayRange.Of(date))
            );
            traces.AddRange(earlier.Trace(inputs, only));
        }
        return traces;
    }

    /// <summary>A bid may have been corrected since, so a computed allocation is traced as of its own recording.</summary>
    private static async Task<Snapshot> AsAllocatedAsync(Snapshot basis, LocalDate day, List<SeriesUsed> allocations)
    {
        var blocks = await basis.ReadAsync<SeriesRecorded>(
            basis.InForce.Only([SeriesKind.Allocated], []) with
            {
                Days = DayRange.Of(day),
            }
        );
        var latest = blocks.FindLast(block => allocations.Exists(used => used.Key == block.Event.Key));
        return latest is not null && Check.IsComputed(latest.Event.Source.File)
            ? basis.Earlier(latest.Header.CommitEnd)
            : basis;
    }

    private void Follow(SeriesKey allocation, List<DayInterval> times, Func<LocalDate, DayInputs> referenceDays)
    {
        var limited = AllocationLimit.Covering(context, allocation.Route!.Value);
        SeriesKey[] terms =
        [
            allocation with
            {
                Kind = SeriesKind.ForecastValue,
            },
            .. limited.SelectMany(_ => AllocationInputs.Limits, (route, kind) => new SeriesKey(kind, Route: route)),
            .. allocation.Areas.SelectMany(
                _ => new[] { SeriesKind.ReserveDemand, SeriesKind.ToleranceBand },
                (area, kind) => new SeriesKey(kind, allocation.Product, area, Direction: allocation.Direction)
            ),
        ];
        foreach (var time in times)
            _ownDay.Add(terms, time);

        var application = Inputs
            .Reference.ApplicationsOn(context.Day.Date)
            .Find(found => found.Name == allocation.Name);
        FollowBids(allocation, times, application);
        if (application?.Name is { } name)
            _ownDay.AddFacts(FactTables.Applications, name);
        if (application is not null && limited.Count > 0)
            FollowForecast(new(context, application, referenceDays), limited[0], times);
    }

    private void FollowBids(SeriesKey allocation, List<DayInterval> times, Application? application)
    {
        var (bids, zones) = (Inputs.ReserveBids.ToLookup(bid => bid.Id), new ReserveZones(context));
        var accepted =
            from taken in Inputs.AcceptedBids
            where times.Exists(context.Day.Clip(taken.Span).Overlaps)
            from bid in bids[taken.BidId]
            where
                bid.Span.Contains(taken.Span.Start)
                && bid.Product == allocation.Product
                && bid.Direction == allocation.Direction
            where application is null || zones.IsIn(application, bid.Area)
            orderby bid.Area, bid.PricePerMwHour descending
            group (Bid: bid, Taken: taken) by bid.Area;
        foreach (var (bid, taken) in accepted.SelectMany(area => area.Take(MostBidsOfArea)))
        {
            _ownDay.AddFacts(FactTables.ReserveBids, FactTables.PeriodKey(bid.Id, bid.Span.Start.Iso()));
            _ownDay.AddFacts(FactTables.AcceptedBids, FactTables.PeriodKey(bid.Id, taken.Span.Start.Iso()));
        }
    }

    private void FollowForecast(Forecast forecast, Route route, List<DayInterval> times)
    {
        foreach (var (date, used) in forecast.SourcesOn(route, times))
        {
            _referenceDays.TryAdd(date, new());
            _referenceDays[date].Add([used.Key], used.Interval);
        }
    }
}
