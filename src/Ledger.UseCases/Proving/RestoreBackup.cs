using Ledger.Evidence.EventFormats;
using Ledger.Evidence.KeptBytes;
using Ledger.Evidence.Log;
using Ledger.Evidence.Packs;
using Ledger.Formats.Reports;
using Ledger.Store;

namespace Ledger.UseCases.Proving;

/// <summary>Restores a backup into an empty ledger, all or nothing, with the same headers and so the same root hash.</summary>
public static class RestoreBackupHandler
{
    /// <param name="open">Opens the ledger, once the backup has been found sound.</param>
    public static async Task<Report> HandleAsync(
        string path,
        Trust trust,
        Func<Task<LedgerDatabase>> open,
        OperationContext work
    )
    {
        var audit = new Audit();
        Report? report = null;
        audit.Start("pack", "");
        await audit.GuardAsync(null, async () =>
        {
            using var pack = Pack.Open(path);
            if (!pack.Manifest.IsBackup)
                throw new RefusedException(
                    $"{path} is an evidence pack of {pack.Manifest.Period}, and not a backup. `tso-ledger backup` makes one."
                );
            if (await VerifyPackHandler.CheckIntegrityAsync(pack, trust, audit, new(audit), work) is { } events)
                report = await RestoreAsync(pack, events, await open(), work);
        });
        return report
            ?? throw new RefusedException(
                $"Nothing was restored, because {path} is damaged:",
                Phrases.Capped([.. audit.Faults], 20)
            );
    }

    private static Task<Report> RestoreAsync(
        Pack pack,
        Snapshot events,
        LedgerDatabase ledger,
        OperationContext work
    ) =>
        ledger.Gate.PassAsync(
            async commit =>
            {
                if (commit.Head.Position > 0)
                    throw new RefusedException(
                        $"Nothing was restored: this ledger has {Phrases.Count(commit.Head.Position, "event")}. Name a new folder or an empty database."
                    );

                foreach (
                    var name in pack.Manifest.Files.Keys.Where(name =>
                        name.StartsWith(PackManifest.Sources, StringComparison.Ordinal)
                    )
                )
                {
                    using var spill = new Spill();
                    var kept = pack.Read(name, stream => KeptFile.Of(name, stream, spill, work.Cancellation));
                    await commit.KeepAsync(kept.File.Sha256, kept.Chunks.Select(spill.Read));
                }
                await commit.WriteAsync(
                    (await events.HeadersAsync(events.Everything)).Select(Read),
                    work.Stage("Restoring", events.Position)
                );
                return Report.Of(
                    "Restored",
                    commit.Head,
                    [pack.Checkpoint],
                    new()
                    {
                        ["position"] = checkpoint => checkpoint.Size,
                        ["origin"] = checkpoint => checkpoint.Origin,
                        ["root"] = checkpoint => checkpoint.Root,
                    }
                ) with
                {
                    IsSingle = true,
                    Notices = ["A backup has no private key. To sign, name the original's with --key."],
                };

                RawEvent Read(Header header)
                {
                    var payload = pack.ReadBytes(PackManifest.PayloadOf(header.Position));
                    return new(header, payload, Subjects.Of(EventFormat.Open<LedgerEvent>(header, payload).Event));
                }
            },
            work.Cancellation
        );
}
