namespace Ledger.Domain.PlatformChecks.NettingAlgorithm;

/// <summary>The fourth priority of Netting, Art. 13(2): the least Σ|flow| that carries given corrections, by successive shortest paths.</summary>
internal static class LeastFlow
{
    private const int Unreached = int.MaxValue;

    public static long[] Of(NettingProblem problem, long[] corrections)
    {
        var (flows, surplus) = (new long[problem.Forward.Length], Array.ConvertAll(corrections, import => -import));
        var (distance, via) = (new int[surplus.Length], new (Arc Arc, bool Cancels)[surplus.Length]);
        while (Array.Exists(surplus, mw => mw > 0))
        {
            FindPaths();
            var hasMoved = false;
            for (var area = 0; area < surplus.Length; area++)
                hasMoved |= surplus[area] < 0 && distance[area] != Unreached && Deliver(area);
            if (!hasMoved)
                throw new ArgumentException("The borders cannot carry these corrections.", nameof(corrections));
        }
        return flows;

        // Bellman-Ford. A step that takes back a flow costs −1, and any other 1.
        void FindPaths()
        {
            for (var area = 0; area < surplus.Length; area++)
                (distance[area], via[area]) = (surplus[area] > 0 ? 0 : Unreached, default);
            for (var isShorter = true; isShorter; )
            {
                isShorter = false;
                for (var area = 0; area < surplus.Length; area++)
                {
                    foreach (var arc in distance[area] == Unreached ? [] : problem.Grid.Arcs[area])
                    {
                        var cancels = arc.Sign * flows[arc.Border] < 0;
                        if (
                            distance[area] + (cancels ? -1 : 1) is var further
                            && further < distance[arc.To]
                            && problem.Room(arc, flows) > 0
                        )
                            (distance[arc.To], via[arc.To], isShorter) = (further, (arc, cancels), true);
                    }
                }
            }
        }

        bool Deliver(int to)
        {
            var (mw, from) = (-surplus[to], to);
            for (; via[from] is ({ Sign: not 0 } arc, var cancels); from = arc.From)
                mw = Math.Min(mw, cancels ? -arc.Sign * flows[arc.Border] : problem.Room(arc, flows));
            mw = Math.Min(mw, surplus[from]);
            for (var area = to; area != from; area = via[area].Arc.From)
                flows[via[area].Arc.Border] += via[area].Arc.Sign * mw;
            (surplus[from], surplus[to]) = (surplus[from] - mw, surplus[to] + mw);
            return mw > 0;
        }
    }
}
