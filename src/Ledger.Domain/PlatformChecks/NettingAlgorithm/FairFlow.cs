namespace Ledger.Domain.PlatformChecks.NettingAlgorithm;

/// <summary>
/// The first three priorities of Netting, Art. 13(2), under plain border limits. Choice: deviation is the sum of
/// absolute values, and "proportional" is max-min fairness of the satisfied fractions on each side. The corrections are
/// then those of the lexicographically optimal maximum flow, which this finds in whole millionths of a MW.
/// </summary>
internal sealed class FairFlow(NettingProblem problem)
{
    private readonly long[] _flows = new long[problem.Grid.Borders.Length];
    private readonly long[] _imports = new long[problem.AreaCount];
    private readonly long[] _surplus = new long[problem.AreaCount];
    private readonly bool[] _isReached = new bool[problem.AreaCount];
    private readonly Arc[] _via = new Arc[problem.AreaCount];
    private readonly int[] _queue = new int[problem.AreaCount];

    public static long[] Solve(NettingProblem problem)
    {
        var fair = new FairFlow(problem);
        for (var area = 0; area < problem.AreaCount; area++)
            fair._surplus[area] = -problem.DemandMwMicros[area];
        fair.Push();
        var areas = Enumerable.Range(0, problem.AreaCount);
        fair.Level([.. areas.Where(area => problem.DemandMwMicros[area] > 0)], side: 1);
        fair.Level([.. areas.Where(area => problem.DemandMwMicros[area] < 0)], side: -1);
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
        {
            netted += side * _imports[area];
            wanted += side * problem.DemandMwMicros[area];
        }
        if (netted == wanted || netted == 0)
            return;

        Array.Clear(_surplus);
        long wantedSoFar = 0;
        foreach (var area in areas)
        {
            wantedSoFar += side * problem.DemandMwMicros[area];
            var share = (long)(Math.BigMul(netted, wantedSoFar) / wanted) - given;
            given += share;
            _surplus[area] = _imports[area] - side * share;
        }
        Push();
        var within = Array.FindAll(areas, area => _isReached[area]);
        var beyond = Array.FindAll(areas, area => !_isReached[area]);
        if (within.Length == 0)
            return;
        Level(within, side);
        Level(beyond, side);
    }

    /// <summary>
    /// Moves as much as the borders allow from areas with a surplus to those with a lack. The areas that the rest can
    /// reach stay marked.
    /// </summary>
    private void Push()
    {
        for (var hasMoved = true; hasMoved; )
        {
            var count = 0;
            for (var area = 0; area < _surplus.Length; area++)
            {
                _isReached[area] = _surplus[area] > 0;
                if (!_isReached[area])
                    continue;
                _via[area] = default;
                _queue[count++] = area;
            }
            hasMoved = false;
            for (var next = 0; next < count; next++)
            {
                var area = _queue[next];
                hasMoved |= _surplus[area] < 0 && Deliver(area);
                foreach (var arc in problem.Grid.Arcs[area])
                {
                    if (_isReached[arc.To] || problem.Room(arc, _flows) <= 0)
                        continue;
                    _isReached[arc.To] = true;
                    _via[arc.To] = arc;
                    _queue[count++] = arc.To;
                }
            }
        }
    }

    /// <summary>Sends what it can along the path that reached an area, and tells whether that was anything.</summary>
    private bool Deliver(int to)
    {
        var (mwMicros, from) = (-_surplus[to], to);
        for (; _via[from].Sign != 0; from = _via[from].From)
            mwMicros = Math.Min(mwMicros, problem.Room(_via[from], _flows));
        mwMicros = Math.Min(mwMicros, _surplus[from]);
        for (var area = to; area != from; area = _via[area].From)
            _flows[_via[area].Border] += _via[area].Sign * mwMicros;
        _surplus[from] -= mwMicros;
        _imports[from] -= mwMicros;
        _surplus[to] += mwMicros;
        _imports[to] += mwMicros;
        return mwMicros > 0;
    }
}
