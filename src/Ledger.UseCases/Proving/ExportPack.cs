using Ledger.Evidence.EventFormats;
using Ledger.Evidence.Log;
using Ledger.Evidence.Packs;
using Ledger.Evidence.Signing;
using Ledger.Formats.Reports;
using Ledger.Store;
using Ledger.Store.Log;
using Ledger.UseCases.Days;
using Ledger.UseCases.Signing;

namespace Ledger.UseCases.Proving;

/// <summary>Writes an evidence pack of a period or, for every day, a backup of the whole ledger.</summary>
/// <param name="IsLean">Without the source files, and without the inputs as CSV.</param>
public sealed record ExportPack(DayRange Period, AsOf? AsOf, KeyFile Key, bool IsLean = false);

public sealed record ExportOutcome(LogPoint At, Checkpoint Checkpoint, PublicKey Key, IReadOnlyList<string> Notices);

public static class ExportPackHandler
{
    public static async Task<ExportOutcome> HandleAsync(
        ExportPack command,
        Stream output,
        LedgerDatabase ledger,
        Actor actor,
        OperationContext work
    )
    {
        var (period, isBackup) = (command.Period, command.Period == DayRange.All);
        if (command.AsOf is not null && (await ledger.Log.ResolveAsync(command.AsOf, work.Cancellation)).Position == 0)
            throw new RefusedException("The ledger had no events then, so there is nothing to export.");
        var signer = await Signer.OpenAsync(ledger, command.Key, actor, work.Cancellation);
        var snapshot = await ledger.AsOfAsync(command.AsOf, work.Cancellation);
        var checkpoint = await signer.CheckpointAsync(snapshot.Position, work.Cancellation);

        using var pack = new PackWriter();
        if (!isBackup)
            await pack.AddAsync(PackManifest.Guide, PackGuide.Of(period, snapshot.At, checkpoint, signer.Key.Public));
        await pack.AddAsync(PackManifest.Checkpoint, checkpoint.ToString());
        await pack.AddAsync(PackManifest.Keys, Pack.KeysText(signer.Origin, signer.Keys));
        await pack.AddAsync(PackManifest.Headers, stream => WriteHeadersAsync(snapshot, checkpoint, stream));
        var sources = await AddEventsAsync(
            pack,
            ledger.Log,
            snapshot.Everything with
            {
                Days = isBackup ? null : period,
            },
            work
        );

        var advance = work.Stage("Packing source files", sources.Count);
        foreach (var sha256 in command.IsLean ? [] : sources)
        {
            await pack.AddAsync(PackManifest.Sources + sha256, stream =>
                ledger.Log.CopySourceAsync(sha256, stream, work.Cancellation)
            );
            advance(1);
        }

        var tables = isBackup
            ? []
            : (await PackTables.OfAsync(snapshot, period, work)).FindAll(table =>
                !command.IsLean || table.Use != TableUse.Bulky
            );
        advance = work.Stage("Writing tables", tables.Count);
        foreach (var table in tables)
        {
            await pack.AddAsync(
                table.Name,
                PackWriter.Text(async text => await CsvReport.WriteAsync(await table.Answer(), text))
            );
            advance(1);
        }
        await pack.FinishAsync(period, checkpoint, signer.Key, output);
        return new(
            snapshot.At,
            checkpoint,
            signer.Key.Public,
            isBackup ? [] : (await Calendar.FromEventsAsync(snapshot, period, work)).Notices()
        );
    }

    private static async Task WriteHeadersAsync(Snapshot snapshot, Checkpoint checkpoint, Stream stream)
    {
        var edge = new MerkleEdge(0, []);
        await foreach (
            var bytes in snapshot
                .Log.HeadersAsync(snapshot.Everything, snapshot.Cancellation)
                .Select(HeaderFormat.Write)
        )
        {
            edge.Add(bytes);
            await stream.WriteAsync(bytes, snapshot.Cancellation);
        }
        if (Convert.ToBase64String(edge.Root) != checkpoint.Root)
            throw new DamageException(
                "The headers do not give the stored root hash. `tso-ledger verify` names the first event at fault."
            );
    }

    /// <returns>The source files of the events. A backup also has those that gave no value.</returns>
    private static async Task<List<Digest>> AddEventsAsync(
        PackWriter pack,
        DatabaseLog log,
        EventFilter filter,
        OperationContext work
    )
    {
        var advance = work.Stage("Packing events", await log.CountAsync(filter, work.Cancellation));
        HashSet<Digest> sources = [];
        await foreach (var (header, payload) in log.PayloadsAsync(filter, work.Cancellation))
        {
            var recorded = EventFormat.Open<LedgerEvent>(header, payload).Event;
            sources.UnionWith(
                recorded is ImportRecorded import && filter.Days is null
                    ? import.Files.Select(file => file.Sha256)
                    : EventChecks.SourcesOf(recorded)
            );
            await pack.AddAsync(PackManifest.PayloadOf(header.Position), payload);
            advance(1);
        }
        return [.. sources];
    }
}
