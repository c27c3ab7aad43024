namespace Ledger.Domain.PlatformChecks.NettingAlgorithm;

/// <summary>One border of a set.</summary>
/// <param name="Sign">It is 1 if the set limits the flow along the border, and −1 if it limits that against it.</param>
public readonly record struct SetTerm(int Border, int Sign);

/// <summary>A limit on Σ sign × flow.</summary>
public sealed record SetLimit(IReadOnlyList<SetTerm> Terms, long MwMicros)
{
    public long UsedMwMicros(long[] flows) => Terms.Sum(term => term.Sign * flows[term.Border]);
}

/// <summary>
/// The inputs of one optimisation cycle (Netting, Art. 13(1)). Every flow is in millionths of a MW, like them.
/// </summary>
/// <param name="DemandMwMicros">An area's demand is positive where it is short.</param>
/// <param name="ForwardMwMicros">These are the limits along each border.</param>
/// <param name="BackwardMwMicros">These are the limits against each border.</param>
public sealed record NettingProblem(
    AreaGraph Grid,
    long[] DemandMwMicros,
    long[] ForwardMwMicros,
    long[] BackwardMwMicros,
    IReadOnlyList<SetLimit> Sets
)
{
    public int AreaCount => DemandMwMicros.Length;

    /// <summary>Art. 13(6): an area's target is its share of its side's demand × the potential for netting.</summary>
    public Fraction TargetMw(int area)
    {
        var demand = DemandMwMicros[area];
        if (demand == 0)
            return 0;
        var lacking = DemandMwMicros.Sum(each => Math.Max(each, 0));
        var spare = DemandMwMicros.Sum(each => Math.Max(-each, 0));
        return new Fraction(demand, demand > 0 ? lacking : spare) * Micros.ToFraction(Math.Min(lacking, spare));
    }

    /// <summary>Gives the optimal flow along each border (Art. 13(2)).</summary>
    /// <param name="regions">Each says which areas are its members. They are in the order in which they net.</param>
    /// <param name="withSets">It solves a layer, and is called only if a limit on a set of borders binds.</param>
    public long[] Solve(IReadOnlyList<bool[]> regions, Func<NettingProblem, long[]> withSets)
    {
        var corrections = Grid.Corrections(InLayers(regions, FairFlow.Solve));
        var flows = LeastFlow.Solve(this, corrections);
        return Sets.All(set => set.UsedMwMicros(flows) <= set.MwMicros) ? flows : InLayers(regions, withSets);
    }

    /// <summary>Tells how much more can go along an arc.</summary>
    public long Room(Arc arc, long[] flows) =>
        arc.Sign > 0
            ? ForwardMwMicros[arc.Border] - flows[arc.Border]
            : BackwardMwMicros[arc.Border] + flows[arc.Border];

    /// <summary>
    /// Art. 13(8): each region nets first, over its own borders. What is left joins the next layer, which may reverse
    /// earlier flows, so that the total is not lowered.
    /// </summary>
    private long[] InLayers(IReadOnlyList<bool[]> regions, Func<NettingProblem, long[]> solve)
    {
        if (regions.Count == 0)
            return solve(this);
        var flows = new long[Grid.Borders.Length];
        var allAreas = Array.ConvertAll(DemandMwMicros, _ => true);
        foreach (var members in regions.Append(allAreas))
        {
            var added = solve(LeftAfter(flows, members));
            for (var border = 0; border < flows.Length; border++)
                flows[border] += added[border];
        }
        return flows;
    }

    /// <summary>
    /// Gives the problem that some areas have among themselves once <paramref name="flows"/> are fixed.
    /// </summary>
    private NettingProblem LeftAfter(long[] flows, bool[] members)
    {
        var netted = Grid.Corrections(flows);
        var demands = new long[AreaCount];
        for (var area = 0; area < demands.Length; area++)
        {
            var left = DemandMwMicros[area] - netted[area];
            if (members[area] && Math.Sign(left) == Math.Sign(DemandMwMicros[area]))
                demands[area] = left;
        }

        var (forward, backward) = (new long[flows.Length], new long[flows.Length]);
        for (var border = 0; border < flows.Length; border++)
        {
            if (!members[Grid.Borders[border].From] || !members[Grid.Borders[border].To])
                continue;
            forward[border] = Math.Max(ForwardMwMicros[border] - flows[border], 0);
            backward[border] = Math.Max(BackwardMwMicros[border] + flows[border], 0);
        }

        var sets = Sets.Select(set => set with { MwMicros = Math.Max(set.MwMicros - set.UsedMwMicros(flows), 0) });
        return new(Grid, demands, forward, backward, [.. sets]);
    }
}
