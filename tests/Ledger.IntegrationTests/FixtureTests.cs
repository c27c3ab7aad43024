using System.IO.Compression;
using nietras.SeparatedValues;

namespace Ledger.IntegrationTests;

/// <summary>What any release has written opens whole, verifies, and gives the answers that it gave then.</summary>
[Slow]
public sealed class FixtureTests : LedgerTest
{
    private const string Period = "2020..2030";

    public static TheoryData<string> Names =>
        [
            .. Directory
                .GetDirectories(Checkout.PathOf("tests/fixtures"))
                .Select(folder => Path.GetFileName(folder))
                .Order(),
        ];

    [Theory, MemberData(nameof(Names))]
    public async Task A_kept_database_opens_and_can_be_written_to(string name)
    {
        using var dump = new StreamReader(
            new GZipStream(File.OpenRead(Kept(name, "ledger.sql.gz")), CompressionMode.Decompress)
        );
        await UseBlankDatabaseAsync();
        await SqlAsync(await dump.ReadToEndAsync(Cancellation));
        await AssertWholeAsync(name);

        await CorrectAsync("A later day", Exchange("2026-01-05"));
        Assert.NotEmpty(await RowsAsync("settle", "2026-01-05"));
        await RunAsync("verify", "--key", Kept(name, "key.pem"), "--checkpoint", Kept(name, "checkpoint.txt"));
    }

    [Theory, MemberData(nameof(Names))]
    public async Task A_kept_backup_is_restored(string name)
    {
        await UseBlankDatabaseAsync();
        await RunAsync("restore", Kept(name, "backup.zip"));
        await AssertWholeAsync(name);
    }

    [Theory, MemberData(nameof(Names))]
    public async Task A_kept_pack_verifies(string name) =>
        Assert.Equal(
            ["ok"],
            (await RowsAsync("verify", Kept(name, "pack.zip"), "--key", Kept(name, "key.pem")))
                .Pick("result")
                .Distinct()
        );

    private static string Kept(string name, string file) => Checkout.PathOf($"tests/fixtures/{name}/{file}");

    private static List<string> Read(string csv, IReadOnlyList<string> columns)
    {
        using var reader = Sep.New(',').Reader(options => options with { Unescape = true }).FromText(csv);
        return [.. reader.Enumerate(row => row[columns].JoinToString("|"))];
    }

    private async Task AssertWholeAsync(string name)
    {
        await RunAsync("verify", "--key", Kept(name, "key.pem"), "--checkpoint", Kept(name, "checkpoint.txt"));
        await RunAsync("rebuild");
        foreach (var report in Directory.GetFiles(Kept(name, "reports")))
        {
            var then = await File.ReadAllTextAsync(report, Cancellation);
            var now = (await RunAsync(Path.GetFileNameWithoutExtension(report), Period, "--format", "csv")).Output;
            // An event's summary is prose, which may improve.
            string[] columns = [.. then.Split('\n')[0].Trim().Split(',').Except(["summary"])];
            Assert.Equal(Read(then, columns), Read(now, columns));
        }
    }
}
