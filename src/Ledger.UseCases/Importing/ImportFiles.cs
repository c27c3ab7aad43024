using Ledger.Evidence.EventFormats;
using Ledger.Evidence.KeptBytes;
using Ledger.Evidence.Log;
using Ledger.Formats.Files;
using Ledger.Formats.Importing;
using Ledger.Formats.Reports;
using Ledger.Store;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Importing;

/// <summary>Records files, all or nothing. Changing a recorded value needs a reason.</summary>
public sealed record ImportFiles(IReadOnlyList<InputFile> Files, string? Reason = null, ReadOptions? Options = null);

/// <param name="Import">The position that names the import; for a repeat, the one that it repeats.</param>
/// <param name="IsRecorded">False for a repeat.</param>
public sealed record ImportOutcome(
    long Import,
    bool IsRecorded,
    LogPoint At,
    Review Review,
    IReadOnlyList<DocumentRead> Documents,
    IReadOnlyList<LocalDate> Days,
    IReadOnlyList<string> Notices
)
{
    public Report ToReport()
    {
        var days =
            Days.Count == 0
                ? ""
                : $", for {string.Join(", ", Phrases.Capped([.. DayRange.Covering(Days).Select(range => $"{range}")], 5))}";
        var outcome =
            IsRecorded ? $"Recorded import {Import}{days}: {Review}."
            : Documents.Count == 0 ? "Nothing to record: a lower revision never overrides a higher."
            : $"Nothing to record: import {Import} had the same files, and their values are all in force.";
        Columns<DocumentRead> columns = new()
        {
            ["import"] = _ => Import,
            ["file"] = document => document.Source.ToString(),
            ["table"] = document => document.Format,
            ["rows"] = document => document.Rows,
        };
        return Report.Of($"Import {Import}", At, Documents, columns) with { Notices = [.. Notices, outcome] };
    }
}

public static class ImportFilesHandler
{
    public static async Task<ImportOutcome> HandleAsync(
        ImportFiles command,
        LedgerDatabase ledger,
        Actor actor,
        OperationContext work
    )
    {
        var reason = Reasons.Optional(command.Reason);
        ledger.WarmUp();
        using var spill = new Spill();
        var snapshot = await ledger.AsOfAsync(null, work.Cancellation);
        var submission = await ReadAsync(command, snapshot, spill, work);
        var early = await ImportPlan.OfAsync(submission, snapshot, null, work);
        if (submission.Documents.Count == 0)
            return new(0, false, snapshot.At, early.Review, [], [], [.. submission.Notices]);
        Decide(submission, early, reason);
        return await ledger.Gate.PassAsync(
            async commit =>
            {
                var plan = await ImportPlan.OfAsync(submission, await commit.SnapshotAsync(snapshot), early, work);
                var events = Decide(submission, plan, reason);
                foreach (var kept in events.Count == 0 ? [] : submission.Files)
                    await commit.KeepAsync(kept.File.Sha256, kept.Chunks.Select(spill.Read));
                var import = plan.RepeatsImport
                    ?? await commit.AppendAsync(actor, events, work.Stage("Recording", events.Count));
                return new ImportOutcome(
                    import,
                    events.Count > 0,
                    commit.Head,
                    plan.Review,
                    submission.Documents,
                    [.. submission.Blocks.Keys],
                    [.. submission.Notices, .. plan.Review.Notices]
                );
            },
            work.Cancellation
        );
    }

    /// <exception cref="RefusedException">A file has faults.</exception>
    internal static async Task<Submission> ReadAsync(
        ImportFiles command,
        Snapshot snapshot,
        Spill spill,
        OperationContext work
    )
    {
        using var reader = new SubmissionReader(spill, command.Options ?? new(), snapshot.RuleBook, work);
        return reader.Read(snapshot.Reference, await ImportPlan.RevisionsAsync(snapshot, reader.Open(command.Files)));
    }

    /// <summary>An import stores all that it asserts, values in force included, so that withdrawing another loses nothing.</summary>
    /// <returns>No events for a mere repeat.</returns>
    public static IReadOnlyList<PendingEvent> Decide(Submission submission, ImportPlan plan, string? reason)
    {
        reason ??= plan.OwnReason;
        var review = plan.Review;
        if (review.Changed > 0 && reason is null)
            throw new RefusedException(
                $"Nothing was imported: this would change {Phrases.Count(review.Changed, "recorded value")}. To record it as a correction, give a reason with --reason.",
                review.Lines
            );
        var import = new ImportRecorded(
            reason,
            [.. submission.Files.Select(kept => kept.File)],
            review.Added,
            review.Changed,
            review.Repeated
        )
        {
            Documents = submission.Versions,
        };
        return plan.RepeatsImport is null ? [PendingEvent.Of(import, plan.Days), .. plan.Assertions] : [];
    }
}
