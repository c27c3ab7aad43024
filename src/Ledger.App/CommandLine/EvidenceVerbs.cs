using Ledger.Evidence.EventFormats;
using Ledger.Evidence.Signing;
using Ledger.UseCases.Proving;
using Ledger.UseCases.Signing;
using static Ledger.App.CommandLine.QuestionOptions;

namespace Ledger.App.CommandLine;

/// <summary>The verbs of checkpoints, packs and backups.</summary>
internal static class EvidenceVerbs
{
    private static readonly Option<string[]> Kept = new("--checkpoint")
    {
        HelpName = "FILE",
        Description = "A checkpoint kept elsewhere, which the log must extend. May be repeated",
    };

    public static Verb[] All() =>
        [
            Export(),
            Verify(),
            new(
                "checkpoint",
                "Sign the log's size and root hash, to be kept elsewhere",
                [AsOfOption],
                ["checkpoint --out june.checkpoint"],
                async call =>
                {
                    await call.Output.WriteTextAsync(async text =>
                        await text.WriteAsync((await SignAsync(call)).ToString())
                    );
                    return ExitStatus.Done;
                }
            ),
            Prove(),
            Key(),
            new("backup", "Write the whole ledger to one signed zip", [], ["backup --out ledger.zip"], call =>
                ExportAsync(call, new(DayRange.All, null, call.Key))
            ),
            Restore(),
        ];

    private static Verb Export()
    {
        var lean = Verb.Flag("--lean", "Without the source files, and without the inputs as CSV");
        return new(
            "export",
            "Write an evidence pack, which can be checked without the database",
            [RequiredPeriod, AsOfOption, lean],
            ["export 2025-06 --out june.zip", "export 2025-06 --as-of 2025-07-01 --out june-then.zip"],
            call => ExportAsync(call, new(call.Question().Period, call.Question().AsOf, call.Key, call.Get(lean)))
        );
    }

