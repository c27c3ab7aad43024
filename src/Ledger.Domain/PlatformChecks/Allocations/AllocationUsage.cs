using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;
using Ledger.Domain.Rules.Reserves;

namespace Ledger.Domain.PlatformChecks.Allocations;

/// <summary>Notes which of a day's inputs an allocation or one of its checks would read. It solves nothing.</summary>
public sealed class AllocationUsage
{
    private readonly SettlementDayContext _context;
    private readonly DayUsage _usage;
    private readonly ReserveZones _zones;

    private AllocationUsage(SettlementDayContext context, DayUsage usage) =>
        (_context, _usage, _zones) = (context, usage, new(context));

    private DayInputs Inputs => _context.Inputs;

    /// <summary>Notes what is read, and gives a reason for all else. It adds no gap and no notice to the context.</summary>
    public static void Note(SettlementDayContext context, DayUsage usage)
    {
        var noting = new AllocationUsage(context, usage);
        noting.GiveReasons();
        noting.NoteTurns();
        noting.NoteRecordedAllocations();
        noting.NoteAcceptedBids();
        noting.NoteDeadlines();
        new ForecastUsage(context, usage).Note();
    }

    private void GiveReasons()
    {
        PassOver(SeriesKind.ReserveDemand, "no application has their area and their product");
        PassOver(
            SeriesKind.ToleranceBand,
            "their area has no demand at that time, or no route with a limit to share over"
        );
        PassOver(SeriesKind.Shared, "no capacity is allocated there at that time");
        PassOver(SeriesKind.ForecastValue, "no capacity is allocated there at that time");
        PassOver(SeriesKind.ReservePrice, "no allocation of that product, direction and application uses them");
        foreach (var kind in AllocationInputs.Limits)
            PassOver(
                kind,
                "their route has no fallback_mw, or neither an allocation nor a demand to serve at that time"
            );
        foreach (var bid in Inputs.ReserveBids)
            _usage.PassOver(bid, "no demand of their product, direction and time can be met from their area");
        foreach (var accepted in Inputs.AcceptedBids)
            _usage.PassOver(accepted, "no reserve bid with their id is on record for that time");
        foreach (var curtailment in Inputs.Curtailments)
            _usage.PassOver(
                curtailment,
                "no capacity is allocated in their direction at that time, and they have no cost on this day"
            );

        void PassOver(SeriesKind kind, string reason)
        {
            foreach (var key in Inputs.KeysOf(kind))
                _usage.PassOver(key, reason);
        }
    }

    private void NoteTurns()
    {
        var leftOut = BidScreen.LeftOut(_context);
        foreach (var (bid, reason) in leftOut)
            _usage.PassOver(bid, reason);

        // The order of the products decides who is served first, but not what is read.
        var products = Inputs.KeysOf(SeriesKind.ReserveDemand).Select(key => key.Product!.Value).Distinct();
        var order = new AllocationOrder(_context, [.. products]);
        List<ReserveBid> bids = [.. Inputs.ReserveBids.Where(bid => !leftOut.ContainsKey(bid))];
        List<ReserveBid> served = [];
        foreach (var turn in order.Turns)
        {
            var scope = new TurnScope(_context, order, turn, bids);
            if (turn.Application.Name is { } name)
                _usage.AddReference(FactTables.Applications, name);
            foreach (var demand in scope.Demands)
                NoteDemand(turn, scope, demand);
            served.AddRange(scope.Bids);
        }

        // A bid that meets no demand is accepted all the same if it pays for that, or with its block or its child.
        _usage.Add(served.Where(bid => bid.PricePerMwHour < 0));
        var blocks = served
            .Where(bid => _usage.Has(bid) && bid.Block == BlockKind.AllRows)
            .Select(bid => bid.Id)
            .ToHashSet();
        _usage.Add(served.Where(bid => bid.Block == BlockKind.AllRows && blocks.Contains(bid.Id)));
        var parents = served.Where(_usage.Has).Select(bid => bid.LinkedTo).ToHashSet();
        _usage.Add(served.Where(bid => parents.Contains(bid.Id)));
    }

