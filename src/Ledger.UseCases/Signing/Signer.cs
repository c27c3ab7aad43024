using Ledger.Evidence.Log;
using Ledger.Evidence.Signing;
using Ledger.Store.Log;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Signing;

/// <summary>The holder of the key that the log names.</summary>
/// <param name="Keys">All that the log has named, oldest first.</param>
public sealed record Signer(DatabaseLog Log, string Origin, SigningKey Key, IReadOnlyList<KeyRegistered> Keys)
{
    /// <summary>A ledger's first signature records the key's public half.</summary>
    /// <exception cref="RefusedException">The log names another key.</exception>
    public static async Task<Signer> OpenAsync(LedgerSession session)
    {
        var (ledger, file, actor, cancellation) = (
            session.Ledger,
            session.Keys.Signing,
            session.Actor,
            session.Cancellation
        );
        if (await KeysAsync(ledger.Log, cancellation) is [])
            await ledger.Gate.PassAsync(
                async commit =>
                    await KeysAsync(ledger.Log, cancellation) is []
                        ? await commit.AppendAsync(
                            actor,
                            [
                                PendingEvent.Of(
                                    new KeyRegistered(file.ReadOrCreate().Public.Base64, null, null),
                                    DayRange.All
                                ),
                            ]
                        )
                        : 0,
                cancellation
            );

        var keys = await KeysAsync(ledger.Log, cancellation);
        var current = new PublicKey(keys[^1].PublicKey);
        var key = new[] { file, file.Next }
            .Select(candidate => candidate.Read())
            .FirstOrDefault(found => found?.Public == current)
            ?? throw new RefusedException(
                new NotTheLedgersKey(current.Fingerprint, file.Path, file.Exists),
                [new NameTheKeyOrRotate()]
            );
        return new(ledger.Log, await OriginAsync(ledger.Log, cancellation), key, keys);
    }

    public static async Task<List<KeyRegistered>> KeysAsync(IEventLog log, CancellationToken cancellation) =>
        await log.ReadAsync<KeyRegistered>(new(long.MaxValue), cancellation)
            .Select(recorded => recorded.Event)
            .ToListAsync(cancellation);

    public static async Task<string> OriginAsync(DatabaseLog log, CancellationToken cancellation) =>
        Checkpoint.OriginOf(await log.RootAsync(1, cancellation));

    public async Task<Checkpoint> CheckpointAsync(long position, CancellationToken cancellation) =>
        Checkpoint.Sign(Origin, position, await Log.RootAsync(position, cancellation), Key);

    /// <summary>Signs the log as it stood at that moment or, without one, as it stands.</summary>
    public static async Task<Checkpoint> SignAsync(AsOf? asOf, LedgerSession session)
    {
        var signer = await OpenAsync(session);
        return await signer.CheckpointAsync(
            (await signer.Log.ResolveAsync(asOf, session.Cancellation)).Position,
            session.Cancellation
        );
    }

    /// <summary>To be called under the gate's lock.</summary>
    public async Task RefuseIfRotatedAsync(CancellationToken cancellation)
    {
        if ((await KeysAsync(Log, cancellation)).Count != Keys.Count)
            throw new RefusedException(new KeyWasRotatedMeanwhile());
    }
}

public sealed record NotTheLedgersKey(string Fingerprint, string Path, bool FileExists) : Message;

public sealed record NameTheKeyOrRotate : Message;

public sealed record KeyWasRotatedMeanwhile : Message;
