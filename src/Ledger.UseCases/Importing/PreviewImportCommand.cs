using Ledger.Evidence.KeptBytes;
using Ledger.Evidence.Log;
using Ledger.Formats.Collecting;
using Ledger.Formats.Files;
using Ledger.Formats.Importing;
using Ledger.Formats.Reports;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Requesting;

namespace Ledger.UseCases.Importing;

public sealed record PreviewImport(
    IReadOnlyList<InputFile> Files,
    string? Reason = null,
    ReadOptions? Options = null,
    bool Strict = false
) : ICommand;

/// <summary>The table of what an import would do to each party, with the data behind it.</summary>
public sealed record ImportPreview : Report
{
    public ImportPreview(Report table, IReadOnlyList<Total> changes, Review review, IReadOnlyList<Finding> gaps)
        : base(table) => (Changes, Review, Gaps) = (changes, review, gaps);

    public IReadOnlyList<Total> Changes { get; }

    public Review Review { get; }

    public IReadOnlyList<Finding> Gaps { get; }
}

/// <summary>Tells what an import would change, in values and in each party's amounts. It records nothing.</summary>
public sealed class PreviewImportCommand() : Command<PreviewImport>("import")
{
    internal const int MostGaps = 20;

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Recording,
            Title = "Preview of an import",
            Summary = "Show what an import would do to each party, and record nothing",
            Right = Right.Settle,
            Parameters = [ImportCommand.Paths, ImportCommand.Reason, ImportCommand.Strict, .. ReadingParameters.All],
            Columns = TotalsTable.Columns,
            ChosenBy = Parameter.Flag("dry-run", "Show what it would do to each party, and record nothing"),
            Route = "imports/preview",
            Examples = ["import prices-v2.csv --dry-run"],
        };

    public override PreviewImport Read(Arguments given) =>
        new(
            given.Files(ImportCommand.Paths),
            given.Get(ImportCommand.Reason),
            given.ReadOptions(),
            given.Get(ImportCommand.Strict)
        );

    public override Task<Report> RunAsync(PreviewImport command, LedgerSession session) =>
        ImportCommand.WithinMemoryAsync(async () =>
            await OnAsync(await session.SnapshotAsync(), command, session.Actor, session.Context)
        );

    internal static async Task<ImportPreview> OnAsync(
        Snapshot before,
        PreviewImport command,
        Actor actor,
        OperationContext context
    )
    {
        using var spill = new Spill();
        var submission = await ImportCommand.ReadAsync(command.Files, command.Options, before, spill, context);
        var plan = await ImportPlan.OfAsync(submission, before, null, context);
        var drafts = ImportCommand.Decide(submission, plan, "A preview");
        var warnings = await ImportWarnings.FindAsync(submission, plan, actor, context);
        var notices = warnings.Notices(plan);
        if (command.Strict)
            ImportWarnings.Refuse(notices);

        var after = await before.WithAsync(drafts, actor, context);
        var guarded = new ClosedEffect(await ClosedDays.TouchedAsync(before, drafts, actor, context), [])
        {
            Accounts = await NewAccounts.InAsync(before, drafts, actor, context),
        };
        var change = await Attribution.OfAsync(after, before.Position, DayRange.All, context);

        var needsReason = plan.Review.Changed > 0 && (Reasons.Optional(command.Reason) ?? plan.OwnReason) is null;
        List<Total> changes = [.. change.Effects.SelectMany(effect => effect.Changes)];
        return new(
            TotalsTable.Of("What the import would change", new(DayRange.All), before.At, changes),
            changes,
            plan.Review,
            change.GapsAfter
        )
        {
            Notices =
            [
                .. plan.Review.FirstChanges(),
                .. FilesAsRead.Of(submission.Documents),
                .. warnings.Validities(),
                .. notices,
                .. change.GapsAfter.As(FindingRole.GapLeftOutOfAmounts, MostGaps),
                .. guarded.NeedsApproval ? [new ChangeWouldWait(guarded)] : Array.Empty<Message>(),
                new ImportPreviewed(plan.Review.Counts, needsReason),
            ],
        };
    }
}

public sealed record ImportPreviewed(ValueCounts Counts, bool NeedsReason) : Message;
