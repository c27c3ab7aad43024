using Ledger.Evidence.Log;
using Ledger.Evidence.Signing;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Signing;

public sealed record RotateKey(string Reason, bool IsLost = false);

/// <summary>Replaces the signing key by a new one in the same file. The old key vouches for it, unless that is lost.</summary>
public sealed class KeyRotation() : UseCase<RotateKey, FileAnswer>("key rotate")
{
    private static readonly Parameter<bool> Lost = Parameter.Flag(
        "lost",
        "The old key is gone, so it cannot vouch for the new one"
    );

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Evidence,
            Title = "Rotate the key",
            Summary = "Replace the signing key",
            Parameters = [Common.Reason, Lost],
            FileType = FileTypes.Text,
            Examples = ["key rotate --reason \"yearly rotation\""],
        };

    public override RotateKey Read(Arguments given) => new(given.Get(Common.Reason), given.Get(Lost));

    public override async Task<FileAnswer> RunAsync(RotateKey command, LedgerSession session)
    {
        var (file, reason) = (session.Keys.Signing, Reasons.Required(command.Reason));
        var old = command.IsLost ? null : await Signer.OpenAsync(session);
        if (old is not null && file.Next.Read()?.Public == old.Key.Public)
            Promote(file);

        var next = await session.Ledger.Gate.PassAsync(
            async commit =>
            {
                await (old?.RefuseIfRotatedAsync(session.Cancellation) ?? Task.CompletedTask);
                var key = file.Next.ReadOrCreate().Public;
                await commit.AppendAsync(
                    session.Actor,
                    [
                        PendingEvent.Of(
                            new KeyRegistered(key.Base64, old?.Key.Endorse(old.Origin, key), reason),
                            DayRange.All
                        ),
                    ]
                );
                return key;
            },
            session.Cancellation
        );
        Promote(file);
        return await PublicKeyFile.AnswerAsync(next, session);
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
