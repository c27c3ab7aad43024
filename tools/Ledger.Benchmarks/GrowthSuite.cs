using System.Text;
using Ledger.Domain.Rules;
using Ledger.Formats.Files;
using Ledger.UseCases.Founding;
using Ledger.UseCases.Importing;
using Ledger.UseCases.Operations;

namespace Ledger.Benchmarks;

/// <summary>The same commands on one month of aFRR and on ten, with a day corrected 1,000 times.</summary>
internal static class GrowthSuite
{
    private const int Months = 10;
    private const int Corrections = 1_000;

    public static async Task RunAsync(Bench bench)
    {
        for (var month = 1; month <= Months; month++)
        {
            var first = new LocalDate(2025, month, 1);
            var inputs = await bench.SampleAsync(
                first,
                CalendarSystem.Iso.GetDaysInMonth(first.Year, month),
                "--afrr-only"
            );
            await bench.RestAsync();
            var (import, settle) = (
                await bench.RunAsync("import", inputs),
                await bench.RunAsync("settle", first.Iso()[..7])
            );
            Directory.Delete(inputs, recursive: true);
            if (month is not (1 or Months))
                continue;
            Console.WriteLine($"-- {Phrases.Count(month, "month")}, {await bench.MegabytesAsync("ledger")} MB");
            import.Show("import the last month");
            settle.Show("settle it");
            await bench.RestAsync();
            foreach (
                var command in (string[][])
                    [
                        ["recompute", "2025"],
                        ["verify"],
                        ["rebuild"],
                        ["status"],
                        ["positions", "2025"],
                    ]
            )
                (await bench.RunAsync(command)).Show(string.Join(' ', command));
            await OneDayAsync(bench, first.PlusDays(14));
        }

        var (day, actor) = (new LocalDate(2025, 5, 15), new Actor("benchmark", "none"));
        await using (var ledger = await OpenLedger.OpenAsync(bench.Connection, actor, RuleBook.BuiltIn))
        {
            for (var cycle = 0; cycle < Corrections; cycle++)
                await new ImportCommand().RunAsync(
                    new(
                        [InputFile.Of("correction.csv", Encoding.UTF8.GetBytes(MonthSuite.Correction(day, 7 * cycle)))],
                        "Republished"
                    ),
                    LedgerSession.On(ledger, actor)
                );
        }

        Console.WriteLine($"-- and a day corrected {Corrections:N0} times");
        await bench.RunAsync("settle", day.Iso());
        await OneDayAsync(bench, day);
    }

    private static async Task OneDayAsync(Bench bench, LocalDate day)
    {
        (await bench.MedianAsync("recompute", day.Iso())).Show("recompute one day");
        (await bench.MedianAsync("positions", day.Iso())).Show("positions of one day");
        (await Measure.MedianAsync(() => MonthSuite.CorrectAsync(bench, day))).Show(
            "import one corrected value, and settle the month"
        );
    }
}
