namespace Ledger.Benchmarks;

/// <summary>
/// A day of 96 periods and 13 zones, each with 50 bids in each period. Five of them are parts of indivisible blocks
/// of one to four hours.
/// </summary>
internal static class AllocationSuite
{
    private static readonly string[] Zones = "AT BE CZ DE-LU FR HR HU NL PL RO SI SK CH".Split(' ');
    private static readonly string[] Borders =
        "AT,CZ AT,DE-LU AT,HU AT,SI AT,CH BE,DE-LU BE,FR BE,NL CH,FR CZ,DE-LU CZ,PL CZ,SK DE-LU,FR DE-LU,NL DE-LU,PL HR,HU HR,SI HU,RO HU,SI HU,SK PL,SK".Split(
            ' '
        );

    public static async Task RunAsync(Bench bench)
    {
        foreach (var seed in (int[])[1, 2, 3])
        {
            var (day, random) = (new MarketDay(new LocalDate(2025, 6, 3).PlusWeeks(seed)), new Random(seed));
            var levels = Zones.ToDictionary(zone => zone, _ => random.Next(200, 1_500));
            var routes = Borders
                .SelectMany(border => (string[])[border, string.Join(',', Enumerable.Reverse(border.Split(',')))])
                .ToList();
            var eve = new MarketDay(day.Date.PlusDays(-1));
            await bench.RunAsync(
                "import",
                bench.Write(
                    "bids.csv",
                    "id,product,direction,area,start,end,mw,price_per_mw_h,divisible",
                    from zone in Zones
                    from slot in Enumerable.Range(0, 50)
                    from interval in day.Periods(
                        slot < 5 ? random.Next(1, 5) * MarketTime.HourSeconds : MarketTime.QuarterSeconds
                    )
                    select $"{zone}-{slot},afrr,up,{zone},{Times(day, interval)},{random.Next(5, 50)},{(levels[zone] + random.Next(3_000)) / 100m},{(slot < 5 ? "no" : "yes")}"
                ),
                bench.Write(
                    "demands.csv",
                    "product,direction,area,start,end,reserve_mw",
                    from zone in Zones
                    from quarter in day.Quarters
                    select $"afrr,up,{zone},{Times(day, quarter)},{random.Next(300, 700)}"
                ),
                bench.Write(
                    "limits.csv",
                    "from,to,start,end,fallback_mw",
                    routes.Select(route => $"{route},{Times(day, day.Whole)},{random.Next(400, 2_000)}")
                ),
                bench.Write(
                    "shadow-prices.csv",
                    "element,from,to,start,end,shadow_price,sensitivity",
                    from route in routes
                    from quarter in eve.Quarters
                    select $"LINE,{route},{Times(eve, quarter)},{random.Next(30)},0.2"
                )
            );

            var allocation = await bench.RunAsync("allocate", $"{day}");
            Bench.Require(!allocation.Notices.Contains("time limit"), "the optimum is proven");
            allocation.Show(
                $"allocate, seed {seed}",
                allocation.Notices.Split('\n').First(notice => notice.Contains("optimality gap")).Split("; ")[^1]
            );
        }

        static string Times(MarketDay day, DayInterval interval) =>
            $"{day.At(interval.Start).Iso()},{day.At(interval.End).Iso()}";
    }
}
