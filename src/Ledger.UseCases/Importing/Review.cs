using Ledger.Domain.Inputs;
using Ledger.Domain.Rules;
using Ledger.Evidence.Log;
using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.UseCases.Plausibility;

namespace Ledger.UseCases.Importing;

/// <summary>A value that replaces a different one.</summary>
public sealed record Change(Source Source, int Row, string What, string Before, string After);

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

    public HashSet<Message> Notices { get; } = [];

    /// <summary>These values of one day stand beside another, and do not replace it.</summary>
    public List<Clash> Clashes { get; } = [];

    /// <summary>The facts that change recorded ones bear on these days.</summary>
    public HashSet<DayRange> DaysOfChangedFacts { get; } = [];

    public ValueCounts Counts => new(Added, Changed, Repeated);

    /// <summary>Names the first few changes, and says how many more there are.</summary>
    public List<Message> FirstChanges()
    {
        List<Message> first = [.. Changes.Take(MostLines).Select(change => new ValueWouldChange(change))];
        if (Changed > MostLines)
            first.Add(new MoreOmitted(Changed - MostLines));
        return first;
    }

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
            all.DaysOfChangedFacts.UnionWith(review.DaysOfChangedFacts);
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
            review.Compare(block, recorded[block.Key], new(() => RowsInForce(events, block.Key)));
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
                    review.Notices.Add(new FlowAddedBesideOpposite(block.Source, block.Key, route.Reversed));
            }
        }
        return review;
    }

    /// <param name="recorded">The facts in force, for the same keys at least.</param>
    /// <param name="ruleBook">Each fact is compared under the version that its days have after the import.</param>
    /// <param name="finalDays">On these days, replacing a default counts as a change.</param>
    public static Review OfFacts(IReadOnlyList<Fact> facts, FactBook recorded, RuleBook ruleBook, FinalDays finalDays)
    {
        var defaults = new ReplacedDefaults(recorded, ruleBook, finalDays);
        var parameters = facts.Where(fact => fact.Table == FactTables.Parameters).ToList();
        if (parameters.Count > 0)
            recorded = recorded.Under(ruleBook.OverridingByDay(recorded.With(parameters)));

        var knownKeys = facts
            .Select(fact => fact.Table)
            .Distinct()
            .ToDictionary(
                table => table,
                table => recorded.Keys(table).ToLookup(key => key, StringComparer.OrdinalIgnoreCase)
            );
        var review = new Review();
        review.Notices.UnionWith(DirectedKeys.Warnings(facts, recorded).Take(MostLines));
        foreach (var fact in facts)
        {
            var effects = FactEffect.Of(fact, recorded);
            var changedBefore = review.Changed;
            foreach (var effect in effects)
                review.Compare(fact, effect, defaults);
            if (review.Changed > changedBefore)
                continue;

            review.CountUnchanged(isNew: effects.Count > 0);
            if (MissedTarget(fact, knownKeys) is { } missed && review.Notices.Count < MostLines)
                review.Notices.Add(new Warning(missed));
        }
        return review;
    }

    /// <summary>Numbers the recorded steps of a series before they are layered, so that equal neighbours stay apart.</summary>
    private static Series RowsInForce(DayEvents events, SeriesKey key)
    {
        long number = 0;
        return Layers.InForce([
            .. events
                .Blocks.Where(block => block.Key == key)
                .Select(block => block.Values.Select(_ => new Reading(++number))),
        ]);
    }

    /// <summary>Tells of a fact that changes nothing on record, although it was probably meant to.</summary>
    private static Message? MissedTarget(Fact fact, Dictionary<string, ILookup<string, string>> knownKeys)
    {
        var (source, row) = (fact.Rows[0].Source, fact.Rows[0].Row);
        var alike = knownKeys[fact.Table][fact.Key].ToList();
        if (alike.Contains(fact.Key))
            return null;
        if (alike is [var other, ..])
            return new IdInOtherCase(source, row, fact.Table, fact.Key, other);
        return fact.Over([]).Count == 0 ? new NothingToErase(source, row, fact.Table, fact.Key) : null;
    }

    private void NoteDisplaced(RowsDisplaced notice)
    {
        if (Notices.Count < MostLines)
            Notices.Add(new Warning(notice));
        else
            Notices.Add(new MoreRowsDisplaced());
    }

    private void CountUnchanged(bool isNew)
    {
        if (isNew)
            Added++;
        else
            Repeated++;
    }

    private void Compare(Fact fact, FactEffect effect, ReplacedDefaults defaults)
    {
        var replacedDefault = defaults.Describe(fact, effect);
        if (!effect.IsChange && replacedDefault is null)
            return;

        var (source, row) = (fact.Rows[0].Source, fact.Rows[0].Row);
        var what = $"{fact.Key} in {fact.Table}{(effect.Days == DayRange.All ? "" : $" ({effect.Days})")}";
        DaysOfChangedFacts.UnionWith(effect.DaysConcerned(fact.Table));
        var replacedRows = effect.ReplacedRows(fact.Table);
        foreach (var old in replacedRows)
        {
            NoteChange(source, () =>
                Describe(
                    $"{what} at {FactTables.IntervalOf(fact.Table, old).Local()}",
                    [old],
                    effect.SuccessorsOf(old, fact.Table)
                )
            );
        }
        if (replacedDefault is not null)
        {
            var given = effect.After.Select(cells => cells.Without("name")).ToList();
            NoteChange(source, () => Describe(what, [], given) with { Before = replacedDefault });
        }
        else if (replacedRows.Count == 0)
        {
            NoteChange(source, () => Describe(what, effect.Before, effect.After));
        }

        if (effect.Emptied(fact.Table) is [_, ..] emptied && Notices.Count < MostLines)
            Notices.Add(new Warning(new CellsEmptied(source, row, fact.Table, fact.Key, [.. emptied])));
        if (effect.Displaced(fact.Table) is [var first, ..] displaced)
            NoteDisplaced(
                new(source, row, fact.Table, fact.Key, FactTables.IntervalOf(fact.Table, first), displaced.Count)
            );

        Change Describe(string name, IReadOnlyList<Cells> before, IReadOnlyList<Cells> after) =>
            new(source, row, name, Differences.Describe(before, after), Differences.Describe(after, before));
    }

    /// <param name="recordedRows">It has a step for each recorded value, also where equal ones follow each other.</param>
    private void Compare(SeriesRecorded block, Series recorded, Lazy<Series> recordedRows)
    {
        var cursor = recorded.From(0);
        for (var index = 0; index < block.Values.Count; index++)
        {
            var (step, given) = (block.Values.Steps[index], block.Values[index]);
            var (adds, changedBefore) = (false, Changed);
            for (int at = step.Start, until; at < step.End; at = until)
            {
                until = step.End;
                if (cursor.Read(at, ref until) is not { } old)
                {
                    adds |= !given.IsVoid;
                }
                else if (given.Over(old).Canonical() != old)
                {
                    foreach (var replaced in recordedRows.Value.Within(new(at, until)))
                        NoteChange(block, index, replaced.Interval, old);
                }
            }
            if (Changed == changedBefore)
                CountUnchanged(isNew: adds);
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
            Notices.Add(new LossesDropped(block.Source, key));
    }

    private void NoteChange(Source source, Func<Change> describe)
    {
        ChangedBy.Add(source);
        if (Changed++ < MostShown)
            Changes.Add(describe());
    }
}

