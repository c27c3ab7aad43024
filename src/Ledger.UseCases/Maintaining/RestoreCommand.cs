using Ledger.Evidence.EventFormats;
using Ledger.Evidence.KeptBytes;
using Ledger.Evidence.Log;
using Ledger.Evidence.Packs;
using Ledger.Evidence.Signing;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Verifying;

namespace Ledger.UseCases.Maintaining;

public sealed record RestoreBackup(string Path, IReadOnlyList<Checkpoint> Kept) : ICommand;

/// <summary>Restores a backup into an empty ledger, all or nothing, with the same headers and so the same root hash. It opens the ledger only once the backup has been found sound.</summary>
public sealed class RestoreCommand() : Command<RestoreBackup>("restore")
{
    private static readonly Parameter<string> WhichBackup = Parameter.TextArgument(
        "backup",
        "BACKUP",
        "The zip that backup wrote"
    );

    private static readonly Columns<Checkpoint> Columns = new()
    {
        { "position", checkpoint => checkpoint.Size },
        { "origin", checkpoint => checkpoint.Origin },
        { "root", checkpoint => checkpoint.Root },
    };

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Maintenance,
            Title = "Restore",
            Summary = "Restore a backup into a new folder or an empty database",
            Parameters = [WhichBackup, Trust.Kept],
            Columns = Columns,
            IsSingle = true,
            Opening = Opening.None,
            Examples = ["restore ledger.zip --ledger ./restored"],
        };

    public override RestoreBackup Read(Arguments given) => new(given.Get(WhichBackup), given.All(Trust.Kept));

    public override async Task<Report> RunAsync(RestoreBackup command, LedgerSession session)
    {
        var (path, trust) = (command.Path, Trust.Of(command.Kept, session, orOwnKey: false));
        var audit = new Audit();
        Report? report = null;
        audit.Start("pack", "");
        await audit.GuardAsync(null, async () =>
        {
            using var pack = Pack.Open(path);
            if (!pack.Manifest.IsBackup)
                throw new RefusedException(new NotABackup(path, pack.Manifest.Period));
            if (
                await PackIntegrity.CheckAsync(pack, trust, audit, new(audit), session.RuleBook, session.Context) is
                { } events
            )
                report = await RestoreAsync(pack, events, await session.OpenAsync(Opening.MakeEmpty));
        });
        return report
            ?? throw new RefusedException(
                new BackupIsDamaged(path),
                audit.Faults.Select(fault => new FaultInBackup(fault)).AtMost(20)
            );
    }

    private static Task<Report> RestoreAsync(Pack pack, Snapshot events, LedgerSession session) =>
        session.Ledger.Gate.PassAsync(
            async commit =>
            {
                if (commit.Head.Position > 0)
                    throw new RefusedException(new LedgerIsNotEmpty(commit.Head.Position));

                foreach (
                    var name in pack.Manifest.Files.Keys.Where(name =>
                        name.StartsWith(PackManifest.Sources, StringComparison.Ordinal)
                    )
                )
                {
                    using var spill = new Spill();
                    var kept = pack.Read(name, stream => KeptFile.Of(name, stream, spill, session.Cancellation));
                    await commit.KeepAsync(kept.File.Sha256, kept.Chunks.Select(spill.Read));
                }
                await commit.WriteAsync(
                    (await events.HeadersAsync(events.Everything)).Select(Read),
                    session.Context.Stage("Restoring", events.Position)
                );
                return Report.OfOne("Restored", commit.Head, pack.Checkpoint, Columns) with
                {
                    Notices = [new BackupHasNoPrivateKey()],
                };

                RawEvent Read(Header header)
                {
                    var payload = pack.ReadBytes(PackManifest.PayloadOf(header.Position));
                    return new(header, payload, Subjects.Of(EventFormat.Open<LedgerEvent>(header, payload).Event));
                }
            },
            session.Cancellation
        );
}

public sealed record NotABackup(string Path, DayRange Period) : Message;

public sealed record BackupIsDamaged(string Path) : Message;

public sealed record FaultInBackup(string Diagnosis) : Message;

public sealed record LedgerIsNotEmpty(long Events) : Message;

public sealed record BackupHasNoPrivateKey : Message;
