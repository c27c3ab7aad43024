using Ledger.Domain.Rules;
using Ledger.Evidence.Log;
using Ledger.Evidence.Packs;
using Ledger.Evidence.Signing;
using Ledger.UseCases.Signing;

namespace Ledger.UseCases.Verifying;

/// <summary>Checks what a pack and a backup have in common.</summary>
internal static class PackIntegrity
{
    /// <summary>Signatures, files, headers, completeness and payloads.</summary>
    /// <returns>The pack's events, if no fault was found.</returns>
    public static async Task<Snapshot?> CheckAsync(
        Pack pack,
        Trust trust,
        Audit audit,
        HeaderChain chain,
        RuleBook ruleBook,
        OperationContext context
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
        foreach (var fault in pack.CheckFiles(context))
            audit.Fault(null, fault);

        audit.Start("headers", $"{HeaderChain.Passed}, with the checkpoint's root hash");
        var headers = pack.ReadHeaders().Select(bytes => chain.Add(bytes)).OfType<Header>().ToList();
        var held = headers.FindAll(header => PackManifest.Holds(manifest.Period, header));
        chain.Finish();
        if (
            (
                chain.Contradicts(checkpoint)
                ?? (
                    chain.Tree.Size != checkpoint.Size || manifest.Position != checkpoint.Size
                        ? "The headers, the checkpoint and the manifest end at different events."
                        : null
                )
            ) is
            { } contradiction
        )
            audit.Fault(null, contradiction);
        chain.Check(trust.Checkpoints, keys);

        audit.Start("completeness", $"every event that can affect {manifest.Period} is there");
        foreach (
            var header in held.Where(header => !manifest.Files.ContainsKey(PackManifest.PayloadOf(header.Position)))
        )
            audit.Fault(
                header.Position,
                $"Event {header.Position}, a {header.Type} for {header.Days}, has been left out."
            );

        // A pack may also have events of reference days. No run reads them, so only their hashes are checked.
        foreach (var header in headers.Where(header => !PackManifest.Holds(manifest.Period, header)))
        {
            if (
                manifest.Files.TryGetValue(PackManifest.PayloadOf(header.Position), out var hash)
                && hash != header.Payload
            )
                audit.Fault(
                    header.Position,
                    $"The payload of event {header.Position} does not have its header's hash."
                );
        }
        if (audit.HasFaults)
            return null;

        var log = new MemoryLog(held, header => pack.ReadBytes(PackManifest.PayloadOf(header.Position)));
        var sources = await EventChecks.PayloadsAsync(audit, log, chain.Tree.Size, held.Count, context);
        if (audit.HasFaults)
            return null;
        var registered = await Signer.KeysAsync(log, context.Cancellation);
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
        return audit.HasFaults ? null : await Snapshot.OfAsync(log, ruleBook, chain.At, context.Cancellation);
    }
}
