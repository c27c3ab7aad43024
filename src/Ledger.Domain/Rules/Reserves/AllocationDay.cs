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
    private readonly ReserveZones _zones;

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
        _order = new(context, products);
        _zones = new(context);
        Standing = [.. context.Inputs.KeysOf(SeriesKind.Allocated).Where(key => !isOurs(key) && !_order.Replaces(key))];
    }

    /// <summary>
    /// Gets the recorded allocations that were made elsewhere and stay as they are. A run replaces all others.
    /// </summary>
    public List<SeriesKey> Standing { get; }

    private DayInputs Inputs => _context.Inputs;

    /// <summary>
    /// Gives the ids of the bids that stay accepted: those of a standing allocation's product that no round has judged.
    /// </summary>
    public static HashSet<string> StandingBids(
        DayInputs inputs,
        List<AllocationRound> rounds,
        List<SeriesKey> standing
    ) =>
        [
            .. inputs
                .ReserveBids.Where(bid => standing.Exists(key => key.Product == bid.Product))
                .Select(bid => bid.Id)
                .Except(rounds.SelectMany(round => round.Problem.Bids, (_, bid) => bid.Id)),
        ];

    /// <param name="withThresholds">Pass false to see what the thresholds cost.</param>
    public List<AllocationRound> Run(Func<AllocationProblem, Allocation> solve, bool withThresholds = true)
    {
        var leftOut = BidScreen.LeftOut(_context);
        NoteWhatIsLeftOut(leftOut);
        AllocationLimit.NoteOddities(_context);
        List<ReserveBid> bids = [.. Inputs.ReserveBids.Where(bid => !leftOut.ContainsKey(bid))];
        List<AllocationRound> rounds = [];
        foreach (var turn in _order.Turns)
        {
            var scope = new TurnScope(_context, _order, turn, bids);
            NoteSplitZones(turn, scope);
            var thresholdMicros = withThresholds ? turn.Application.ThresholdMicros : 0;
            var problem = InputsOf(turn, scope, rounds)
                .ToProblem(Micros.ToDecimal(thresholdMicros), AcceptedRatios(rounds));
            if (_context.Applies(RuleChange.BidTiesAcrossProducts))
                problem = new BidTies(_context, rounds).Bound(problem);

            var result = solve(problem);
            var prices = ReservePrices.Calculate(
                problem,
                result,
                turn.Application.PaysAsBid,
                areCoupled: _context.Applies(RuleChange.CoupledReservePrices)
            );
            rounds.Add(new(turn.Application, turn.Product, problem, result, prices));
        }
        return rounds;
    }

    /// <summary>Gathers the series of the demands and routes that a turn serves.</summary>
    private TurnInputs InputsOf(AllocationTurn turn, TurnScope scope, List<AllocationRound> earlier)
    {
        var forecast = new Forecast(_context, turn.Application, _referenceDays);
        var demands = scope.Demands.ConvertAll(key => new DemandSeries(
            key.Direction!.Value,
            key.Area!.Value,
            Inputs[key],
            Inputs[key with { Kind = SeriesKind.ToleranceBand }]
        ));
        var routes = scope.Routes.ConvertAll(route => new RouteSeries(
            route.Route,
            [
                .. route.Limited.Select(limited => new LimitSeries(
                    AllocationLimit.OnRoute(Inputs, limited),
                    TakenMw(limited, earlier)
                )),
            ],
            forecast.ValueOn(route.Limited[0])
        ));
        return new(_context.Day, demands, scope.Bids, routes);
    }

    /// <summary>Gives the capacity of a route that standing allocations and earlier rounds have taken.</summary>
    private Series TakenMw(Route route, List<AllocationRound> earlier)
    {
        List<Series> taken =
        [
            .. Standing.Where(key => _zones.Overlap(route, key.Route!.Value)).Select(key => Inputs[key]),
        ];
        foreach (var round in earlier)
        {
            foreach (
                var (transfer, moved) in round.Result.Transfers.Where(found => _zones.Overlap(route, found.Key.Route))
            )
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

    /// <summary>A zone's demand, bid or limit cannot be divided among its areas, so both names together are a gap.</summary>
    private void NoteSplitZones(AllocationTurn turn, TurnScope scope)
    {
        foreach (var zone in scope.SplitZones())
        {
            var areas = string.Join(", ", zone.Where(area => area != zone.Key));
            if (zone.Contains(zone.Key))
                _context.Gaps.Add(
                    $"the {turn.Product} demands, bids and limits name both the zone {zone.Key} and its areas ({areas}), so name them all by area",
                    _context.Day.Whole
                );
            else
                _context.Notices.Add(
                    $"{areas} lie in one zone, but exchange {turn.Product} only where a limit between them is on record",
                    _context.Day.Whole
                );
        }
    }

    private void NoteWhatIsLeftOut(Dictionary<ReserveBid, string> leftOut)
    {
        var (notices, day) = (_context.Notices, _context.Day.Whole);
        foreach (var (bid, reason) in leftOut)
            notices.Add($"the bid {bid.Id} is left out, because {reason}", bid.Interval);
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
