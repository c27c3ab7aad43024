using System.IO.Compression;
using System.Text;
using Ledger.App.CommandLine;
using Ledger.Evidence.EventFormats;
using Ledger.Evidence.Packs;
using Ledger.Evidence.Signing;

namespace Ledger.IntegrationTests;

[Slow]
public sealed class PackTests : LedgerTest
{
    private string Zip => PathOf("pack.zip");

    [Fact]
    public async Task Packs_of_before_and_after_a_correction_verify_where_there_is_no_database()
    {
        var (before, _) = await AuditedHistoryAsync();
        await ImportAsync(Exchange("2025-07-01"));
        await RunAsync("export", "2025-06", "--as-of", before, "--out", PathOf("before.zip"));
        await RunAsync("export", "2025-06", "--out", Zip);
        await RunAsync("export", "2025-06", "--lean", "--out", PathOf("lean.zip"));
        var positions = (await RunAsync("positions", "2025-06", "--format", "csv")).Output;

        foreach (var name in (string[])["before.zip", "pack.zip", "lean.zip"])
            Assert.Contains(
                "Compare SHA256:",
                (await Processes.LedgerAsync("verify", PathOf(name), "--db", "nowhere")).Expect(ExitStatus.Done).Error
            );
        Assert.Equal(positions, Encoding.UTF8.GetString(Files()["csv/positions.csv"]));
        Assert.Contains("-2000.00", Encoding.UTF8.GetString(Files(PathOf("before.zip"))["csv/positions.csv"]));
        Assert.DoesNotContain(Files().Values, bytes => Encoding.UTF8.GetString(bytes).Contains("2025-07-01T10"));
    }

    [Fact]
    public async Task Any_changed_missing_or_added_file_is_found()
    {
        await ExportAsync();
        var original = Files();
        foreach (var (name, bytes) in original)
        {
            var changed = bytes.ToArray();
            changed[bytes.Length / 2] ^= 1;
            await AssertFaultAsync(new(original) { [name] = changed });
            await AssertFaultAsync(original.Where(file => file.Key != name).ToDictionary());
        }
        await AssertFaultAsync(new(original) { ["csv/extra.csv"] = [1] });

        Rezip(original);
        await RunAsync("verify", Zip);
    }

    [Fact]
    public async Task Any_damage_to_the_zip_itself_is_status_1()
    {
        await ExportAsync();
        var (original, random) = (await File.ReadAllBytesAsync(Zip, Cancellation), new Random(1));
        for (var round = 0; round < 150; round++)
        {
            var bytes = round % 10 == 0 ? original[..random.Next(original.Length)] : original.ToArray();
            if (round % 10 != 0)
                bytes[^random.Next(1, round % 2 == 0 ? bytes.Length : 2000)] ^= (byte)random.Next(1, 256);
            await File.WriteAllBytesAsync(Zip, bytes, Cancellation);
            (await TryAsync("verify", Zip)).Expect(ExitStatus.Difference);
        }
    }

    [Fact]
    public async Task A_pack_signed_by_another_key_is_found()
    {
        await ExportAsync();
        await File.WriteAllTextAsync(PathOf("other.pem"), SigningKey.Generate().Public.Pem, Cancellation);

        Assert.Contains(
            "is not this ledger's",
            (await TryAsync("verify", Zip, "--key", PathOf("other.pem"))).Expect(ExitStatus.Difference).Output
        );
    }

    [Fact]
    public async Task The_operator_cannot_leave_out_a_correction()
    {
        var correction = await ExportAsync();
        var files = Files();
        files.Remove(PackManifest.PayloadOf(correction + 1));

        Assert.Contains(
            $"Event {correction + 1}, a series-recorded for {Day}, has been left out",
            await VerifyResignedAsync(files)
        );
    }

    [Fact]
    public async Task The_operator_cannot_alter_a_result_even_with_every_digest_redone()
    {
        var run = await ExportAsync() + 2;
        var files = Files();
        var format = EventFormat.Of<DaySettled>();
        var honest = format.Decode(files[PackManifest.PayloadOf(run)]);
        List<Entry> entries =
        [
            .. honest.Entries.Value.Select(entry => new Entry(
                entry.Product,
                entry.Period,
                [.. entry.Postings.Select(posting => posting with { Amount = -posting.Amount })]
            )),
        ];
        files[PackManifest.PayloadOf(run)] = format.Encode(
            honest with
            {
                PostingsDigest = PackedEntries.DigestOf(entries),
                Entries = new(entries),
            }
        );

        Assert.Contains("has other postings than its inputs give", await VerifyResignedAsync(files));
    }

