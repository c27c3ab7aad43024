using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Reserves;

/// <summary>
/// The market-based allocation of one day. It goes application by application and product by product, and each round
/// has only the capacity that the earlier ones have left (Allocation, Art. 9(9)-(10)).
/// </summary>
public sealed class AllocationDay
{
    private readonly SettlementDayContext _context;
    private readonly Func<LocalDate, DayInputs> _referenceDays;
    private readonly AllocationOrder _order;

    /// <param name="referenceDays">It gives the inputs of each day that a forecast refers to.</param>
    /// <param name="products">They are in the order in which their demands were recorded.</param>
    /// <param name="isOurs">It tells whether a recorded allocation comes from an earlier run of this class.</param>
    public AllocationDay(
        SettlementDayContext context,
        Func<LocalDate, DayInputs> referenceDays,
        IReadOnlyList<Product> products,
        Func<SeriesKey, bool> isOurs
    )
    {
        (_context, _referenceDays) = (context, referenceDays);
        _order = new(context.Inputs, products);
        Standing = [.. context.Inputs.KeysOf(SeriesKind.Allocated).Where(key => !isOurs(key) && !_order.Replaces(key))];
    }

    /// <summary>
    /// Gets the recorded allocations that were made elsewhere and stay as they are. A run replaces all others.
    /// </summary>
    public List<SeriesKey> Standing { get; }

    private DayInputs Inputs => _context.Inputs;

    /// <param name="withThresholds">Pass false to see what the thresholds cost.</param>
    public List<AllocationRound> Run(Func<AllocationProblem, Allocation> solve, bool withThresholds = true)
    {
        NoteWhatIsLeftOut();
        List<AllocationRound> rounds = [];
        foreach (var turn in _order.Turns)
        {
            var thresholdMicros = withThresholds ? turn.Application.ThresholdMicros : 0;
            var problem = InputsOf(turn, rounds).ToProblem(Micros.ToDecimal(thresholdMicros), AcceptedRatios(rounds));
            rounds.Add(new(turn.Application, turn.Product, problem, solve(problem)));
        }
        return rounds;
    }

    /// <summary>Gathers the demands, bids and routes of the zones that a turn serves.</summary>
    private TurnInputs InputsOf(AllocationTurn turn, List<AllocationRound> earlier)
    {
        var forecast = new Forecast(_context, turn.Application, _referenceDays);
        var demands = Inputs
            .KeysOf(SeriesKind.ReserveDemand, turn.Product)
            .Where(key => _order.Serves(turn, key.Area!.Value))
            .Select(key => new DemandSeries(
                key.Direction!.Value,
                key.Area!.Value,
                Inputs[key],
                Inputs[key with { Kind = SeriesKind.ToleranceBand }]
            ));
        var bids = Inputs.ReserveBids.Where(bid => bid.Product == turn.Product && _order.Serves(turn, bid.Area));
        var routes = AllocationLimit
            .Routes(Inputs)
            .Where(route => _order.Serves(turn, route.From) && _order.Serves(turn, route.To))
            .Select(route => new RouteSeries(
                route,
                AllocationLimit.OnRoute(Inputs, route),
                TakenMw(route, earlier),
                forecast.ValueOn(route)
            ));
        return new(_context.Day, [.. demands], [.. bids], [.. routes]);
    }

    /// <summary>Gives the capacity of a route that standing allocations and earlier rounds have taken.</summary>
    private Series TakenMw(Route route, List<AllocationRound> earlier)
    {
        List<Series> taken = [.. Standing.Where(key => key.Route == route).Select(key => Inputs[key])];
        foreach (var round in earlier)
        {
            foreach (var (transfer, moved) in round.Result.Transfers.Where(found => found.Key.Route == route))
                taken.Add(Series.Constant(round.Problem.Periods[transfer.Period], new(Micros.From(moved.Mw))));
        }
        return Series.Sum(taken);
    }

    /// <summary>
    /// Gives the highest ratio in which each bid was accepted so far, which bounds the bids that are linked to it.
    /// </summary>
    private static Dictionary<string, decimal> AcceptedRatios(List<AllocationRound> earlier)
    {
        Dictionary<string, decimal> ratios = [];
        foreach (var (bid, ratio) in earlier.SelectMany(round => round.Problem.Bids.Zip(round.Result.Ratios)))
            ratios[bid.Id] = Math.Max(ratio, ratios.GetValueOrDefault(bid.Id));
        return ratios;
    }

    private void NoteWhatIsLeftOut()
    {
        var (notices, day) = (_context.Notices, _context.Day.Whole);
        foreach (var demand in Inputs.KeysOf(SeriesKind.ReserveDemand))
        {
            if (_order.OwnerOf(demand.Product!.Value, demand.Area!.Value) is null)
                notices.Add($"the {demand} belongs to no application, and is left out", day);
        }
        foreach (var allocation in Standing)
            notices.Add($"the {allocation} was made elsewhere, so it stands and its capacity is taken", day);
        if (_order.Turns.Count > 0 && AllocationLimit.Routes(Inputs).Count == 0)
            notices.Add("no allocation limit is on record, so no capacity is allocated", day);

        var ids = Inputs.ReserveBids.Select(bid => bid.Id).ToHashSet();
        foreach (var bid in Inputs.ReserveBids.Where(bid => bid.LinkedTo is { } parent && !ids.Contains(parent)))
            notices.Add(
                $"the bid {bid.Id} is linked to {bid.LinkedTo}, which is not on record, so it is not accepted",
                bid.Interval
            );
    }
}
