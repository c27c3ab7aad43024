namespace Ledger.Benchmarks;

/// <summary>A month of aFRR, beside the peers. All must give the same totals.</summary>
internal static class MonthSuite
{
    private const string Month = "2025-07";

    public static async Task RunAsync(Bench bench)
    {
        var period = new DayRange(new(2025, 7, 1), new(2025, 7, 31));
        var inputs = await bench.SampleAsync(period.First, 31, "--afrr-only");
        await bench.RestAsync();
        var import = (await bench.RunAsync("import", inputs)).Show("import");
        await bench.RestAsync();
        (await bench.RunAsync("settle", Month)).Show("settle");
        var recompute = (await bench.MedianAsync("recompute", Month)).Show("recompute");
        var storage = await bench.MegabytesAsync("ledger");
        foreach (
            var command in (string[][])
                [
                    ["status"],
                    ["positions", Month],
                    ["rebuild"],
                ]
        )
            (await bench.MedianAsync(command)).Show(command[0]);
        (await bench.RunAsync("verify")).Show("verify");
        var tsos = (await bench.RunAsync("register", "areas")).Rows.ToDictionary(area => area[0], area => area[1]);
        (await Measure.MedianAsync(() => CorrectAsync(bench, new(2025, 7, 15)))).Show(
            "import one corrected value, and settle the month"
        );

        await using var peers = new Peers(bench, period);
        (await peers.LoadDuckDbAsync(inputs)).Show("DuckDB, load");
        await bench.RestAsync();
        await peers.QueryDuckDbAsync();
        Compare("DuckDB, warm query", await Measure.MedianAsync(peers.QueryDuckDbAsync));
        var copy = await peers.CopyAsync();
        copy.Show("PostgreSQL, COPY", $"{copy.Seconds / import.Seconds:0.0} × import");
        await bench.RestAsync();
        Compare("PostgreSQL, warm query", await peers.QueryPostgresAsync());
        var rows = await bench.MegabytesAsync("peer");
        Console.WriteLine(
            $"Storage: {storage} MB, against {rows} MB of rows: 1/{rows / (decimal)storage:0.0}. All totals are the same."
        );

        void Compare(string name, Measure peer)
        {
            var theirs = peer
                .Rows.AggregateBy(row => tsos[row[0]], 0m, (sum, row) => sum + decimal.Parse(row[1]))
                .Select(party => (party.Key, party.Value));
            Bench.Require(
                theirs
                    .ToHashSet()
                    .SetEquals(
                        recompute.Rows.Where(row => row[2] == "energy").Select(row => (row[0], decimal.Parse(row[3])))
                    ),
                $"{name} gives the ledger's totals"
            );
            peer.Show(name, $"{peer.Seconds / recompute.Seconds:0.0} × recompute");
        }
    }

    /// <summary>A table that corrects one cycle's price.</summary>
    public static string Correction(LocalDate day, int cycle) =>
        new MarketDay(day).At(new DayInterval(4 * cycle, 4 * cycle + 4)) is var time
            ? $"product,area,start,end,price\nafrr,FR,{time.Start.Iso()},{time.End.Iso()},{1_000 + cycle}\n"
            : "";

    /// <summary>Imports a new price for one cycle and settles its month, in two commands.</summary>
    public static async Task<Measure> CorrectAsync(Bench bench, LocalDate day)
    {
        var path = bench.PathOf("correction.csv");
        await File.WriteAllTextAsync(
            path,
            Correction(
                day,
                10_000
                    + (
                        File.Exists(path)
                            ? int.Parse((await File.ReadAllTextAsync(path)).Split(',')[^1]) % 1_000 + 1
                            : 0
                    )
            )
        );
        var (import, settle) = (
            await bench.RunAsync("import", path, "--reason", "Republished"),
            await bench.RunAsync("settle", day.Iso()[..7])
        );
        Bench.Require(settle.Notices.Contains($"of 1 day: {day.Iso()}"), "the rerun touches that day alone");
        return new(import.Seconds + settle.Seconds, Math.Max(import.Megabytes, settle.Megabytes));
    }
}
