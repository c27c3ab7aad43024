using Ledger.Domain.Inputs;
using Ledger.Evidence.Log;
using Ledger.Formats.Importing;

namespace Ledger.UseCases.Importing;

/// <summary>A value that replaces a different one.</summary>
public sealed record Change(Source Source, int Row, string What, string Before, string After)
{
    public override string ToString() => $"{Remarks.Place(Source, Row)}: {What} was {Before}, and would be {After}";
}

/// <summary>How what an import asserts compares with what is in force.</summary>
public sealed class Review
{
    public const int MostShown = 200;
    private const int MostLines = 20;

    public long Added { get; set; }

    public long Changed { get; private set; }

    public long Repeated { get; set; }

    /// <summary>The first few changes, each with its old and new value.</summary>
    public List<Change> Changes { get; } = [];

    public HashSet<Source> ChangedBy { get; } = [];

    public SortedSet<string> Notices { get; } = new(StringComparer.Ordinal);

    /// <summary>The changes that are shown, and how many more there are.</summary>
    public IEnumerable<string> Lines =>
        Changes
            .Take(MostLines)
            .Select(change => $"{change}")
            .Concat(Changed > MostLines ? [$"… and {Changed - MostLines:N0} more"] : []);

    public override string ToString() =>
        $"{Phrases.Count(Added, "new value")}, {Changed:N0} changed, {Repeated:N0} already in force";

    public static Review Merge(IEnumerable<Review> reviews)
    {
        var all = new Review();
        foreach (var review in reviews)
        {
            (all.Added, all.Changed, all.Repeated) = (
                all.Added + review.Added,
                all.Changed + review.Changed,
                all.Repeated + review.Repeated
            );
            all.Changes.AddRange(review.Changes.Take(MostShown - all.Changes.Count));
            all.Notices.UnionWith(review.Notices);
            all.ChangedBy.UnionWith(review.ChangedBy);
        }
        return all;
    }

    /// <summary>Compares one day's blocks with its events, of which it unpacks only those that they concern.</summary>
    public static Review OfBlocks(IReadOnlyList<SeriesRecorded> blocks, DayEvents events)
    {
        var keys = blocks
            .SelectMany(block => (SeriesKey[])[block.Key, block.Key with { Route = block.Key.Route?.Reversed }])
            .ToHashSet();
        var recorded = new DayInputs(
            events.Day,
            events.Blocks.Where(block => keys.Contains(block.Key)),
            new([]),
            new([])
        );
        var review = new Review();
        foreach (var block in blocks)
        {
            review.Compare(block, recorded[block.Key]);
            if (
                block.Key is { Route: { } route }
                && block.Key.Kind == SeriesKind.Flow
                && block.Key with { Route = route.Reversed } is var opposite
                && !recorded[opposite].IsEmpty
            )
            {
                var alsoGiven = Layers.InForce([
                    .. blocks
                        .Where(other => other.Key == opposite)
                        .Select(other => other.Values.Select(_ => default(Reading))),
                ]);
                var isNew = Series.Combine(block.Values, recorded[block.Key], (given, old) =>
                    old is null && given is { IsVoid: false } ? default(Reading) : null
                );
                if (
                    !Series
                        .Combine(isNew, recorded[opposite], alsoGiven, (added, other, given) =>
                            other is not null && given is null ? added : null
                        )
                        .IsEmpty
                )
                    review.Notices.Add(
                        $"{block.Source}: the {block.Key} is added beside the recorded flow {route.Reversed}, and does not replace it. To correct that one, give it the same way round"
                    );
            }
        }
        return review;
    }

    /// <param name="recorded">The facts in force, for the same keys at least.</param>
    public static Review OfFacts(IEnumerable<Fact> facts, FactBook recorded)
    {
        var review = new Review();
        foreach (var fact in facts)
        {
            var differing = recorded
                .During(fact.Valid, fact.Table, fact.Key)
                .Where(old => Cells.Canonical(old.Rows) != Cells.Canonical(fact.Over(old.Rows)))
                .ToList();
            if (differing.Find(old => old.Rows.Count > 0) is ({ } days, { } before))
            {
                var after = fact.Over(before);
                review.NoteChange(fact.Rows[0].Source, () =>
                    new(
                        fact.Rows[0].Source,
                        fact.Rows[0].Row,
                        $"{fact.Key} in {fact.Table}{(days == DayRange.All ? "" : $" ({days})")}",
                        Differences.Describe(before, after),
                        Differences.Describe(after, before)
                    )
                );
            }
            else
            {
                _ = differing.Count > 0 ? review.Added++ : review.Repeated++;
            }
        }
        return review;
    }

    private void Compare(SeriesRecorded block, Series recorded)
    {
        var cursor = recorded.From(0);
        for (var index = 0; index < block.Values.Count; index++)
        {
            var (step, given) = (block.Values.Steps[index], block.Values[index]);
            var (adds, changes) = (false, false);
            for (int at = step.Start, until; at < step.End && !changes; at = until)
            {
                until = step.End;
                if (cursor.Read(at, ref until) is not { } old)
                    adds |= !given.IsVoid;
                else if (changes = given.Over(old).Canonical() != old)
                    NoteChange(block, index, new(at, until), old);
            }
            if (!changes)
                _ = adds ? Added++ : Repeated++;
        }
    }

    private void NoteChange(SeriesRecorded block, int index, DayInterval interval, Reading old)
    {
        var (key, given) = (block.Key, block.Values[index]);
        NoteChange(block.Source, () =>
            new(
                block.Source,
                block.Steps.Rows[index],
                $"the {key} at {block.Day.At(interval).Local()}",
                key.Describe(old),
                key.Describe(given)
            )
        );
        if (old.Detail?.Received is not null && given is { IsVoid: false, Detail: null or { Received: null } })
            Notices.Add($"{block.Source}: the {key} is changed without mw_received, so it has no losses there");
    }

    private void NoteChange(Source source, Func<Change> describe)
    {
        ChangedBy.Add(source);
        if (Changed++ < MostShown)
            Changes.Add(describe());
    }
}
