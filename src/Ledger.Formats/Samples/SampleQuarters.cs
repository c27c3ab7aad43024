namespace Ledger.Formats.Samples;

/// <summary>Writes one synthetic day of all that comes by the quarter-hour: RR, mFRR, the values of netting, and links.</summary>
internal sealed class SampleQuarters(string folder, MarketDay day, Random random, bool hasNextDay) : IDisposable
{
    public const decimal ZlotyPerEur = 4.25m;

    private readonly SampleFile _flows = new(folder, $"{day}-flows", "product,from,to,start,end,mw");
    private readonly SampleFile _prices = new(
        folder,
        $"{day}-prices",
        "product,area,direction,start,end,price,currency"
    );
    private readonly SampleFile _activations = new(
        folder,
        $"{day}-direct-activations",
        "id,from,to,direction,activated_at,mw"
    );
    private readonly SampleFile _response = new(
        folder,
        $"{day}-frequency-response",
        "provider,receiver,start,end,mw_per_hz,frequency_hz"
    );
    private readonly SampleFile _groups = new(folder, $"{day}-uncongested-areas", "product,group,area,start,end");

    /// <summary>To be called after the quarter-hour's cycles, which the links' meters include.</summary>
    public void Write(SampleQuarter quarter)
    {
        int[] demands = [.. SampleGrid.Areas.Select(_ => random.Next(-15_000, 15_000))];
        var prices = quarter.Prices(demands);
        foreach (var (area, (code, _, _)) in SampleGrid.Areas.Index())
        {
            var (spot, (balancing, isUp)) = (quarter.DayAhead[area], prices[area]);
            Price("mfrr-sa", code, "", balancing);
            Price("mfrr-da", code, "up", balancing + 900);
            Price("mfrr-da", code, "down", balancing - 900);
            Price("in-value", code, "up", spot + random.Next(1_500, 7_000));
            Price("in-value", code, "down", spot - random.Next(1_500, 7_000));
            if (SampleGrid.RrAreas.Contains(area))
                Price("rr", code, "", balancing - 300);
            if (!SampleGrid.German.Contains(area) || area == SampleGrid.German[0])
                Price("day-ahead", area == SampleGrid.German[0] ? "DE-LU" : code, "", spot);
            if (code is "DK1" or "DK2" or "NO2" or "SE3")
            {
                Price("regulating", code, "up", isUp ? Math.Max(spot, balancing) : spot);
                Price("regulating", code, "down", isUp ? spot : Math.Min(spot, balancing));
            }
            if (code is "EE" or "FI" or "LT" or "SE4" or "PL")
                Price(
                    "imbalance",
                    code,
                    "",
                    code == "PL" ? (int)(balancing * ZlotyPerEur) : balancing,
                    code == "PL" ? "PLN" : ""
                );
            _groups.Row($"mfrr,G{quarter.Groups[area]},{code},{quarter.Times}");
        }
        foreach (var (index, border) in SampleGrid.Borders.Index())
            WriteBorder(quarter, index, border, quarter.Flow(index, demands, prices));
        if (random.Next(3) == 0 && (hasNextDay || quarter.Interval.End + MarketTime.QuarterSeconds < day.Seconds))
            WriteActivation(quarter, prices);

        void Price(string product, string area, string direction, int cents, string currency = "") =>
            _prices.Row($"{product},{area},{direction}", quarter.Times, cents, $",{currency}");
    }

    public void Dispose()
    {
        foreach (var file in (SampleFile[])[_flows, _prices, _activations, _response, _groups])
            file.Dispose();
    }

    private void WriteBorder(SampleQuarter quarter, int index, (int A, int B) border, int flow)
    {
        var codes = SampleGrid.Codes(border);
        _flows.Row($"mfrr-sa,{codes}", quarter.Times, flow);
        if (SampleGrid.RrAreas.Contains(border.A) && SampleGrid.RrAreas.Contains(border.B))
            _flows.Row($"rr,{codes}", quarter.Times, flow * 3 / 2);
        if (!SampleGrid.Links.Contains(border))
            return;

        var scheduled = Math.Clamp((quarter.DayAhead[border.B] - quarter.DayAhead[border.A]) * 15, -50_000, 50_000);
        var metered = scheduled + flow + quarter.Intended[index] / MarketTime.QuarterSeconds + random.Next(-900, 901);
        if (codes == "EE,FI")
        {
            var millihertz = random.Next(-40, 41);
            _response.Row($"EE,FI,{quarter.Times},200,{50 + millihertz / 1000m}");
            metered -= 20 * millihertz;
        }
        _flows.Row($"scheduled,{codes}", quarter.Times, scheduled);
        _flows.Row($"metered,{codes}", quarter.Times, metered);
    }

    private void WriteActivation(SampleQuarter quarter, (int Price, bool IsUp)[] prices)
    {
        var borders = SampleGrid.Borders.Except(SampleGrid.Links).ToList();
        var (a, b) = borders[random.Next(borders.Count)];
        var route = prices[a].Price <= prices[b].Price ? (a, b) : (b, a);
        var at = day.At(quarter.Interval.Start + random.Next(MarketTime.QuarterSeconds / 2));
        _activations.Row(
            $"SYN-{day}-{quarter.Interval.Start / MarketTime.QuarterSeconds:00},{SampleGrid.Codes(route)},{(prices[b].IsUp ? "up" : "down")},{at.Iso()},{random.Next(2, 24) * 5}"
        );
        if (quarter.Interval.End < day.Seconds)
            return;

        // The second part lies in the next day, which is settled from its own prices alone.
        var times = SampleQuarter.TimesOf(day, new(day.Seconds, day.Seconds + MarketTime.QuarterSeconds));
        var (direction, markup) = prices[b].IsUp ? ("up", 900) : ("down", -900);
        foreach (var area in new[] { a, b })
            _prices.Row(
                $"mfrr-da-next,{SampleGrid.Areas[area].Code},{direction}",
                times,
                prices[area].Price + markup,
                ","
            );
    }
}
