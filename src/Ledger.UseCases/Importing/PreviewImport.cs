using Ledger.Evidence.EventFormats;
using Ledger.Evidence.KeptBytes;
using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.Store;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Reporting;

namespace Ledger.UseCases.Importing;

/// <param name="Effect">On each party's amounts.</param>
public sealed record ImportPreview(Report Effect, Review Review)
{
    public Report ToReport() => Effect with { Notices = [.. Review.Lines, .. Effect.Notices] };
}

/// <summary>What an import would change, in values and in each party's amounts. Nothing is recorded.</summary>
public static class PreviewImportHandler
{
    public static async Task<ImportPreview> HandleAsync(
        ImportFiles command,
        LedgerDatabase ledger,
        Actor actor,
        OperationContext work
    ) => await OnAsync(await ledger.AsOfAsync(null, work.Cancellation), command, actor, work);

    internal static async Task<ImportPreview> OnAsync(
        Snapshot before,
        ImportFiles command,
        Actor actor,
        OperationContext work
    )
    {
        using var spill = new Spill();
        var submission = await ImportFilesHandler.ReadAsync(command, before, spill, work);
        var plan = await ImportPlan.OfAsync(submission, before, null, work);
        var drafts = ImportFilesHandler.Decide(submission, plan, "A preview");

        var end = before.Position + drafts.Count;
        var headers = drafts
            .Select((draft, index) => draft.At(before.Position + 1 + index, end, actor, default).Header)
            .ToList();
        var log = new MemoryLog(
            headers,
            header => drafts[(int)(header.Position - before.Position - 1)].Payload(),
            before
        );
        var change = await Attribution.OfAsync(
            await Snapshot.OfAsync(log, before.RuleBook, new(end, null), work.Cancellation),
            before.Position,
            DayRange.All,
            work
        );

        var review = plan.Review;
        var effect = PositionsReport.Of(
            "What the import would change",
            new(DayRange.All),
            before,
            change.Effects.SelectMany(effect => effect.Changes)
        ) with
        {
            Notices =
            [
                .. submission.Notices,
                .. review.Notices,
                .. Phrases
                    .Capped(Finding.Lines(change.GapsAfter), 20)
                    .Select(line => $"Gap, left out of these amounts: {line}"),
                $"Nothing was recorded. The import has {review}.{(review.Changed > 0 && (Reasons.Optional(command.Reason) ?? plan.OwnReason) is null ? " It needs a reason." : "")}",
            ],
        };
        return new(effect, review);
    }
}
