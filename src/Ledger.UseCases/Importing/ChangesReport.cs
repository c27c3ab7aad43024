using Ledger.Formats.Reports;
using Ledger.Store;

namespace Ledger.UseCases.Importing;

/// <summary>The values that an import replaced, before and after.</summary>
public static class ChangesReport
{
    public static async Task<Report> AnswerAsync(long position, LedgerDatabase ledger, OperationContext work)
    {
        var now = await ledger.AsOfAsync(new AsOf.Position(position), work.Cancellation);
        var import = await WithdrawImportHandler.FindAsync(now, position);
        var (before, own) = (now.Earlier(import.Position - 1), now.Everything with { Commits = [now.Position] });
        List<Review> reviews = [];
        if (import.Event.Changed > 0)
        {
            List<Fact> facts =
            [
                .. (await now.ReadAsync<FactsRecorded>(own)).SelectMany(recorded => recorded.Event.Facts),
            ];
            reviews.Add(
                Review.OfFacts(facts, ImportPlan.InForce(before, await ImportPlan.VersionsAsync(before, facts)))
            );
            foreach (
                var (day, _) in (await now.LatestAsync(own.Of<SeriesRecorded>())).OrderBy(change => change.Position)
            )
            {
                if (reviews.Sum(review => review.Changed) >= Math.Min(import.Event.Changed, Review.MostShown))
                    break;
                reviews.Add(
                    Review.OfBlocks(
                        [
                            .. (await now.ReadAsync<SeriesRecorded>(own with { Days = day })).Select(block =>
                                block.Event
                            ),
                        ],
                        await before.EventsAsync(day.First)
                    )
                );
            }
        }
        return Of(
            $"Values that import {import.Position} changed",
            Review.Merge(reviews).Changes,
            import.Event.Changed,
            now.At
        );
    }

    public static Report Of(string title, IReadOnlyList<Change> changes, long count, LogPoint at) =>
        Report.Of(
            title,
            at,
            changes,
            new()
            {
                ["value"] = change => change.What,
                ["before"] = change => change.Before,
                ["after"] = change => change.After,
                ["file"] = change => change.Source.ToString(),
                ["row"] = change => (long)change.Row,
                ["sha256"] = change => change.Source.Sha256.Hex,
            }
        ) with
        {
            Notices =
                count > changes.Count ? [$"These are the first {changes.Count} of {count:N0} changed values."] : [],
        };
}
