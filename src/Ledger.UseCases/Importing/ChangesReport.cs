using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Importing;

/// <summary>Lists the values that an import replaced, before and after.</summary>
public sealed class ChangesReport() : Query<long>("changes")
{
    private static readonly Columns<Change> Columns = new()
    {
        { "value", change => change.What },
        { "before", change => change.Before },
        { "after", change => change.After },
        { "file", change => change.Source.ToString() },
        { "row", change => (long)change.Row },
        { "sha256", change => change.Source.Sha256.Hex },
    };

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Auditing,
            Title = "Changed values",
            Summary = "The values that an import replaced, before and after",
            Details = "It shows the first 200.",
            Right = Right.ReadAll,
            Parameters = [ImportLookup.Number],
            Columns = Columns,
            Examples = ["changes 42"],
        };

    public override long Read(Arguments given) => given.Get(ImportLookup.Number);

    public override async Task<Report> RunAsync(long position, LedgerSession session)
    {
        var now = await session.SnapshotAsync(new AsOf.Position(position));
        var import = await ImportLookup.FindAsync(now, position);
        var (before, own) = (now.Earlier(import.Position - 1), now.Everything with { Commits = [now.Position] });
        List<Fact> facts = [.. (await now.ReadAsync<FactsRecorded>(own)).SelectMany(recorded => recorded.Event.Facts)];
        var review = Review.OfFacts(
            facts,
            ImportPlan.InForce(before, await ImportPlan.VersionsAsync(before, facts)),
            before.RuleBook,
            await FinalDays.ForAsync(facts, before)
        );

        // The first release counted a row once however many values it replaced, so the recorded count may be too low.
        var recordedCount = import.Event.Changed;
        var days = recordedCount > 0 ? await now.LatestAsync(own.Of<SeriesRecorded>()) : [];
        foreach (var (day, _) in days.OrderBy(change => change.Position))
        {
            if (review.Changed >= Review.MostShown && review.Changed < recordedCount)
                break;
            var blocks = await now.ReadAsync<SeriesRecorded>(own with { Days = day });
            review = Review.Merge([
                review,
                Review.OfBlocks(blocks.ConvertAll(block => block.Event), await before.EventsAsync(day.First)),
            ]);
        }

        var count = Math.Max(review.Changed, recordedCount);
        var report = Of($"Values that import {import.Position} changed", review.Changes, count, now.At);
        return count == recordedCount
            ? report
            : report with
            {
                Notices = [.. report.Notices, new CountedDifferently(recordedCount)],
            };
    }

    public static Report Of(string title, IReadOnlyList<Change> changes, long count, LogPoint at) =>
        Report.Of(title, at, changes, Columns) with
        {
            Notices = count > changes.Count ? [new OnlyFirstChanges(changes.Count, count)] : [],
        };
}

public sealed record OnlyFirstChanges(int Shown, long Changed) : Message;

public sealed record CountedDifferently(long Recorded) : Message;
