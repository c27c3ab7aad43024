namespace Ledger.Domain.PlatformChecks.NettingAlgorithm;

/// <summary>
/// The first three priorities of Netting, Art. 13(2), under plain border limits. Choice: deviation is the sum of
/// absolute values, and "proportional" is max-min fairness of the satisfied fractions on each side. The corrections are
/// then those of the lexicographically optimal maximum flow, which this finds in whole millionths of a MW.
/// </summary>
internal sealed class FairFlow(NettingProblem problem)
{
    private readonly long[] _flows = new long[problem.Forward.Length];
    private readonly long[] _imports = new long[problem.Demands.Length];
    private readonly long[] _surplus = new long[problem.Demands.Length];
    private readonly bool[] _isReached = new bool[problem.Demands.Length];
    private readonly Arc[] _via = new Arc[problem.Demands.Length];
    private readonly int[] _queue = new int[problem.Demands.Length];

    public static long[] Of(NettingProblem problem)
    {
        var fair = new FairFlow(problem);
        for (var area = 0; area < problem.Demands.Length; area++)
            fair._surplus[area] = -problem.Demands[area];
        fair.Push();
        foreach (var side in (ReadOnlySpan<int>)[1, -1])
            fair.Level(
                [
                    .. Enumerable
                        .Range(0, problem.Demands.Length)
                        .Where(area => Math.Sign(problem.Demands[area]) == side),
                ],
                side
            );
        return fair._flows;
    }

    /// <summary>
    /// Gives these areas of one side the same fraction of their demands. Where full borders stand in the way, they part
    /// the areas in two, and each part is levelled by itself.
    /// </summary>
    private void Level(int[] areas, int side)
    {
        if (areas.Length < 2)
            return;
        long netted = 0,
            wanted = 0,
            given = 0;
        foreach (var area in areas)
            (netted, wanted) = (netted + side * _imports[area], wanted + side * problem.Demands[area]);
        if (netted == wanted || netted == 0)
            return;

        Array.Clear(_surplus);
        long wantedSoFar = 0;
        foreach (var area in areas)
        {
            wantedSoFar += side * problem.Demands[area];
            var share = (long)(Math.BigMul(netted, wantedSoFar) / wanted) - given;
            given += share;
            _surplus[area] = _imports[area] - side * share;
        }
        Push();
        var (within, beyond) = (
            Array.FindAll(areas, area => _isReached[area]),
            Array.FindAll(areas, area => !_isReached[area])
        );
        if (within.Length == 0)
            return;
        Level(within, side);
        Level(beyond, side);
    }

    /// <summary>Moves as much as the borders allow from areas with a surplus to those with a lack. The areas that the rest can reach stay marked.</summary>
    private void Push()
    {
        for (var hasMoved = true; hasMoved; )
        {
            var count = 0;
            for (var area = 0; area < _surplus.Length; area++)
            {
                if (_isReached[area] = _surplus[area] > 0)
                    (_queue[count++], _via[area]) = (area, default);
            }
            hasMoved = false;
            for (var next = 0; next < count; next++)
            {
                var area = _queue[next];
                hasMoved |= _surplus[area] < 0 && Deliver(area);
                foreach (var arc in problem.Grid.Arcs[area])
                {
                    if (!_isReached[arc.To] && problem.Room(arc, _flows) > 0)
                        (_isReached[arc.To], _via[arc.To], _queue[count++]) = (true, arc, arc.To);
                }
            }
        }
    }

    private bool Deliver(int to)
    {
        var (mw, from) = (-_surplus[to], to);
        for (; _via[from].Sign != 0; from = _via[from].From)
            mw = Math.Min(mw, problem.Room(_via[from], _flows));
        mw = Math.Min(mw, _surplus[from]);
        for (var area = to; area != from; area = _via[area].From)
            _flows[_via[area].Border] += _via[area].Sign * mw;
        (_surplus[from], _surplus[to], _imports[from], _imports[to]) = (
            _surplus[from] - mw,
            _surplus[to] + mw,
            _imports[from] - mw,
            _imports[to] + mw
        );
        return mw > 0;
    }
}
