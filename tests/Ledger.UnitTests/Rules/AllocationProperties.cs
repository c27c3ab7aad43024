using Ledger.Domain.Rules.Reserves;
using Ledger.Solvers;

namespace Ledger.UnitTests.Rules;

/// <summary>
/// Markets of two zones and two hours, in steps of 10 MW. Blocks, linked and exclusive bids are indivisible here, so
/// the optimum lies on those steps, and trying them all finds it.
/// </summary>
public sealed class AllocationProperties
{
    private const int Step = 10;
    private static readonly Area[] Zones = [new("A"), new("B")];
    private static readonly int[] Hours = [0, 1];

    [Theory, ClassData<Seeds>, Slow]
    public void The_optimum_is_that_of_an_exhaustive_search(int seed)
    {
        var random = new Random(seed);
        for (var made = 0; made < 15; made++)
        {
            var problem = Market(random);

            var found = AllocationProgram.Solve(
                problem,
                Duration.FromMinutes(1),
                TestContext.Current.CancellationToken
            );

            Assert.Equal(
                Search(problem),
                (decimal.Round(problem.UnmetMwHours(found), 3), decimal.Round(problem.CostEur(found), 2))
            );
            Assert.True(IsAllowed(problem, [.. found.Ratios.Select(ratio => decimal.Round(ratio, 6))]));
            Assert.False(found.RanOutOfTime);
        }
    }

    private static AllocationProblem Market(Random random)
    {
        List<AllocationBid> bids = [];
        for (var index = 0; index < 7; index++)
        {
            var (zone, hour, mw, price) = (
                Zones[random.Next(2)],
                random.Next(2),
                random.Next(1, 4) * Step,
                random.Next(1, 30)
            );
            var plain = new AllocationBid($"{index}", [new(new(Direction.Up, zone, hour), mw, price, default)]);
            var whole = plain with { LeastRatio = 1 };
            bids.Add(
                random.Next(7) switch
                {
                    0 => whole,
                    1 => plain with { LeastRatio = (decimal)Step / mw },
                    2 => whole with
                    {
                        Parts =
                        [
                            .. Hours.Select(each => new BidPart(new(Direction.Up, zone, each), mw, price, default)),
                        ],
                    },
                    3 => whole with { LinkedTo = bids.FindLast(parent => parent.LeastRatio == 1)?.Id },
                    4 => whole with { ExclusiveGroup = "one" },
                    _ => plain,
                }
            );
        }

        return new(
            [new(0, 3_600), new(3_600, 7_200)],
            Zones
                .SelectMany(_ => Hours, (zone, hour) => new Place(Direction.Up, zone, hour))
                .ToDictionary(
                    place => place,
                    _ => new ZoneDemand((decimal)random.Next(4) * Step, (decimal)random.Next(2) * Step)
                ),
            bids,
            Hours
                .SelectMany(hour =>
                    new[]
                    {
                        new RoutePeriod(new(Zones[0], Zones[1]), hour),
                        new RoutePeriod(new(Zones[1], Zones[0]), hour),
                    }
                )
                .ToDictionary(
                    way => way,
                    _ => random.Next(1, 9) is var value ? new Corridor(random.Next(3) * Step, value, value) : default
                ),
            new Dictionary<string, decimal>()
        );
    }

    private static (decimal Unmet, decimal Cost) Search(AllocationProblem problem)
    {
        Dictionary<(int, decimal, decimal), (decimal Unmet, decimal Cost)> known = [];
        return problem
            .Bids.Aggregate<AllocationBid, IEnumerable<decimal[]>>(
                [
                    [],
                ],
                (choices, bid) =>
                    choices.SelectMany(
                        _ => Steps(bid.Parts[0].Mw),
                        (ratios, mw) => (decimal[])[.. ratios, mw / bid.Parts[0].Mw]
                    )
            )
            .Where(ratios => IsAllowed(problem, ratios))
            .Min(ratios =>
            {
                var taken = problem
                    .Bids.Zip(ratios)
                    .SelectMany(
                        bid => bid.First.Parts,
                        (bid, part) => (part.Place, part.Price, Mw: decimal.Round(bid.Second * part.Mw))
                    )
                    .ToList();
                var hours = Array.ConvertAll(Hours, hour =>
                {
                    var held = Array.ConvertAll(Zones, zone =>
                        taken.Where(part => part.Place == new Place(Direction.Up, zone, hour)).Sum(part => part.Mw)
                    );
                    return known.TryGetValue((hour, held[0], held[1]), out var best)
                        ? best
                        : known[(hour, held[0], held[1])] = BestTransfers(problem, hour, held);
                });
                return (
                    hours.Sum(hour => hour.Unmet),
                    hours.Sum(hour => hour.Cost) + taken.Sum(part => part.Mw * part.Price)
                );
            });
    }

    /// <summary>Tries every exchange and every sharing, both ways.</summary>
    private static (decimal Unmet, decimal Cost) BestTransfers(AllocationProblem problem, int hour, decimal[] own)
    {
        var demands = Array.ConvertAll(Zones, zone => problem.Demands[new(Direction.Up, zone, hour)]);
        Corridor[] ways =
        [
            problem.Corridors[new(new(Zones[0], Zones[1]), hour)],
            problem.Corridors[new(new(Zones[1], Zones[0]), hour)],
        ];
        return (
            from there in Uses(0)
            from back in Uses(1)
            let held = new[]
            {
                own[0] - there.ExchangedMw + back.ExchangedMw,
                own[1] + there.ExchangedMw - back.ExchangedMw,
            }
            where held[0] >= there.SharedMw && held[1] >= back.SharedMw
            select (
                Math.Max(demands[0].Mw - held[0] - back.SharedMw, 0)
                    + Math.Max(demands[1].Mw - held[1] - there.SharedMw, 0),
                there.Mw * ways[0].Cost + back.Mw * ways[1].Cost
            )
        ).Min();

        IEnumerable<Moved> Uses(int supplier) =>
            Steps(ways[supplier].Mw)
                .SelectMany(
                    exchanged => Steps(Math.Min(ways[supplier].Mw - exchanged, demands[1 - supplier].ToleranceMw)),
                    (exchanged, shared) => new Moved(exchanged, shared)
                );
    }

    private static bool IsAllowed(AllocationProblem problem, decimal[] ratios)
    {
        var accepted = problem
            .Bids.Zip(ratios, (bid, ratio) => (Bid: bid, Ratio: ratio))
            .Where(bid => bid.Ratio > 0)
            .ToList();
        return accepted.TrueForAll(bid =>
                bid.Ratio >= bid.Bid.LeastRatio - 0.000_001m
                && (bid.Bid.LinkedTo is null || accepted.Exists(parent => parent.Bid.Id == bid.Bid.LinkedTo))
            )
            && accepted
                .Where(bid => bid.Bid.ExclusiveGroup is not null)
                .CountBy(bid => bid.Bid.Parts[0].Place.Period)
                .All(hour => hour.Value == 1);
    }

    private static IEnumerable<decimal> Steps(decimal most) =>
        Enumerable.Range(0, (int)most / Step + 1).Select(count => (decimal)count * Step);
}
