namespace Ledger.Domain.PlatformChecks.NettingAlgorithm;

/// <summary>The two areas of a border, by number. A flow is positive from the first to the second.</summary>
public readonly record struct BorderEnds(int From, int To);

/// <summary>One way across a border.</summary>
/// <param name="Sign">It is 1 along the border, and −1 against it.</param>
public readonly record struct Arc(int Border, int From, int To, int Sign);

/// <summary>Areas and borders, by number.</summary>
public sealed class AreaGraph
{
    public AreaGraph(int areas, BorderEnds[] borders)
    {
        Borders = borders;
        Arcs = [.. Enumerable.Range(0, areas).Select(area => ArcsFrom(area).ToArray())];
    }

    public BorderEnds[] Borders { get; }

    /// <summary>Gets the ways out of each area.</summary>
    public Arc[][] Arcs { get; }

    /// <summary>
    /// Gives each area's net import, in the unit of the flows (Netting, Art. 13(3)(a)). They sum to zero
    /// (Art. 13(3)(b)).
    /// </summary>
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

    private IEnumerable<Arc> ArcsFrom(int area)
    {
        foreach (var (border, ends) in Borders.Index())
        {
            if (ends.From == area)
                yield return new(border, area, ends.To, 1);
            else if (ends.To == area)
                yield return new(border, area, ends.From, -1);
        }
    }
}
