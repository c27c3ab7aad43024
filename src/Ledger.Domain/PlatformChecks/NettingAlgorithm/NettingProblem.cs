namespace Ledger.Domain.PlatformChecks.NettingAlgorithm;

/// <summary>Areas and borders, by number. A flow is positive from a border's first area to its second.</summary>
public sealed class AreaGraph
{
    public AreaGraph(int areas, (int From, int To)[] borders)
    {
        Borders = borders;
        Arcs =
        [
            .. Enumerable
                .Range(0, areas)
                .Select(area =>
                    borders
                        .Index()
                        .Where(border => border.Item.From == area || border.Item.To == area)
                        .Select(border =>
                            border.Item.From == area
                                ? new Arc(border.Index, area, border.Item.To, 1)
                                : new(border.Index, area, border.Item.From, -1)
                        )
                        .ToArray()
                ),
        ];
    }

    public (int From, int To)[] Borders { get; }

    /// <summary>The ways out of each area.</summary>
    public Arc[][] Arcs { get; }

    /// <summary>Each area's net import (Netting, Art. 13(3)(a)). They sum to zero (Art. 13(3)(b)).</summary>
    public long[] Corrections(long[] flows)
    {
        var imports = new long[Arcs.Length];
        for (var border = 0; border < flows.Length; border++)
        {
            imports[Borders[border].From] -= flows[border];
            imports[Borders[border].To] += flows[border];
        }
        return imports;
    }
}

/// <param name="Sign">1 along its border, and −1 against it.</param>
public readonly record struct Arc(int Border, int From, int To, int Sign);

/// <summary>A limit on Σ sign × flow.</summary>
public sealed record SetLimit(IReadOnlyList<(int Border, int Sign)> Terms, long Mw)
{
    public long Used(long[] flows) => Terms.Sum(term => term.Sign * flows[term.Border]);
}

/// <summary>The inputs of one optimisation cycle (Netting, Art. 13(1)), in millionths of a MW.</summary>
/// <param name="Demands">Positive where the area is short.</param>
public sealed record NettingProblem(
    AreaGraph Grid,
    long[] Demands,
    long[] Forward,
    long[] Backward,
    IReadOnlyList<SetLimit> Sets
)
{
    /// <summary>Art. 13(6): each area's share of its side's demand × the potential.</summary>
    public Fraction TargetOf(int area)
    {
        var (lacking, spare) = (
            Demands.Sum(demand => Math.Max(demand, 0)),
            Demands.Sum(demand => Math.Max(-demand, 0))
        );
        return Demands[area] == 0
            ? 0
            : new Fraction(Demands[area], Demands[area] > 0 ? lacking : spare)
                * new Fraction(Math.Min(lacking, spare), Micros.One);
    }

    /// <summary>
    /// Art. 13(8): each region nets first, over its own borders. What is left joins the next layer, which may reverse
    /// earlier flows, so that the total is not lowered.
    /// </summary>
    /// <param name="regions">Whether each area is a member, in the order in which they net.</param>
    /// <param name="withSets">Solves a layer whose limits on sets of borders bind.</param>
    /// <returns>The flows.</returns>
    public long[] Solve(IReadOnlyList<bool[]> regions, Func<NettingProblem, long[]> withSets)
    {
        var plain = LeastFlow.Of(this, Grid.Corrections(InLayers(regions, FairFlow.Of)));
        return Sets.All(set => set.Used(plain) <= set.Mw) ? plain : InLayers(regions, withSets);
    }

    /// <summary>How much more can go along an arc.</summary>
    public long Room(Arc arc, long[] flows) =>
        arc.Sign > 0 ? Forward[arc.Border] - flows[arc.Border] : Backward[arc.Border] + flows[arc.Border];

    private long[] InLayers(IReadOnlyList<bool[]> regions, Func<NettingProblem, long[]> solve)
    {
        if (regions.Count == 0)
            return solve(this);
        var flows = new long[Grid.Borders.Length];
        foreach (var members in regions.Append(Array.ConvertAll(Demands, _ => true)))
        {
            var netted = Grid.Corrections(flows);
            bool[] isOwn = Array.ConvertAll(Grid.Borders, border => members[border.From] && members[border.To]);
            var more = solve(
                new(
                    Grid,
                    [
                        .. Demands.Select(
                            (demand, area) =>
                                members[area] && Math.Sign(demand - netted[area]) == Math.Sign(demand)
                                    ? demand - netted[area]
                                    : 0
                        ),
                    ],
                    [.. Forward.Select((limit, border) => isOwn[border] ? Math.Max(limit - flows[border], 0) : 0)],
                    [.. Backward.Select((limit, border) => isOwn[border] ? Math.Max(limit + flows[border], 0) : 0)],
                    [.. Sets.Select(set => set with { Mw = Math.Max(set.Mw - set.Used(flows), 0) })]
                )
            );
            flows = [.. flows.Zip(more, (before, added) => before + added)];
        }
        return flows;
    }
}
