namespace Ledger.Domain.Core.TimeSeries;

/// <summary>
/// A correction never changes a series. It is a later layer, which overrides the earlier ones where it has values.
/// </summary>
public static class Layers
{
    /// <summary>
    /// Gives what is in force after all layers, oldest first. The result is canonical: it has no voids and no equal
    /// neighbours, so it does not depend on how its values were cut into rows, files and imports.
    /// </summary>
    public static Series InForce(IReadOnlyList<Series> layers)
    {
        var stacked = layers.All(layer => layer.IsPlain)
            ? Halved(layers, 0, layers.Count)
            : layers.Aggregate(Series.Empty, Stack);
        return IsCanonical(stacked) ? stacked : stacked.Select(reading => reading.IsVoid ? null : reading.Canonical());
    }

    // Plain layers may be stacked in any grouping, so a thousand small corrections do not each copy the whole day.
    private static Series Halved(IReadOnlyList<Series> layers, int start, int count) =>
        count switch
        {
            0 => Series.Empty,
            1 => layers[start],
            _ => Stack(Halved(layers, start, count / 2), Halved(layers, start + count / 2, count - count / 2)),
        };

    private static Series Stack(Series earlier, Series later) =>
        earlier.IsEmpty
            ? later
            : Series.Combine(earlier, later, (below, above) =>
                below is { } old && above is { } current ? current.Over(old) : above ?? below
            );

    private static bool IsCanonical(Series series)
    {
        var steps = series.Steps;
        for (var index = 1; index < steps.Length; index++)
        {
            if (steps[index].Numerator == steps[index - 1].Numerator && steps[index].Start == steps[index - 1].End)
                return false;
        }
        return series.IsPlain;
    }
}