    [Fact]
    public async Task The_operator_cannot_alter_a_table()
    {
        await ExportAsync();
        var files = Files();
        files["csv/positions.csv"] = Encoding.UTF8.GetBytes(
            Encoding.UTF8.GetString(files["csv/positions.csv"]).Replace("2250", "2200")
        );

        Assert.Contains("csv/positions.csv does not have the figures", await VerifyResignedAsync(files));
    }

    [Fact]
    public async Task A_backup_is_restored_with_the_same_root_hash()
    {
        await ExportAsync();
        await RunAsync("backup", "--out", PathOf("backup.zip"));
        var (checkpoint, adjustments) = (
            (await RunAsync("checkpoint")).Output,
            (await RunAsync("adjustments", Day)).Output
        );
        (await TryAsync("restore", PathOf("backup.zip"))).Expect(ExitStatus.Refused);

        await UseBlankDatabaseAsync();
        (await TryAsync("restore", Zip)).Expect(ExitStatus.Refused);
        await RunAsync("restore", PathOf("backup.zip"));

        Assert.Equal(
            (checkpoint, adjustments),
            ((await RunAsync("checkpoint")).Output, (await RunAsync("adjustments", Day)).Output)
        );
        await RunAsync("approve", Day, "--user", "ben");
        await RunAsync("verify");
    }

    /// <returns>The position of the correction.</returns>
    private async Task<long> ExportAsync()
    {
        var (_, correction) = await AuditedHistoryAsync();
        await RunAsync("export", Day, "--out", Zip);
        return long.Parse(correction);
    }

    private Dictionary<string, byte[]> Files(string? path = null)
    {
        using var zip = ZipFile.OpenRead(path ?? Zip);
        return zip.Entries.ToDictionary(
            entry => entry.FullName,
            entry =>
            {
                using var stream = entry.Open();
                var bytes = new byte[entry.Length];
                stream.ReadExactly(bytes);
                return bytes;
            }
        );
    }

    private void Rezip(Dictionary<string, byte[]> files)
    {
        using var zip = new ZipArchive(File.Create(Zip), ZipArchiveMode.Create);
        foreach (var (name, bytes) in files)
        {
            using var stream = zip.CreateEntry(name).Open();
            stream.Write(bytes);
        }
    }

    private async Task AssertFaultAsync(Dictionary<string, byte[]> files)
    {
        Rezip(files);
        (await TryAsync("verify", Zip)).Expect(ExitStatus.Difference);
    }

    /// <summary>Redoes the headers' hashes, the checkpoint and the manifest, with the ledger's own key.</summary>
    private async Task<string> VerifyResignedAsync(Dictionary<string, byte[]> files)
    {
        var key = SigningKey.Parse(await File.ReadAllTextAsync(PathOf("signing.key"), Cancellation))!;
        var edge = new MerkleEdge(0, []);
        using var original = Pack.Open(Zip);
        var headers = original
            .ReadHeaders()
            .Select(bytes => HeaderFormat.Read(bytes))
            .Select(header =>
                HeaderFormat.Write(
                    files.TryGetValue(PackManifest.PayloadOf(header.Position), out var payload)
                        ? header with
                        {
                            Payload = Digest.Of(payload),
                        }
                        : header
                )
            )
            .ToList();
        headers.ForEach(header => edge.Add(header));
        var checkpoint = Checkpoint.Sign(original.Checkpoint.Origin, edge.Size, edge.Root, key);
        files[PackManifest.Headers] = [.. headers.SelectMany(header => header)];
        files[PackManifest.Checkpoint] = Encoding.UTF8.GetBytes(checkpoint.ToString());

        using var forged = new PackWriter();
        foreach (var (name, bytes) in files.Where(file => file.Key != PackManifest.Name))
            await forged.AddAsync(name, bytes);
        await forged.SealAsync(original.Manifest.Period, checkpoint, key);
        await using (var output = File.Create(PathOf("forged.zip")))
            await forged.CopyToAsync(output);
        return (await TryAsync("verify", PathOf("forged.zip"))).Expect(ExitStatus.Difference).Output;
    }
}
