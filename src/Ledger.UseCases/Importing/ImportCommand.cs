using Ledger.Evidence.KeptBytes;
using Ledger.Evidence.Log;
using Ledger.Formats.Collecting;
using Ledger.Formats.Files;
using Ledger.Formats.Importing;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Requesting;

namespace Ledger.UseCases.Importing;

public sealed record ImportFiles(
    IReadOnlyList<InputFile> Files,
    string? Reason = null,
    ReadOptions? Options = null,
    bool Strict = false
) : ICommand;

/// <summary>Records files, all or nothing. Changing a recorded value needs a reason.</summary>
public sealed class ImportCommand() : Command<ImportFiles>("import")
{
    internal static readonly FileParameter Paths = new("path", "PATH", "Files, folders or zips")
    {
        IsRepeatable = true,
    };
    internal static readonly Parameter<string?> Reason = Common.OptionalReason with
    {
        Help = "Why. It is needed to change a recorded value",
    };

    internal static readonly Parameter<bool> Strict = Parameter.Flag("strict", "Refuse the import if it has a warning");

    private static readonly Columns<Row> Columns = new()
    {
        { "import", row => row.Import },
        { "file", row => row.Document.Source.ToString() },
        { "table", row => row.Document.Format },
        { "rows", row => row.Document.Rows },
    };

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Recording,
            Title = "Import",
            Summary = "Record files, folders or zips: all or nothing",
            Right = Right.Import,
            MayWait = true,
            Parameters = [Paths, Reason, Strict, .. ReadingParameters.All],
            Columns = Columns,
            Route = "imports",
            Acknowledges = true,
            Examples =
            [
                "import flows.csv prices.csv",
                "import june.zip",
                "import tarife.xlsx --set product=afrr --zone UTC",
                "import prices-v2.csv --reason \"MARI republished 2 June\"",
            ],
        };

    public override ImportFiles Read(Arguments given) =>
        new(given.Files(Paths), given.Get(Reason), given.ReadOptions(), given.Get(Strict));

    public override Task<Report> RunAsync(ImportFiles command, LedgerSession session) =>
        WithinMemoryAsync(() => RecordAsync(command, session));

    /// <summary>Rows that are not series are held in memory, so an import within the limits may still not fit.</summary>
    /// <exception cref="RefusedException">The memory ran out. All that the work held is free again by then.</exception>
    internal static async Task<Report> WithinMemoryAsync(Func<Task<Report>> work)
    {
        try
        {
            return await work();
        }
        catch (Exception fault) when (fault.GetBaseException() is OutOfMemoryException)
        {
            throw new RefusedException(new ImportNeedsMoreMemory());
        }
    }

    private static async Task<Report> RecordAsync(ImportFiles command, LedgerSession session)
    {
        var reason = Reasons.Optional(command.Reason);
        session.Ledger.WarmUp();
        using var spill = new Spill();
        var snapshot = await session.SnapshotAsync();
        var submission = await ReadAsync(command.Files, command.Options, snapshot, spill, session.Context);
        var early = await ImportPlan.OfAsync(submission, snapshot, null, session.Context);
        if (submission.Documents.Count == 0)
            return Report.Of("Import 0", snapshot.At, Array.Empty<Row>(), Columns) with
            {
                Notices = [.. submission.Notices, new OnlyLowerRevisions()],
            };
        await FeederChecks.RefuseAsync(submission, early, session);
        var earlyImpact = await Impact.OfAsync(snapshot, Decide(submission, early, reason), null, session);
        var warnings = await ImportWarnings.FindAsync(submission, early, session.Actor, session.Context);
        return await session.Ledger.Gate.PassAsync(
            async commit =>
            {
                var plan = await ImportPlan.OfAsync(
                    submission,
                    await commit.SnapshotAsync(snapshot),
                    early,
                    session.Context
                );
                await FeederChecks.RefuseAsync(submission, plan, session);
                var events = Decide(submission, plan, reason);
                var notices = warnings.Notices(plan);
                if (!session.MayReadAll)
                    notices = ImportWarnings.WithoutAmounts(notices);
                if (command.Strict)
                    ImportWarnings.Refuse(notices);

                foreach (var kept in events.Count == 0 ? [] : submission.Files)
                    await commit.KeepAsync(kept.File.Sha256, kept.Chunks.Select(spill.Read));
                var impact = await Impact.OfAsync(plan.Basis, events, earlyImpact, session);
                if (impact.Effect.NeedsApproval)
                    return await RequestLog.MakeAsync(
                        new(
                            reason ?? plan.OwnReason,
                            null,
                            [.. submission.Files.Select(kept => kept.File)],
                            KeptOptions.Of(command.Options),
                            impact.Effect with
                            {
                                Values = await plan.DigestAsync(),
                            }
                        ),
                        plan.Days,
                        [
                            .. FilesAsRead.Of(submission.Documents),
                            .. notices,
                            .. session.MayReadAll ? impact.Notices : [],
                        ],
                        commit,
                        session
                    );

                if (events.Count > 0)
                    events = [.. events, .. warnings.Events(plan, session.Words)];
                var import = plan.RepeatsImport
                    ?? await commit.AppendAsync(
                        session.Actor,
                        events,
                        session.Context.Stage("Recording", events.Count)
                    );
                Message outcome =
                    events.Count > 0
                        ? new ImportStored(import, [.. submission.Blocks.Keys], plan.Review.Counts)
                        : new ImportRepeated(import);
                var rows = submission.Documents.Select(document => new Row(import, document));
                return Report.Of($"Import {import}", commit.Head, rows, Columns) with
                {
                    Notices = [.. FilesAsRead.Of(submission.Documents), .. notices, outcome],
                };
            },
            session.Cancellation
        );
    }

    /// <exception cref="RefusedException">A file has faults.</exception>
    internal static async Task<Submission> ReadAsync(
        IReadOnlyList<InputFile> files,
        ReadOptions? options,
        Snapshot snapshot,
        Spill spill,
        OperationContext context
    )
    {
        using var reader = new SubmissionReader(spill, options ?? new(), snapshot.RuleBook, context);
        return reader.Read(snapshot.Reference, await ImportPlan.RevisionsAsync(snapshot, reader.Open(files)));
    }

    /// <summary>An import stores all that it asserts, values in force included, so that withdrawing another loses nothing.</summary>
    /// <returns>No events for a mere repeat.</returns>
    internal static IReadOnlyList<PendingEvent> Decide(Submission submission, ImportPlan plan, string? reason)
    {
        reason ??= plan.OwnReason;
        var review = plan.Review;
        if (review.Changed > 0 && reason is null)
            throw new RefusedException(new ChangeNeedsReason(review.Changed), review.FirstChanges());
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

    private sealed record Row(long Import, DocumentRead Document);
}

public sealed record ImportStored(long Import, IReadOnlyList<LocalDate> Days, ValueCounts Counts) : Message;

public sealed record ImportRepeated(long Import) : Message;

public sealed record ImportNeedsMoreMemory : Message;

public sealed record OnlyLowerRevisions : Message;

public sealed record ChangeNeedsReason(long Changed) : Message;
