namespace Ledger.Benchmarks;

/// <summary>One European day. Each run has a new private ledger, whose PostgreSQL it starts and stops.</summary>
internal static class DaySuite
{
    public static async Task RunAsync(Bench bench)
    {
        foreach (
            var (name, day, options) in new[]
            {
                ("aFRR", new LocalDate(2025, 6, 2), (string[])["--afrr-only"]),
                ("every product", new(2025, 6, 3), []),
            }
        )
        {
            string[] ledgers = [.. Enumerable.Range(0, 3).Select(run => bench.PathOf($"{day.Iso()}-{run}"))];
            foreach (var ledger in ledgers)
                await bench.RunAsync("init", "--ledger", ledger);
            foreach (
                var (verb, subject) in new[]
                {
                    ("import", await bench.SampleAsync(day, 1, options)),
                    ("settle", day.Iso()),
                    ("recompute", day.Iso()),
                    ("positions", day.Iso()),
                }
            )
            {
                var next = new Queue<string>(ledgers);
                (await Measure.MedianAsync(() => bench.RunAsync(verb, subject, "--ledger", next.Dequeue()))).Show(
                    $"{verb}, {name}"
                );
            }
            foreach (
                var lean in (string[][])
                    [
                        [],
                        ["--lean"],
                    ]
            )
                (
                    await bench.RunAsync([
                        "export",
                        day.Iso(),
                        "--ledger",
                        ledgers[0],
                        "--out",
                        bench.PathOf("pack.zip"),
                        .. lean,
                    ])
                ).Show($"{string.Join(' ', lean.Prepend("export"))}, {name}");
        }
    }
}