    /// <summary>Notes a demand, with the routes and the bids by which it could be met.</summary>
    private void NoteDemand(AllocationTurn turn, TurnScope scope, SeriesKey demand)
    {
        var (area, direction) = (demand.Area!.Value, demand.Direction!.Value);
        var suppliers = SuppliersOf(area, direction, scope.Routes);
        _usage.Add(
            scope.Bids.Where(bid =>
                bid.Direction == direction && suppliers.Contains(bid.Area) && Inputs[demand].Touches(bid.Interval)
            )
        );
        foreach (var time in Inputs[demand].Intervals)
        {
            _usage.Add(demand, time);
            if (suppliers.Count > 1)
                _usage.Add(demand with { Kind = SeriesKind.ToleranceBand }, time);
            foreach (var route in scope.Routes.Where(route => suppliers.Contains(Recipient(route.Route, direction))))
                NoteLimits(route.Limited, time);
            if (_context.Applies(RuleChange.AllocationRechecked))
                NoteRechecked(turn, scope, direction, suppliers, time);
        }
    }

    /// <summary>The dry run compares these results also where no capacity is allocated.</summary>
    private void NoteRechecked(
        AllocationTurn turn,
        TurnScope scope,
        Direction direction,
        HashSet<Area> suppliers,
        DayInterval time
    )
    {
        var key = new SeriesKey(
            SeriesKind.ReservePrice,
            turn.Product,
            Direction: direction,
            Name: turn.Application.Name
        );
        _usage.Add(suppliers.Select(area => key with { Area = area }), time);
        foreach (var route in scope.Routes)
        {
            _usage.Add(key with { Kind = SeriesKind.Shared, Route = route.Route }, time);
            _usage.Add(key with { Kind = SeriesKind.ForecastValue, Route = route.Route }, time);
        }
    }

    /// <summary>Gives the area itself, and each area from which a chain of routes can bring it reserve.</summary>
    private static HashSet<Area> SuppliersOf(Area area, Direction direction, List<TurnRoute> routes)
    {
        HashSet<Area> suppliers = [area];
        for (var known = 0; known < suppliers.Count; )
        {
            known = suppliers.Count;
            foreach (var route in routes.Where(route => suppliers.Contains(Recipient(route.Route, direction))))
                suppliers.UnionWith(route.Route.Areas());
        }
        return suppliers;
    }

    private static Area Recipient(Route route, Direction direction) =>
        direction == Direction.Up ? route.To : route.From;

    private void NoteLimits(IEnumerable<Route> routes, DayInterval time)
    {
        foreach (var route in routes)
        {
            foreach (var limited in Inputs[new(SeriesKind.FallbackCapacity, Route: route)].IntervalsWithin(time))
                _usage.Add(AllocationInputs.Limits.Select(kind => new SeriesKey(kind, Route: route)), limited);
        }
    }

    private void NoteRecordedAllocations()
    {
        foreach (var key in Inputs.KeysOf(SeriesKind.Allocated))
        {
            var route = key.Route!.Value;
            var limited = AllocationLimit.Covering(_context, route);
            _usage.Add(key, _context.Day.Whole);
            foreach (var (time, _) in Inputs[key].Within(_context.Day.Whole).Where(step => step.Reading.Numerator > 0))
            {
                _usage.Add([key with { Kind = SeriesKind.Shared }, key with { Kind = SeriesKind.ForecastValue }], time);
                foreach (var area in key.Areas)
                    _usage.Add(CapacitySlice.PriceOf(_context, CapacitySlice.PriceKey(key, area)), time);
                NoteLimits(limited, time);
                _usage.Add(
                    Inputs.Curtailments.Where(cut => _zones.Overlap(cut.Route, route) && cut.Interval.Overlaps(time))
                );
            }
        }
    }

    private void NoteAcceptedBids()
    {
        var bids = Inputs.ReserveBids.ToLookup(bid => bid.Id);
        foreach (var accepted in Inputs.AcceptedBids)
        {
            if (bids[accepted.BidId].FirstOrDefault(bid => bid.Span.Contains(accepted.Span.Start)) is { } offered)
                _usage.Add(accepted, offered);
        }
    }

    private void NoteDeadlines()
    {
        _usage.Add(Inputs.Publications);
        if (!_context.Applies(RuleChange.AllocationTimes))
            return;
        if (Inputs.Publications.Count > 0 || Inputs.KeysOf(SeriesKind.Allocated).Any())
        {
            _usage.AddReference(FactTables.Parameters, DayRegister.CapacityTimeParameter);
            _usage.AddReference(FactTables.Parameters, DayRegister.ClosureTimeParameter);
        }
    }
}