public sealed record ValueCounts(long Added, long Changed, long Repeated);

public sealed record ValueWouldChange(Change Change) : Message;

public sealed record FlowAddedBesideOpposite(Source Source, SeriesKey Flow, Route Opposite) : Message;

public sealed record LossesDropped(Source Source, SeriesKey Flow) : Message;

/// <summary>The rows of an id replace recorded rows of that id that lie at another time or place.</summary>
/// <param name="Time">The first of the replaced rows has this time.</param>
public sealed record RowsDisplaced(Source Source, int Row, string Table, string Id, Interval Time, int Count)
    : Message,
        IPlaced;

/// <summary>More ids replace such rows than are named.</summary>
public sealed record MoreRowsDisplaced : Message;

/// <summary>A new id differs from a recorded one only in letter case, so both stand.</summary>
public sealed record IdInOtherCase(Source Source, int Row, string Table, string Id, string Recorded) : Message, IPlaced;

/// <summary>A row erases something that was never recorded.</summary>
public sealed record NothingToErase(Source Source, int Row, string Table, string Id) : Message, IPlaced;

/// <summary>A correction replaces the rows of its id as a whole, and lacks values that they had.</summary>
public sealed record CellsEmptied(Source Source, int Row, string Table, string Id, IReadOnlyList<string> Columns)
    : Message,
        IPlaced;
