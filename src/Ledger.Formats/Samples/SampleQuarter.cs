namespace Ledger.Formats.Samples;

/// <summary>The state of the synthetic market in one quarter-hour. Prices are cents, and powers hundredths of a MW.</summary>
internal sealed class SampleQuarter
{
    /// <summary>The day-ahead price by hour, in percent of the usual: a morning peak, a solar dip, an evening peak.</summary>
    private static readonly int[] Shape =
    [
        92,
        85,
        80,
        78,
        80,
        90,
        112,
        130,
        122,
        98,
        72,
        52,
        38,
        30,
        36,
        55,
        82,
        112,
        142,
        168,
        160,
        135,
        114,
        100,
    ];

    private readonly int[] _limits;

    public SampleQuarter(MarketDay day, DayInterval interval, Random random, bool withAdjustment)
    {
        (Day, Interval, Times) = (day, interval, TimesOf(day, interval));
        var hour = day.At(interval.Start).InZone(MarketTime.Zone).Hour;
        IsAdjusted = withAdjustment && hour == 8;
        var regionSpread = Enumerable.Range(0, 10).Select(_ => random.Next(-600, 600)).ToArray();
        DayAhead = [.. SampleGrid.Areas.Select(area => area.UsualPrice * Shape[hour] + regionSpread[area.Region])];
        // Now and then congestion cuts an area off from its region.
        Groups = [.. SampleGrid.Areas.Select((area, index) => random.Next(8) == 0 ? 10 + index : area.Region)];
        _limits = [.. SampleGrid.Borders.Select(_ => random.Next(1_000, 9_000))];
    }

    public MarketDay Day { get; }

    public DayInterval Interval { get; }

    public string Times { get; }

    /// <summary>Whether a capacity adjustment forces a counterflow.</summary>
    public bool IsAdjusted { get; }

    public int[] DayAhead { get; }

    /// <summary>Each area's uncongested area.</summary>
    public int[] Groups { get; }

    /// <summary>For each border, the intended exchange beyond the schedule, in hundredths of a MW × seconds.</summary>
    public long[] Intended { get; } = new long[SampleGrid.Borders.Count];

    public static string TimesOf(MarketDay day, DayInterval interval) =>
        $"{day.At(interval.Start).Iso()},{day.At(interval.End).Iso()}";

    /// <summary>Each area's balancing price: it rises with the mean demand of its uncongested area.</summary>
    public (int Price, bool IsUp)[] Prices(int[] demands)
    {
        var sums = new (int Demand, int DayAhead, int Count)[10 + demands.Length];
        for (var area = 0; area < demands.Length; area++)
            sums[Groups[area]] = (
                sums[Groups[area]].Demand + demands[area],
                sums[Groups[area]].DayAhead + DayAhead[area],
                sums[Groups[area]].Count + 1
            );
        return Array.ConvertAll(Groups, group =>
        {
            var demand = sums[group].Demand / sums[group].Count;
            return (sums[group].DayAhead / sums[group].Count + Math.Sign(demand) * 1_200 + demand * 2 / 5, demand >= 0);
        });
    }

    /// <summary>A border's flow: towards the greater demand inside an uncongested area, else at its limit towards the higher price.</summary>
    public int Flow(int border, int[] demands, (int Price, bool IsUp)[] prices)
    {
        var (a, b) = SampleGrid.Borders[border];
        var towardsDearer = Math.Sign(prices[b].Price - prices[a].Price) * _limits[border];
        return Groups[a] == Groups[b] ? (demands[b] - demands[a]) / 5
            : IsAdjusted && (a, b) == SampleGrid.Adjusted ? -towardsDearer
            : towardsDearer;
    }
}
