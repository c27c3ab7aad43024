namespace Ledger.Formats.Samples;

/// <summary>Writes one synthetic day of aFRR and, if asked, of netting: a value for every four seconds.</summary>
internal sealed class SampleCycles(string folder, MarketDay day, Random random, bool withNetting) : IDisposable
{
    private const int CycleSeconds = 4;

    private static readonly string[] FlowKeys =
    [
        .. SampleGrid.Borders.Select(border => $"afrr,{SampleGrid.Codes(border)}"),
    ];
    private static readonly string[] NettingKeys =
    [
        .. SampleGrid.Borders.Select(border => $"in,{SampleGrid.Codes(border)}"),
    ];
    private static readonly (string Up, string Down)[] PriceKeys =
    [
        .. SampleGrid.Areas.Select(area => ($"afrr,{area.Code},up", $"afrr,{area.Code},down")),
    ];

    private readonly SampleFile _flows = new(folder, $"{day}-afrr-flows", "product,from,to,start,end,mw,mw_received");
    private readonly SampleFile _prices = new(folder, $"{day}-afrr-prices", "product,area,direction,start,end,price");
    private readonly SampleFile? _netting = withNetting
        ? new(folder, $"{day}-netting-flows", "product,from,to,start,end,mw")
        : null;
    private readonly SampleFile? _demandRows = withNetting
        ? new(folder, $"{day}-afrr-demands", "area,start,end,demand_mw")
        : null;
    private readonly int[] _demands = [.. SampleGrid.Areas.Select(_ => random.Next(-12_000, 12_000))];

    public void Write(SampleQuarter quarter)
    {
        for (var second = quarter.Interval.Start; second < quarter.Interval.End; second += CycleSeconds)
        {
            var times = SampleQuarter.TimesOf(day, new(second, second + CycleSeconds));
            for (var area = 0; area < _demands.Length; area++)
                _demands[area] += random.Next(-900, 901) - _demands[area] / 400;
            var prices = quarter.Prices(_demands);
            for (var area = 0; area < prices.Length; area++)
                _prices.Row(prices[area].IsUp ? PriceKeys[area].Up : PriceKeys[area].Down, times, prices[area].Price);
            for (var border = 0; border < FlowKeys.Length; border++)
                WriteBorder(quarter, border, times, prices);
            foreach (var area in SampleGrid.German)
                _demandRows?.Row(SampleGrid.Code(area), times, _demands[area]);
        }
    }

    public void Dispose()
    {
        _flows.Dispose();
        _prices.Dispose();
        _netting?.Dispose();
        _demandRows?.Dispose();
    }

    private void WriteBorder(SampleQuarter quarter, int border, string times, (int, bool)[] prices)
    {
        var (a, b) = SampleGrid.Borders[border];
        // A platform's set point is never quite still, even at a limit.
        var flow = quarter.Flow(border, _demands, prices);
        flow -= flow * random.Next(40) / 1_000;
        _flows.Row(
            FlowKeys[border],
            times,
            flow,
            withNetting && (a, b) == SampleGrid.LossyCable ? $",{flow * 0.00976m}" : ","
        );

        var netted =
            Math.Sign(_demands[a]) == -Math.Sign(_demands[b])
                ? Math.Sign(_demands[b]) * Math.Min(Math.Abs(_demands[a]), Math.Abs(_demands[b])) / 4
                : 0;
        _netting?.Row(NettingKeys[border], times, netted);
        quarter.Intended[border] += (flow + netted) * CycleSeconds;
    }
}
