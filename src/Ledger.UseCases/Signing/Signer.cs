using Ledger.Evidence.Log;
using Ledger.Evidence.Signing;
using Ledger.Store;
using Ledger.Store.Log;
using Ledger.UseCases.Explaining;

namespace Ledger.UseCases.Signing;

/// <summary>The holder of the key that the log names.</summary>
/// <param name="Keys">All that the log has named, oldest first.</param>
public sealed record Signer(DatabaseLog Log, string Origin, SigningKey Key, IReadOnlyList<KeyRegistered> Keys)
{
    /// <summary>A ledger's first signature records the key's public half.</summary>
    /// <exception cref="RefusedException">The log names another key.</exception>
    public static async Task<Signer> OpenAsync(
        LedgerDatabase ledger,
        KeyFile file,
        Actor actor,
        CancellationToken cancellation
    )
    {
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
                $"This ledger signs with the key {current.Fingerprint}, and {file.Path} {(file.Exists ? "is another" : "is not there")}.",
                ["Name that key with --key. If it is gone for good: tso-ledger key rotate --lost --reason TEXT"]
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

    /// <summary>To be called under the gate's lock.</summary>
    public async Task RefuseIfRotatedAsync(CancellationToken cancellation)
    {
        if ((await KeysAsync(Log, cancellation)).Count != Keys.Count)
            throw new RefusedException("The signing key was rotated meanwhile. Try again.");
    }
}
