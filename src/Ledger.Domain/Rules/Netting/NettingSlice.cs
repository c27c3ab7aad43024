namespace Ledger.Domain.Rules.Netting;

/// <summary>A time in which no input of netting changes.</summary>
/// <param name="Areas">Each area's volumes are in the order of <see cref="NettingVolumes.Areas"/>.</param>
public sealed record NettingSlice(DayInterval Interval, Netted[] Areas)
{
    public decimal ImbalanceMwSeconds => Areas.Sum(area => area.NetImportMwSeconds);

    /// <summary>Adds up the slices of a quarter-hour, area by area and in order of time.</summary>
    public static NettingSlice Sum(DayInterval quarter, IReadOnlyList<NettingSlice> slices)
    {
        var sums = new Netted[slices[0].Areas.Length];
        foreach (var slice in slices)
        {
            for (var area = 0; area < sums.Length; area++)
                sums[area] += slice.Areas[area];
        }
        return new(quarter, sums);
    }
}
