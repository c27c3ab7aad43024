using Ledger.Domain.Inputs;
using Ledger.Domain.PlatformChecks.CapacityLimits;

namespace Ledger.Domain.PlatformChecks.NettingAlgorithm;

/// <summary>
/// Netted volumes are published at most 30 minutes after their market time unit (Netting, Art. 3(10)). Choice: that
/// unit is the quarter-hour, and the minutes count from its end.
/// </summary>
/// <param name="Published">It is null unless all of the quarter-hour has a publication on record.</param>
public sealed record VolumeDeadline(Interval Quarter, Instant? Published)
{
    public Instant Due => Restriction.DueAfter(Quarter.Start);

    public bool IsMissed => Published > Due;

    /// <summary>Gives the deadline of each quarter-hour that has netted volumes, netting flows or a publication.</summary>
    public static IEnumerable<VolumeDeadline> All(DayInputs inputs)
    {
        var netting = VolumeCheck.VolumeKeys(inputs).Concat(inputs.KeysOf(SeriesKind.Flow, Product.Netting)).ToList();
        var publications = inputs
            .NettingPublications.SelectMany(row => inputs.Day.QuartersOf(row.Interval), KeyValuePair.Create)
            .ToLookup(pair => pair.Value, pair => pair.Key);
        return inputs
            .Day.Quarters.Where(quarter =>
                publications.Contains(quarter) || netting.Exists(key => inputs[key].Touches(quarter))
            )
            .Select(quarter => new VolumeDeadline(
                inputs.Day.At(quarter),
                WhenWhole(quarter, [.. publications[quarter]])
            ));
    }

    /// <summary>Each part counts from its first publication, and the quarter-hour is published with its last part.</summary>
    private static Instant? WhenWhole(DayInterval quarter, List<NettingPublication> publications)
    {
        var parts = quarter
            .CutBy(publications.Select(row => row.Interval))
            .Select(part =>
                publications.Where(row => row.Interval.Overlaps(part)).Min(row => (Instant?)row.PublishedAt)
            )
            .ToList();
        return parts.Contains(null) ? null : parts.Max();
    }
}
