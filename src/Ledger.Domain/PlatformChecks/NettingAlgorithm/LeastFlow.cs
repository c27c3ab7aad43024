namespace Ledger.Domain.PlatformChecks.NettingAlgorithm;

/// <summary>
/// The fourth priority of Netting, Art. 13(2): the least Σ|flow| that carries given corrections, by successive shortest
/// paths.
/// </summary>
internal static class LeastFlow
{
    private const int Unreached = int.MaxValue;

    public static long[] Solve(NettingProblem problem, long[] corrections)
    {
        var flows = new long[problem.Grid.Borders.Length];
        var surplus = Array.ConvertAll(corrections, import => -import);
        var distance = new int[surplus.Length];
        var via = new PathStep[surplus.Length];
        while (Array.Exists(surplus, mwMicros => mwMicros > 0))
        {
            FindPaths();
            var hasMoved = false;
            for (var area = 0; area < surplus.Length; area++)
                hasMoved |= surplus[area] < 0 && distance[area] != Unreached && Deliver(area);
            if (!hasMoved)
                throw new ArgumentException("The borders cannot carry these corrections.", nameof(corrections));
        }
        return flows;

        // This is the Bellman-Ford algorithm. A step that takes back a flow costs −1, and any other 1.
        void FindPaths()
        {
            for (var area = 0; area < surplus.Length; area++)
                (distance[area], via[area]) = (surplus[area] > 0 ? 0 : Unreached, default);
            for (var isShorter = true; isShorter; )
            {
                isShorter = false;
                for (var area = 0; area < surplus.Length; area++)
                {
                    if (distance[area] == Unreached)
                        continue;
                    foreach (var arc in problem.Grid.Arcs[area])
                    {
                        var cancels = arc.Sign * flows[arc.Border] < 0;
                        var further = distance[area] + (cancels ? -1 : 1);
                        if (further >= distance[arc.To] || problem.Room(arc, flows) <= 0)
                            continue;
                        distance[arc.To] = further;
                        via[arc.To] = new(arc, cancels);
                        isShorter = true;
                    }
                }
            }
        }

        bool Deliver(int to)
        {
            var (mwMicros, from) = (-surplus[to], to);
            for (; via[from] is ({ Sign: not 0 } arc, var cancels); from = arc.From)
                mwMicros = Math.Min(mwMicros, cancels ? -arc.Sign * flows[arc.Border] : problem.Room(arc, flows));
            mwMicros = Math.Min(mwMicros, surplus[from]);
            for (var area = to; area != from; area = via[area].Arc.From)
                flows[via[area].Arc.Border] += via[area].Arc.Sign * mwMicros;
            (surplus[from], surplus[to]) = (surplus[from] - mwMicros, surplus[to] + mwMicros);
            return mwMicros > 0;
        }
    }

    /// <summary>The last arc of the shortest path to an area, and whether it takes back an earlier flow.</summary>
    private readonly record struct PathStep(Arc Arc, bool Cancels);
}
