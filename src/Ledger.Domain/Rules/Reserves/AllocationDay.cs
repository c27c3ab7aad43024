using Ledger.Domain.Inputs;
using Ledger.Domain.PlatformChecks.CapacityLimits;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Reserves;

/// <summary>One product of one application, allocated.</summary>
public sealed record AllocationRound(
    Application Application,
    Product Product,
    AllocationProblem Problem,
    Allocation Result
)
{
    public IReadOnlyDictionary<Place, decimal> Prices { get; } =
        ReservePrices.Of(Problem, Result, Application.PaysAsBid);

    public SeriesKey KeyOf(Transfer transfer) =>
        new(
            SeriesKind.Allocated,
            Product,
            Route: transfer.Route,
            Direction: transfer.Direction,
            Name: Application.Name
        );
}

/// <summary>The market-based allocation of one day: application by application, and product by product (Allocation, Art. 9(9)-(10)).</summary>
/// <param name="products">In the order in which their demands were recorded.</param>
/// <param name="isOurs">Whether a recorded allocation comes from an earlier run of this.</param>
public sealed class AllocationDay(
    SettlementDayContext context,
    Func<LocalDate, DayInputs> inputsOf,
    IReadOnlyList<Product> products,
    Func<SeriesKey, bool> isOurs
)
{
    /// <summary>Art. 6(3).</summary>
    private static readonly Fraction MostShare = new(1, 10);

    private readonly Dictionary<Route, List<Series>> _taken = [];
    private readonly Dictionary<string, decimal> _ratios = [];

    /// <summary>The recorded allocations that the last run left as they are. It replaces all others.</summary>
    public List<SeriesKey> Standing { get; private set; } = [];

    public static List<Route> Routes(DayInputs inputs) =>
        [.. inputs.KeysOf(SeriesKind.FallbackCapacity).Select(key => key.Route!.Value)];

    /// <summary>Art. 6, for all products together: a tenth of the fallback capacity, or whatever limit is lower.</summary>
    public static Series LimitOf(DayInputs inputs, Route route) =>
        new[] { SeriesKind.AvailableCapacity, SeriesKind.ExchangeLimit }.Aggregate(
            Series.Combine(
                inputs[new(SeriesKind.FallbackCapacity, Route: route)],
                inputs[new(SeriesKind.MaxShare, Route: route)],
                static (fallback, share) =>
                    fallback is { } mw
                        ? new Reading(
                            (long)
                                (mw.Value * Fraction.Min(share?.Value ?? MostShare, MostShare)).Floor(Micros.One).Whole
                        )
                        : null
            ),
            (limit, kind) =>
                Series.Combine(limit, inputs[new(kind, Route: route)], static (most, lower) =>
                    lower?.Numerator < most?.Numerator ? lower : most
                )
        );

    /// <param name="withThresholds">False to see what the thresholds cost.</param>
    public List<AllocationRound> Run(Func<AllocationProblem, Allocation> solve, bool withThresholds = true)
    {
        // A zone's demand and bids for a product belong to the first application that has both.
        var applications = Application
            .On(context.Day.Date, context.Inputs.Reference)
            .ConvertAll(application =>
                application.Products.Count > 0 ? application : application with { Products = products }
            );
        Application? OwnerOf(Product product, Area area) =>
            applications.Find(application => application.Has(area) && application.Products.Contains(product));
        var turns = (
            from application in applications
            from product in application.Products
            where
                context
                    .Inputs.KeysOf(SeriesKind.ReserveDemand, product)
                    .Any(key => OwnerOf(product, key.Area!.Value) == application)
            select (Application: application, Product: product)
        ).ToList();
        foreach (
            var key in context
                .Inputs.KeysOf(SeriesKind.ReserveDemand)
                .Where(key => OwnerOf(key.Product!.Value, key.Area!.Value) is null)
        )
            context.Notices.Add($"the {key} belongs to no application, and is left out", context.Day.Whole);
        Standing =
        [
            .. context
                .Inputs.KeysOf(SeriesKind.Allocated)
                .Where(key =>
                    !isOurs(key)
                    && !turns.Exists(turn =>
                        turn.Product == key.Product
                        && (
                            turn.Application.Name == key.Name
                            || key.Areas.All(area => OwnerOf(turn.Product, area) == turn.Application)
                        )
                    )
                ),
        ];
        foreach (var key in Standing)
        {
            Take(key.Route!.Value, context.Inputs[key]);
            context.Notices.Add(
                $"the {key} was made elsewhere, so it stands and its capacity is taken",
                context.Day.Whole
            );
        }

        if (turns.Count > 0 && Routes(context.Inputs).Count == 0)
            context.Notices.Add("no allocation limit is on record, so no capacity is allocated", context.Day.Whole);
        var bids = context.Inputs.Rows(FactTables.ReserveBids).ToLookup(row => row["id"]);
        foreach (
            var row in bids.SelectMany(same => same)
                .Where(row => row.Find("linked_to") is { } parent && !bids.Contains(parent))
        )
            context.Notices.Add(
                $"the bid {row["id"]} is linked to {row["linked_to"]}, which is not on record, so it is not accepted",
                context.Day.Clip(FactTables.GivenInterval(row))
            );

        return turns.ConvertAll(turn =>
        {
            var problem = ProblemOf(
                withThresholds ? turn.Application : turn.Application with { Threshold = 0 },
                turn.Product,
                area => OwnerOf(turn.Product, area) == turn.Application
            );
            var result = solve(problem);
            foreach (var (transfer, moved) in result.Transfers)
                Take(transfer.Route, Series.Constant(problem.Periods[transfer.Period], new(Micros.From(moved.Mw))));
            foreach (var (bid, ratio) in problem.Bids.Zip(result.Ratios))
                _ratios[bid.Id] = Math.Max(ratio, _ratios.GetValueOrDefault(bid.Id));
            return new AllocationRound(turn.Application, turn.Product, problem, result);
        });
    }

    private AllocationProblem ProblemOf(Application application, Product product, Func<Area, bool> isOwn)
    {
        var (inputs, forecast) = (context.Inputs, new Forecast(context, application, inputsOf));
        var demands = inputs
            .KeysOf(SeriesKind.ReserveDemand, product)
            .Where(key => isOwn(key.Area!.Value))
            .Select(key => (Key: key, Mw: inputs[key], Band: inputs[key with { Kind = SeriesKind.ToleranceBand }]))
            .ToList();
        var rows = inputs
            .Rows(FactTables.ReserveBids)
            .Where(row => row["product"] == product.Code && isOwn(new(row["area"])))
            .Select(row => (Row: row, Interval: context.Day.Clip(FactTables.GivenInterval(row))))
            .ToList();
        var routes = Routes(inputs)
            .Where(route => isOwn(route.From) && isOwn(route.To))
            .Select(route =>
                (
                    Route: route,
                    Limit: LimitOf(inputs, route),
                    Taken: Series.Sum(_taken.GetValueOrDefault(route, [])),
                    Value: forecast.Of(route)
                )
            )
            .ToList();
        var edges = demands
            .SelectMany(demand => (Series[])[demand.Mw, demand.Band])
            .Concat(routes.SelectMany(route => (Series[])[route.Limit, route.Taken, route.Value]))
            .SelectMany(series => series.Intervals);
        List<DayInterval> periods = [.. context.Day.Whole.CutBy(edges.Concat(rows.Select(row => row.Interval)))];

        return new(
            periods,
            (
                from demand in demands
                from period in periods.Index()
                where demand.Mw.Touches(period.Item)
                select (
                    new Place(demand.Key.Direction!.Value, demand.Key.Area!.Value, period.Index),
                    (At(demand.Mw, period.Item), At(demand.Band, period.Item))
                )
            ).ToDictionary(),
            BidsOf(rows, periods),
            (
                from route in routes
                from period in periods.Index()
                where route.Limit.Touches(period.Item)
                let value = At(route.Value, period.Item)
                select (
                    (route.Route, period.Index),
                    new Corridor(
                        Math.Max(At(route.Limit, period.Item) - At(route.Taken, period.Item), 0),
                        value,
                        value + Micros.ToDecimal(application.Threshold)
                    )
                )
            ).ToDictionary(),
            new Dictionary<string, decimal>(_ratios)
        );

        static decimal At(Series series, DayInterval period) => series.At(period.Start)?.ToDecimal() ?? 0;
    }

    /// <summary>A row is one bid for all its periods. <c>block</c> joins the rows of an id, or parts a row by period.</summary>
    private static List<ReserveBid> BidsOf(List<(Cells Row, DayInterval Interval)> rows, List<DayInterval> periods)
    {
        var starts = periods.ConvertAll(period => period.Start);
        return
        [
            .. from bid in rows
            let row = bid.Row
            let first = starts.BinarySearch(bid.Interval.Start)
            from period in Enumerable
                .Range(first, periods.Count - first)
                .TakeWhile(period => starts[period] < bid.Interval.End)
            let part = new BidPart(
                new(new(row["direction"]), new(row["area"]), period),
                decimal.Parse(row["mw"]),
                decimal.Parse(row["price_per_mw_h"]),
                row["start"]
            )
            where part.Mw > 0
            group (Row: row, Part: part) by (
                Id: row["id"],
                Start: row.Find("block") == "yes" ? "" : row["start"],
                Period: row.Find("block") == "no" ? period : 0
            ) into parts
            let terms = parts.First().Row
            select new ReserveBid(
                parts.Key.Id,
                [.. parts.Select(part => part.Part)],
                parts.Max(part => decimal.Parse(part.Row.Find("min_mw") ?? "0") / part.Part.Mw),
                terms.Find("linked_to"),
                terms.Find("exclusive_group")
            ),
        ];
    }

    private void Take(Route route, Series mw)
    {
        _taken.TryAdd(route, []);
        _taken[route].Add(mw);
    }
}
