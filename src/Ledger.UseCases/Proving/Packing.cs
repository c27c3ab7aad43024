using Ledger.Evidence.EventFormats;
using Ledger.Evidence.Log;
using Ledger.Evidence.Packs;
using Ledger.Evidence.Signing;
using Ledger.Formats.Reports;
using Ledger.Store.Log;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Signing;

namespace Ledger.UseCases.Proving;

/// <param name="Period">A backup is the pack of every day.</param>
/// <param name="IsLean">It leaves out the source files, and the inputs as CSV.</param>
public sealed record PackRequest(DayRange Period, AsOf? AsOf = null, bool IsLean = false)
{
    public bool IsBackup => Period == DayRange.All;
}

/// <summary>Makes an evidence pack or a backup. It is whole before its first byte leaves.</summary>
internal static class Packing
{
    public static async Task<FileAnswer> MakeAsync(PackRequest request, LedgerSession session)
    {
        if (
            request.AsOf is not null
            && (await session.Ledger.Log.ResolveAsync(request.AsOf, session.Cancellation)).Position == 0
        )
            throw new RefusedException(new NothingToExport());
        var signer = await Signer.OpenAsync(session);
        var snapshot = await session.SnapshotAsync(request.AsOf);
        var checkpoint = await signer.CheckpointAsync(snapshot.Position, session.Cancellation);
        var notices = request.IsBackup
            ? []
            : (await Calendar.FromEventsAsync(snapshot, request.Period, session.Context)).Notices();
        notices.Add(new PackSigned(snapshot.At, checkpoint.Root, signer.Key.Public.Fingerprint));

        var pack = new PackWriter();
        try
        {
            if (!request.IsBackup)
                await pack.AddAsync(
                    PackManifest.Guide,
                    PackGuide.Of(request.Period, snapshot.At, checkpoint, signer.Key.Public)
                );
            await pack.AddAsync(PackManifest.Checkpoint, checkpoint.ToString());
            await pack.AddAsync(PackManifest.Keys, Pack.KeysText(signer.Origin, signer.Keys));
            await pack.AddAsync(PackManifest.Headers, stream => WriteHeadersAsync(snapshot, checkpoint, stream));
            var events = snapshot.Everything with { Days = request.IsBackup ? null : request.Period };
            var sources = await AddEventsAsync(pack, session.Ledger.Log, events, session.Context);
            if (!request.IsBackup && await ReferenceDayEvents.FindAsync(snapshot, request.Period) is [_, ..] positions)
            {
                var referenceDays = snapshot.Everything with { Positions = positions };
                sources =
                [
                    .. sources.Union(await AddEventsAsync(pack, session.Ledger.Log, referenceDays, session.Context)),
                ];
            }
            if (!request.IsLean)
                await AddSourceFilesAsync(pack, sources, session);
            if (!request.IsBackup)
                await AddTablesAsync(pack, request, snapshot, session.Context);
            await pack.SealAsync(request.Period, checkpoint, signer.Key);
            return new(snapshot.At, pack.CopyToAsync) { Resource = pack, Notices = notices };
        }
        catch
        {
            pack.Dispose();
            throw;
        }
    }

    private static async Task AddSourceFilesAsync(PackWriter pack, List<Digest> sources, LedgerSession session)
    {
        var advance = session.Context.Stage("Packing source files", sources.Count);
        foreach (var sha256 in sources)
        {
            await pack.AddAsync(PackManifest.Sources + sha256, stream =>
                session.Ledger.Log.CopySourceAsync(sha256, stream, session.Cancellation)
            );
            advance(1);
        }
    }

    private static async Task AddTablesAsync(
        PackWriter pack,
        PackRequest request,
        Snapshot snapshot,
        OperationContext context
    )
    {
        var tables = (await PackTables.OfAsync(snapshot, request.Period, context)).FindAll(table =>
            !request.IsLean || table.Use != TableUse.Bulky
        );
        var advance = context.Stage("Writing tables", tables.Count);
        foreach (var table in tables)
        {
            await pack.AddAsync(
                table.Name,
                PackWriter.Text(async text => await CsvReport.WriteAsync(await table.Answer(), text))
            );
            advance(1);
        }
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
        OperationContext context
    )
    {
        var advance = context.Stage("Packing events", await log.CountAsync(filter, context.Cancellation));
        HashSet<Digest> sources = [];
        await foreach (var (header, payload) in log.PayloadsAsync(filter, context.Cancellation))
        {
            var recorded = EventFormat.Open<LedgerEvent>(header, payload).Event;
            sources.UnionWith(
                recorded is ImportRecorded import && filter is { Days: null, Positions: null }
                    ? import.Files.Select(file => file.Sha256)
                    : EventSources.Of(recorded)
            );
            await pack.AddAsync(PackManifest.PayloadOf(header.Position), payload);
            advance(1);
        }
        return [.. sources];
    }
}

public sealed record NothingToExport : Message;

public sealed record PackSigned(LogPoint AsOf, string Root, string Fingerprint) : Message;
