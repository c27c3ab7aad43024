using Ledger.Evidence.Log;
using Ledger.Evidence.Signing;
using Ledger.Store;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Signing;

/// <summary>Replaces the signing key by a new one in the same file. The old key vouches for it, unless that is lost.</summary>
public sealed record RotateKey(KeyFile File, string Reason, bool IsLost = false);

public static class RotateKeyHandler
{
    public static async Task<PublicKey> HandleAsync(
        RotateKey command,
        LedgerDatabase ledger,
        Actor actor,
        OperationContext work
    )
    {
        var (file, reason) = (command.File, Reasons.Required(command.Reason));
        var old = command.IsLost ? null : await Signer.OpenAsync(ledger, file, actor, work.Cancellation);
        if (old is not null && file.Next.Read()?.Public == old.Key.Public)
            Promote(file);

        var next = await ledger.Gate.PassAsync(
            async commit =>
            {
                await (old?.RefuseIfRotatedAsync(work.Cancellation) ?? Task.CompletedTask);
                var key = file.Next.ReadOrCreate().Public;
                await commit.AppendAsync(
                    actor,
                    [
                        PendingEvent.Of(
                            new KeyRegistered(key.Base64, old?.Key.Endorse(old.Origin, key), reason),
                            DayRange.All
                        ),
                    ]
                );
                return key;
            },
            work.Cancellation
        );
        Promote(file);
        return next;
    }

    // The old file is kept, since another ledger may sign with it.
    private static void Promote(KeyFile file)
    {
        if (file.Exists)
            File.Move(
                file.Path,
                Enumerable
                    .Range(1, int.MaxValue)
                    .Select(number => $"{file.Path}.retired-{number}")
                    .First(path => !Path.Exists(path))
            );
        File.Move(file.Next.Path, file.Path);
    }
}
