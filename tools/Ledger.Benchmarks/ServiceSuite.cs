using System.Net;
using Timings = System.Collections.Concurrent.ConcurrentBag<(string Request, decimal Seconds)>;

namespace Ledger.Benchmarks;

/// <summary>The pages of a month with every product: for one reader, and for 20 while a feed delivers aFRR.</summary>
internal static class ServiceSuite
{
    private const int Readers = 20;
    private const int Deliveries = 24;
    private const int CyclesInQuarter = 225;

    public static async Task RunAsync(Bench bench)
    {
        await bench.RunAsync("import", await bench.SampleAsync(new(2025, 6, 1), 30));
        (await bench.RunAsync("settle", "2025-06")).Show("settle a month of every product");
        await bench.RunAsync("issue", "2025-06");
        var feed = Directory
            .GetFiles(await bench.SampleAsync(new(2025, 7, 1), 1, "--afrr-only"), "*.csv")
            .Select(File.ReadAllLines)
            .ToList();
        var token = (await bench.RunAsync("user", "add", "feed", "--role", "feeder")).Rows.Single()[^1];
        await bench.RestAsync();

        using var server = bench.Start("serve", "--urls", "http://127.0.0.1:0", "--rate", "1000000");
        try
        {
            var line = "";
            while (!line.Contains("signin"))
                line = await server.StandardError.ReadLineAsync()
                    ?? throw new InvalidOperationException("The server did not start.");
            _ = Task.WhenAll(server.StandardError.ReadToEndAsync(), server.StandardOutput.ReadToEndAsync());
            var link = new Uri(line[line.IndexOf("http", StringComparison.Ordinal)..]);
            using var handler = new HttpClientHandler { UseProxy = false, CookieContainer = new CookieContainer() };
            using var browser = new HttpClient(handler) { BaseAddress = link };
            await browser.GetStringAsync(link);

            await BrowseAsync(browser, 0, [], pages => pages < 36, pause: 0);
            Timings alone = [],
                together = [],
                deliveries = [];
            await BrowseAsync(browser, 1, alone, pages => pages < 600, pause: 0);
            Show("pages, one reader", alone);
            foreach (
                var same in alone
                    .GroupBy(timing => timing.Request)
                    .OrderByDescending(same => same.Average(timing => timing.Seconds))
                    .Take(4)
            )
                Show($"  {same.Key}", [.. same]);

            var feeding = FeedAsync(link, token, feed, deliveries);
            await Task.WhenAll(
                Enumerable
                    .Range(2, Readers)
                    .Select(reader => BrowseAsync(browser, reader, together, _ => !feeding.IsCompleted, pause: 2_000))
            );
            await feeding;
            Show($"pages, {Readers} readers during the feed", together);
            Show("deliveries of a quarter-hour's flows or prices", deliveries);
            Console.WriteLine($"The server's peak was {Bench.PeakOf(server)} MB.");
        }
        finally
        {
            server.Kill();
            await server.WaitForExitAsync();
        }
    }

    /// <summary>Every kind of report page in turn, for random parties, days and times.</summary>
    /// <param name="pause">The most milliseconds between two pages.</param>
    private static async Task BrowseAsync(
        HttpClient browser,
        int seed,
        Timings seconds,
        Func<int, bool> goesOn,
        int pause
    )
    {
        var random = new Random(seed);
        for (var turn = 0; goesOn(turn); turn++)
        {
            var (day, party) = (
                $"2025-06-{random.Next(1, 31):00}",
                random.GetItems(["RTE", "ELIA", "APG", "AMPRION", "SVK", "PSE"], 1)[0]
            );
            string[] pages =
            [
                "/?period=2025-06",
                "/positions?period=2025-06",
                $"/positions?period=2025-06&party={party}",
                $"/positions?period={day}",
                "/congestion?period=2025-06",
                $"/congestion?period={day}",
                "/adjustments?period=2025-06",
                "/statements?period=2025-06",
                $"/statements/{random.Next(1, 21)}",
                $"/log?period={day}",
                $"/market?period={day}",
                $"/reports/lines?period={day}&party={party}",
                $"/explain?period=2025-06&party={party}",
                $"/explain?period={day}&party={party}&product=afrr&at={day}T{random.Next(20):00}:15Z",
            ];
            await Task.Delay(random.Next(pause));
            var page = pages[(seed + turn) % pages.Length];
            seconds.Add(
                (
                    string.Concat(page.Replace(party, "").Where(character => !char.IsDigit(character))),
                    (await Measure.OfAsync(() => browser.GetStringAsync(page))).Seconds
                )
            );
        }
    }

    /// <summary>A quarter-hour of the 80 series every two seconds. The workers rerun the day after each.</summary>
    private static async Task FeedAsync(Uri server, string token, List<string[]> files, Timings seconds)
    {
        using var handler = new HttpClientHandler { UseProxy = false };
        using var feeder = new HttpClient(handler)
        {
            BaseAddress = server,
            DefaultRequestHeaders = { Authorization = new("Bearer", token) },
        };
        for (var quarter = 0; quarter < Deliveries; quarter++)
        {
            foreach (var lines in files)
            {
                var rows = (lines.Length - 1) / (96 * CyclesInQuarter) * CyclesInQuarter;
                using var body = new StringContent(
                    string.Join('\n', lines.Skip(1 + quarter * rows).Take(rows).Prepend(lines[0]))
                );
                var delivery = await Measure.OfAsync(async () =>
                    (await feeder.PostAsync("/api/imports", body)).EnsureSuccessStatusCode()
                );
                seconds.Add(("/api/imports", delivery.Seconds));
            }

            await Task.Delay(2_000);
        }
    }

    private static void Show(string what, Timings seconds)
    {
        var sorted = seconds.Select(timing => timing.Seconds * 1_000).Order().ToList();
        Console.WriteLine(
            $"{what, -52}{sorted.Count} requests: median {sorted[sorted.Count / 2]:0} ms, 95% within {sorted[sorted.Count * 95 / 100]:0} ms, slowest {sorted[^1]:0} ms"
        );
    }
}