    private static Verb Verify()
    {
        var pack = new Argument<string?>("PACK")
        {
            Description = "An evidence pack or a backup. Default: the ledger",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var proof = Verb.Text("--proof", "FILE", "Check only this proof, against one --checkpoint");
        return new(
            "verify",
            "Check the ledger, or a pack with no database",
            [pack, Kept, proof],
            [
                "verify",
                "verify --checkpoint june.checkpoint",
                "verify june.zip --key operator.pem",
                "verify --checkpoint june.checkpoint --proof july.proof --key operator.pem",
            ],
            async call =>
            {
                var trust = TrustOf(call, orOwn: call.Get(pack) is null && call.Get(proof) is null);
                return await call.ShowAsync(
                    (call.Get(pack), call.Get(proof), trust.Checkpoints) switch
                    {
                        (null, null, _) => await VerifyLedgerHandler.HandleAsync(
                            trust,
                            await call.LedgerAsync(),
                            call.Context
                        ),
                        ({ } path, null, _) => await VerifyPackHandler.HandleAsync(path, trust, call.Context),
                        (null, { } path, [var old]) => Proofs.Verify(
                            old,
                            Read(path, ConsistencyProof.Parse),
                            trust.Key
                        ),
                        _ => throw new RefusedException("--proof takes exactly one --checkpoint, and no pack."),
                    }
                );
            }
        );
    }

    private static Verb Prove()
    {
        var old = new Argument<string>("OLD") { Description = "The file of the earlier checkpoint" };
        var later = new Argument<string?>("NEW")
        {
            Description = "The file of the later one. Default: one signed now",
            Arity = ArgumentArity.ZeroOrOne,
        };
        return new(
            "prove",
            "Prove that one checkpoint's log extends another's",
            [old, later],
            ["prove june.checkpoint july.checkpoint --out july.proof"],
            async call =>
            {
                var (first, second) = (
                    Read(call.Get(old), Checkpoint.Parse),
                    call.Get(later) is { } path ? Read(path, Checkpoint.Parse) : await SignAsync(call)
                );
                if (
                    await Proofs.MakeAsync(first, second, (await call.LedgerAsync()).Log, call.Context.Cancellation)
                    is not { } proof
                )
                {
                    call.Say("There is no such proof: this log does not extend both checkpoints.");
                    return ExitStatus.Difference;
                }
                await call.Output.WriteTextAsync(text => text.WriteAsync(proof.ToString()));
                return ExitStatus.Done;
            }
        );
    }

    private static Verb Key()
    {
        var reason = Verb.Text("--reason", "TEXT", "Why", required: true);
        var lost = Verb.Flag("--lost", "The old key is gone, so it cannot vouch for the new one");
        var rotate = new Verb(
            "rotate",
            "Replace the signing key",
            [reason, lost],
            ["key rotate --reason \"yearly rotation\""],
            async call =>
                await ShowKeyAsync(
                    call,
                    await RotateKeyHandler.HandleAsync(
                        new(call.Key, call.Get(reason)!, call.Get(lost)),
                        await call.LedgerAsync(),
                        call.Actor,
                        call.Context
                    )
                )
        );
        return new(
            "key",
            "The public half of the signing key, to hand to those who verify",
            [rotate],
            ["key --out operator.pem"],
            async call =>
            {
                var ledger = await call.LedgerAsync();
                return await ShowKeyAsync(
                    call,
                    await Signer.KeysAsync(ledger.Log, call.Context.Cancellation) is [.., var last]
                        ? new(last.PublicKey)
                        : (await Signer.OpenAsync(ledger, call.Key, call.Actor, call.Context.Cancellation)).Key.Public
                );
            }
        );
    }

    private static Verb Restore()
    {
        var backup = new Argument<string>("BACKUP") { Description = "What backup wrote" };
        return new(
            "restore",
            "Restore a backup into a new folder or an empty database",
            [backup, Kept],
            ["restore ledger.zip --ledger ./restored"],
            async call =>
                await call.ShowAsync(
                    await RestoreBackupHandler.HandleAsync(
                        call.Get(backup),
                        TrustOf(call, orOwn: false),
                        () => call.LedgerAsync(empty: true),
                        call.Context
                    )
                )
        );
    }

    private static async Task<ExitStatus> ExportAsync(CommandContext call, ExportPack command)
    {
        if (call.Get(CommonOptions.Out) is not { } path)
            throw new RefusedException("Name the zip to write, with --out.");
        var ledger = await call.LedgerAsync();
        ExportOutcome? outcome = null;
        await call.Output.WriteBytesAsync(async stream =>
            outcome = await ExportPackHandler.HandleAsync(command, stream, ledger, call.Actor, call.Context)
        );
        call.Say([
            .. outcome!.Notices,
            $"Wrote {path}, as of {outcome.At}.",
            $"Its root hash is {outcome.Checkpoint.Root}, signed by {outcome.Key.Fingerprint}.",
        ]);
        return ExitStatus.Done;
    }

    private static async Task<Checkpoint> SignAsync(CommandContext call)
    {
        var (asOf, ledger) = (call.Question().AsOf, await call.LedgerAsync());
        var signer = await Signer.OpenAsync(ledger, call.Key, call.Actor, call.Context.Cancellation);
        return await signer.CheckpointAsync(
            (await ledger.Log.ResolveAsync(asOf, call.Context.Cancellation)).Position,
            call.Context.Cancellation
        );
    }

    private static async Task<ExitStatus> ShowKeyAsync(CommandContext call, PublicKey key)
    {
        var origin = await Signer.OriginAsync((await call.LedgerAsync()).Log, call.Context.Cancellation);
        await call.Output.WriteTextAsync(text => text.WriteAsync(key.Pem));
        call.Say($"Fingerprint: {key.Fingerprint}", $"As a C2SP verifier key: {key.VerifierKey(origin)}");
        return ExitStatus.Done;
    }

    private static Trust TrustOf(CommandContext call, bool orOwn) =>
        new(
            call.TrustedKey(orOwn)?.ReadPublic(),
            [.. (call.Get(Kept) ?? []).Select(path => Read(path, Checkpoint.Parse))]
        );

    private static T Read<T>(string path, Func<string, T> parse) => KeyFile.Parse(path, KeyFile.SmallText(path), parse);
}
