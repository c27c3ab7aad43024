using Ledger.UseCases.Maintaining;
using Ledger.UseCases.Proving;
using Ledger.UseCases.Signing;
using Ledger.UseCases.Verifying;

namespace Ledger.App.Wording;

/// <summary>Words the messages about keys, packs, proofs and verifications.</summary>
internal static class EvidenceWording
{
    public static void AddTo(Wordings words)
    {
        words.Add<NotTheLedgersKey>(it =>
            $"This ledger signs with the key {it.Fingerprint}, and {it.Path} {(it.FileExists ? "is another" : "is not there")}."
        );
        words.Add<NameTheKeyOrRotate>(
            (it, reader) =>
                $"Name that key with {reader.Option("key")}. If it is gone for good, use {reader.Command("key rotate --lost --reason TEXT")}."
        );
        words.Add<KeyWasRotatedMeanwhile>(_ => "The signing key was rotated meanwhile. Try again.");
        words.Add<KeyFingerprint>(it => $"Fingerprint: {it.Fingerprint}");
        words.Add<KeyAsVerifier>(it => $"As a C2SP verifier key: {it.VerifierKey}");
        words.Add<Verified>(_ => "Verified: no fault was found.");
        words.Add<NotVerified>(it =>
            $"NOT VERIFIED: {Phrases.Count(it.Faults, "fault")}.{(it.FirstEvent is { } first ? $" The first event at fault is {first}." : "")}"
        );
        words.Add<KeyFollowsLostKey>(it =>
            $"The key {it.Fingerprint} is not vouched for by the one before it. That one was recorded as lost."
        );
        words.Add<RootHashIs>(it => $"{it.Origin} has the root hash {it.Root}.");
        words.Add<EventsWithoutCheckpoint>(
            (it, reader) =>
                $"No checkpoint at hand covers the events from {it.First} on. Make one with {reader.Command("checkpoint")}, and keep it elsewhere."
        );
        words.Add<OnlyTheLogWasChecked>(_ =>
            "Runs, statements and projections were not checked, since the log itself is damaged."
        );
        words.Add<PackVouchesForItself>(
            (it, reader) =>
                $"The pack vouches for its own key. Compare {it.Fingerprint} with the operator's, or give that key with {reader.Option("key")}."
        );
        words.Add<ProofNeedsOneCheckpoint>(
            (_, reader) => $"{reader.Option("proof")} takes exactly one {reader.Option("checkpoint")}."
        );
        words.Add<SignatureNotChecked>(
            (_, reader) => $"The signature was not checked. Give the ledger's public key with {reader.Option("key")}."
        );
        words.Add<CheckpointsAreReversed>(it =>
            $"The first checkpoint, of event {it.First}, is later than the second, of event {it.Second}."
        );
        words.Add<NoSuchProof>(_ => "There is no such proof: this log does not extend both checkpoints.");
        words.Add<NothingToExport>(_ => "The ledger had no events then, so there is nothing to export.");
        words.Add<PackSigned>(it =>
            $"The zip holds the ledger as of {it.AsOf}. Its root hash is {it.Root}, signed by {it.Fingerprint}."
        );
        words.Add<NotABackup>(
            (it, reader) =>
                $"{it.Path} is an evidence pack of {it.Period}, and not a backup. {reader.Command("backup")} makes one."
        );
        words.Add<BackupIsDamaged>(it => $"Nothing was restored, because {it.Path} is damaged:");
        words.Add<FaultInBackup>(it => it.Diagnosis);
        words.Add<LedgerIsNotEmpty>(it =>
            $"Nothing was restored: this ledger has {Phrases.Count(it.Events, "event")}. Name a new folder or an empty database."
        );
        words.Add<BackupHasNoPrivateKey>(
            (_, reader) => $"A backup has no private key. To sign, name the original's with {reader.Option("key")}."
        );
    }
}
