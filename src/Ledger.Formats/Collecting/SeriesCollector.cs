using System.Runtime.InteropServices;
using Ledger.Evidence.EventFormats;
using Ledger.Evidence.KeptBytes;
using Ledger.Formats.Faults;
using Ledger.Formats.Files;

namespace Ledger.Formats.Collecting;

/// <summary>
/// Gathers one document's rows into a block for each series and day, spilling them when too many are held.
/// </summary>
public sealed class SeriesCollector(Document document, Spill spill, Remarks remarks)
{
    private const int MostHeld = 500_000;

    private readonly Dictionary<SeriesKey, Track> _tracks = [];
    private readonly Dictionary<(SeriesKey Key, int Seconds), Track> _tracksByResolution = [];
    private readonly List<Fragment> _fragments = [];
    private readonly DayAheadAuctions _auctions = new(spill, remarks);
    private long _spilledSteps;

    /// <summary>These emptied lists spare the next rows the growing of new ones.</summary>
    internal Stack<List<RawStep>> Spare { get; } = [];

    internal int Held { get; set; }

    internal int Midnights { get; set; }

    /// <summary>Tells whether a publisher wrote the document, which may then hold the prices of several auctions.</summary>
    public bool IsPublished { get; set; }

    public Track this[SeriesKey key] =>
        _tracks.TryGetValue(key, out var track) ? track : _tracks[key] = new(this, document, key);

    /// <summary>
    /// Makes a block for each series and document of one day's fragments. The same value given twice is harmless; two
    /// different values for one time are a fault.
    /// </summary>
    internal static IEnumerable<SeriesRecorded> Assemble(IEnumerable<Fragment> fragments, Spill spill, Remarks remarks)
    {
        foreach (var series in fragments.GroupBy(fragment => fragment.Key).OrderBy(series => series.Key))
        {
            var day = series.First().Day;
            var blocks = series
                .GroupBy(
                    fragment => fragment.Document,
                    fragment => (SourcedSteps)new PackedSeries(spill.Read(fragment.Slot))
                )
                .Select(parts => new DocumentBlock(
                    parts.Key,
                    parts.Count() == 1
                        ? parts.Single()
                        : Joined([.. parts])
                            ?? Arrange(
                                series.Key,
                                day,
                                [.. parts.SelectMany(part => StepsOf(parts.Key, part))],
                                remarks
                            )
                ))
                .ToList();
            if (blocks.Count > 1)
                Arrange(
                    series.Key,
                    day,
                    [.. blocks.SelectMany(found => StepsOf(found.Document, found.Block))],
                    remarks
                );
            foreach (var (source, block) in blocks)
                yield return new(series.Key, day, source.Source, block);
        }
    }

    internal Track TrackOf(SeriesKey key, int resolutionSeconds) =>
        _tracksByResolution.TryGetValue((key, resolutionSeconds), out var track)
            ? track
            : _tracksByResolution[(key, resolutionSeconds)] = new(this, document, key, resolutionSeconds);

    internal void SpillIfFull()
    {
        if (Held >= MostHeld)
            SpillAll();
    }

    /// <summary>Hands over all that the document gave, without the day-ahead prices of other auctions.</summary>
    internal List<Fragment> Finish()
    {
        SpillAll();
        _auctions.Sift(_fragments);
        return _fragments;
    }

    /// <summary>Corrects a reader's count of rows, after <see cref="Finish"/>. It gives null if no value is left.</summary>
    internal long? RowsKept(long? rowsRead) =>
        rowsRead is not { } rows || _auctions.PassedOver == 0 ? rowsRead
        : _fragments.Count == 0 ? null
        : Math.Min(rows, _spilledSteps - _auctions.PassedOver);

    private void SpillAll()
    {
        foreach (var track in _tracks.Values.Concat(_tracksByResolution.Values))
        {
            foreach (var (day, steps) in track.Drain())
            {
                _fragments.Add(
                    new(
                        document,
                        track.Key,
                        day,
                        spill.Write(PackedSeries.Pack(Arrange(track.Key, day, steps, remarks))),
                        track.ResolutionSeconds
                    )
                );
                steps.Clear();
                Spare.Push(steps);
            }
        }
        _spilledSteps += Held;
        Held = 0;
    }

    /// <summary>Joins plain fragments that follow each other in time. It gives null for any others.</summary>
    private static SourcedSteps? Joined(List<SourcedSteps> parts)
    {
        var (steps, rows, count) = (new Step[parts.Sum(part => part.Values.Count)], new List<int>(), 0);
        foreach (var part in parts)
        {
            if (!part.Values.IsPlain || (count > 0 && part.Values.Steps[0].Start < steps[count - 1].End))
                return null;
            part.Values.Steps.CopyTo(steps.AsSpan(count));
            rows.AddRange(part.Rows);
            count += part.Values.Count;
        }
        return SourcedSteps.Of(new(steps, null, count), [.. rows]);
    }

    private static IEnumerable<RawStep> StepsOf(Document source, SourcedSteps block) =>
        Enumerable
            .Range(0, block.Values.Count)
            .Select(index => new RawStep(
                block.Values.Steps[index].Interval,
                block.Values[index],
                block.Rows[index],
                source
            ));

    private static SourcedSteps Arrange(SeriesKey key, MarketDay day, List<RawStep> given, Remarks remarks)
    {
        var steps = CollectionsMarshal.AsSpan(
            IsInOrder(given) ? given : [.. given.OrderBy(step => step.Interval.Start)]
        );
        var values = new SeriesBuilder(steps.Length);
        var rows = new int[steps.Length];
        var kept = 0;
        for (var index = 0; index < steps.Length; index++)
        {
            var step = steps[index];
            for (var back = kept - 1; back >= 0 && steps[back].Interval.End > step.Interval.Start; back--)
            {
                var other = steps[back];
                if (other.Interval.Overlaps(step.Interval) && other.Reading.Canonical() != step.Reading.Canonical())
                {
                    var conflict = new ConflictingValues(
                        key,
                        day.At(other.Interval.Within(step.Interval)),
                        key.Describe(step.Reading),
                        key.Describe(other.Reading),
                        other.Document == step.Document ? null : other.Document.Name,
                        other.Row
                    );
                    remarks.Fault(step.Document.Name, step.Row, null, conflict);
                    break;
                }
            }
            if (step.Interval.End <= values.End)
                continue;
            steps[kept] = step with { Interval = new(Math.Max(step.Interval.Start, values.End), step.Interval.End) };
            values.Add(steps[kept].Interval, step.Reading);
            rows[kept++] = step.Row;
        }
        return SourcedSteps.Of(values.Build(), kept == rows.Length ? rows : rows[..kept]);
    }

    private static bool IsInOrder(List<RawStep> given)
    {
        var steps = CollectionsMarshal.AsSpan(given);
        for (var index = 1; index < steps.Length; index++)
        {
            if (steps[index].Interval.Start < steps[index - 1].Interval.Start)
                return false;
        }
        return true;
    }

    private sealed record DocumentBlock(Document Document, SourcedSteps Block);
}

/// <summary>Holds some of what a document says about a series on a day, packed and spilled.</summary>
/// <param name="ResolutionSeconds">Only published day-ahead prices have it.</param>
internal sealed record Fragment(Document Document, SeriesKey Key, MarketDay Day, Slot Slot, int? ResolutionSeconds);
