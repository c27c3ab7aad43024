using System.Runtime.Versioning;
using Ledger.Benchmarks;

[assembly: UnsupportedOSPlatform("windows")]

OrderedDictionary<string, Func<Bench, Task>> suites = new()
{
    ["day"] = DaySuite.RunAsync,
    ["month"] = MonthSuite.RunAsync,
    ["growth"] = GrowthSuite.RunAsync,
    ["files"] = FileSuite.RunAsync,
    ["service"] = ServiceSuite.RunAsync,
    ["netting"] = NettingSuite.RunAsync,
    ["allocation"] = AllocationSuite.RunAsync,
};
string[] chosen = args is [_, _, ..] ? args[1..] : [.. suites.Keys];
if (args.Length == 0 || !chosen.All(suites.ContainsKey))
{
    await Console.Error.WriteLineAsync($"Usage: tools/benchmark [{string.Join('|', suites.Keys)}]...");
    return 2;
}

foreach (var name in chosen)
{
    Console.WriteLine($"\n== {name}");
    await using var bench = await Bench.StartAsync(args[0]);
    await suites[name](bench);
}

return 0;
