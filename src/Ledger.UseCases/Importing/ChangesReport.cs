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
        List<Review> reviews = [];
        if (import.Event.Changed > 0)
        {
            List<Fact> facts =
            [
                .. (await now.ReadAsync<FactsRecorded>(own)).SelectMany(recorded => recorded.Event.Facts),
            ];
            reviews.Add(
                Review.OfFacts(
                    facts,
                    ImportPlan.InForce(before, await ImportPlan.VersionsAsync(before, facts)),
                    before.RuleBook
                )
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
        Report.Of(title, at, changes, Columns) with
        {
            Notices = count > changes.Count ? [new OnlyFirstChanges(changes.Count, count)] : [],
        };
}

public sealed record OnlyFirstChanges(int Shown, long Changed) : Message;
