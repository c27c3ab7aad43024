using Ledger.Formats.Faults;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.UnitTests.Formats;

public sealed class LayoutProperties
{
    private const int FilesInBatch = 40;

    /// <summary><c>tools/fuzz</c> asks for more batches.</summary>
    public static TheoryData<int> Batches =>
        [.. Enumerable.Range(0, int.Parse(Environment.GetEnvironmentVariable("LEDGER_LAYOUT_BATCHES") ?? "4"))];

    [Theory, MemberData(nameof(Batches))]
    public void Any_layout_gives_the_same_values_or_is_refused_for_a_true_doubt(int batch)
    {
        var read = 0;
        foreach (var seed in Enumerable.Range(batch * FilesInBatch, FilesInBatch))
        {
            var layout = new RandomLayout(seed);
            var (file, options, text) = layout.Write();
            var start = $"Seed {seed}:\n{text[..Math.Min(text.Length, 600)]}\n";
            try
            {
                var (steps, expected) = (
                    new MemoryLedger().Import([file], options).Steps(),
                    MemoryLedger.Of(layout.Clean).Steps()
                );
                Assert.True(
                    steps.SequenceEqual(expected),
                    $"{start}gives {steps.Except(expected).FirstOrDefault()}\nin place of {expected.Except(steps).FirstOrDefault()}"
                );
                read++;
            }
            catch (RefusedException refusal)
            {
                Assert.True(IsTrueDoubt(refusal.Details[0]), start + refusal.Details[0].Worded());
            }
        }

        Assert.InRange(read, FilesInBatch / 2, FilesInBatch);
    }

    /// <summary>These are the only things that such a file can leave open.</summary>
    private static bool IsTrueDoubt(Message fault) =>
        fault
            is InFile
            {
                Cause: AmbiguousDate or AmbiguousNumber or NumbersDisagree or AmbiguousTime or FirstHourUnknown
            };
}
