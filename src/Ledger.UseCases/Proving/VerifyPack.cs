using Ledger.Domain.Rules;
using Ledger.Evidence.EventFormats;
using Ledger.Evidence.Log;
using Ledger.Evidence.Packs;
using Ledger.Evidence.Signing;
using Ledger.Formats.Reports;
using Ledger.UseCases.Signing;

namespace Ledger.UseCases.Proving;

/// <summary>Checks an evidence pack or a backup, without a database.</summary>
public static class VerifyPackHandler
{
    public static async Task<Report> HandleAsync(string path, Trust trust, OperationContext work)
    {
        var audit = new Audit();
        var (chain, title) = (new HeaderChain(audit), $"Verification of {path}");
        audit.Start("pack", "can be read");
        await audit.GuardAsync(null, async () =>
        {
            using var pack = Pack.Open(path);
            title += pack.Manifest.IsBackup ? ", a backup" : $", for {pack.Manifest.Period}";
            if (await CheckIntegrityAsync(pack, trust, audit, chain, work) is not { } snapshot)
                return;
            await new AmountChecks(audit, snapshot, pack.Manifest.Period, work).RunAsync(chain);
            if (!pack.Manifest.IsBackup && !audit.HasFaults)
                await CheckTablesAsync(pack, snapshot, audit, work);
            if (trust.Key is null)
                audit.Notices.Add(
                    $"The pack vouches for its own key. Compare {new PublicKey(pack.Keys[^1].PublicKey).Fingerprint} with the operator's, or give that key with --key."
                );
        });
        return audit.ToReport(title, chain.At);
    }

    /// <summary>Signatures, files, headers, completeness and payloads.</summary>
    /// <returns>The pack's events, if no fault was found.</returns>
    internal static async Task<Snapshot?> CheckIntegrityAsync(
        Pack pack,
        Trust trust,
        Audit audit,
        HeaderChain chain,
        OperationContext work
    )
    {
        var (manifest, checkpoint) = (pack.Manifest, pack.Checkpoint);
        List<PublicKey> keys = [.. pack.Keys.Select(key => new PublicKey(key.PublicKey))];
        EventChecks.Keys(audit, checkpoint.Origin, pack.Keys, trust.Key);
        if (!checkpoint.IsSignedBy(keys[^1]))
            audit.Fault(null, $"{PackManifest.Checkpoint} is not signed by the pack's key.");
        if (!pack.Note.IsSignedBy(checkpoint.Origin, keys[^1]))
            audit.Fault(null, $"{PackManifest.Name} is not signed by the pack's key.");

        audit.Start("files", $"{manifest.Files.Count}, as the manifest lists them");
        foreach (var fault in pack.CheckFiles(work))
            audit.Fault(null, fault);

        audit.Start("headers", $"{HeaderChain.Passed}, with the checkpoint's root hash");
        var held = pack.ReadHeaders()
            .Select(bytes => chain.Add(bytes))
            .OfType<Header>()
            .Where(header => PackManifest.Holds(manifest.Period, header))
            .ToList();
        chain.Finish();
        if (
            (
                chain.Contradicts(checkpoint)
                ?? (
                    chain.Tree.Size != checkpoint.Size || manifest.Position != checkpoint.Size
                        ? "The headers, the checkpoint and the manifest end at different positions."
                        : null
                )
            ) is
            { } contradiction
        )
            audit.Fault(null, contradiction);
        chain.Check(trust.Checkpoints ?? [], keys);

        audit.Start("completeness", $"every event that can affect {manifest.Period} is there");
        foreach (
            var header in held.Where(header => !manifest.Files.ContainsKey(PackManifest.PayloadOf(header.Position)))
        )
            audit.Fault(
                header.Position,
                $"Event {header.Position}, a {header.Type} for {header.Days}, has been left out."
            );
        if (audit.HasFaults)
            return null;

        var log = new MemoryLog(held, header => pack.ReadBytes(PackManifest.PayloadOf(header.Position)));
        var sources = await EventChecks.PayloadsAsync(audit, log, chain.Tree.Size, held.Count, work);
        if (audit.HasFaults)
            return null;
        var registered = await Signer.KeysAsync(log, work.Cancellation);
        if (!registered.Select(key => key with { Reason = null }).SequenceEqual(pack.Keys.Take(registered.Count)))
            audit.Fault(null, $"{PackManifest.Keys} does not have the keys that the events name.");

        var isLean =
            !manifest.IsBackup
            && !manifest.Files.Keys.Any(name => name.StartsWith(PackManifest.Sources, StringComparison.Ordinal));
        audit.Start("source files", isLean ? "none: the pack is lean" : $"{sources.Count}, each with its hash");
        foreach (
            var (sha256, position) in sources.Where(source =>
                !isLean && manifest.Files.GetValueOrDefault(PackManifest.Sources + source.Key) != source.Key
            )
        )
            audit.Fault(position, $"The source file {sha256} of event {position} is missing, or has been changed.");
        return audit.HasFaults ? null : await Snapshot.OfAsync(log, RuleBook.BuiltIn, chain.At, work.Cancellation);
    }

    // A later version may have more tables and columns, so each table is compared in the columns that the pack has.
    private static async Task CheckTablesAsync(Pack pack, Snapshot snapshot, Audit audit, OperationContext work)
    {
        audit.Start("tables", "the CSV files have the figures of the events");
        var tables = (await PackTables.OfAsync(snapshot, pack.Manifest.Period, work)).FindAll(table =>
            table.Use != TableUse.Prose
            && (table.Use == TableUse.Required || pack.Manifest.Files.ContainsKey(table.Name))
        );
        var faults = work.MapAsync("Checking tables", tables, async table =>
        {
            var columns = pack.Read(table.Name, stream => new StreamReader(stream).ReadLine() ?? "").Split(',');
            var report = await table.Answer();
            return
                columns.Contains("amount_eur") == report.Columns.Contains("amount_eur")
                && !columns.Except(report.Columns).Any()
                && await PackWriter.HashAsync(
                    Stream.Null,
                    PackWriter.Text(text => CsvReport.WriteAsync(report.Only(columns), text))
                ) == pack.Manifest.Files[table.Name]
                ? null
                : $"{table.Name} does not have the figures of the events.";
        });
        await foreach (var fault in faults.OfType<string>())
            audit.Fault(null, fault);
    }
}
