using Ledger.Formats.Faults;
using Ledger.Formats.Importing;

namespace Ledger.UseCases.Plausibility;

/// <summary>Finds rows whose end is probably mistyped, since they last far longer than their neighbours or their product.</summary>
internal static class LongRows
{
    private const int Factor = 20;
    private const int LeastNeighbours = 3;

    private static readonly Duration LongestEnergy = Duration.FromHours(24);
    private static readonly Duration AutumnDay = Duration.FromHours(25);
    private static readonly Duration LeastForEnergy = Duration.FromHours(4);
    private static readonly Duration LeastForOthers = Duration.FromDays(32);

    /// <summary>Gives at most one warning for each series and file. It names the longest row.</summary>
    public static IEnumerable<Warning> Find(List<BlockSummary> blocks, IEnumerable<DocumentRead> documents)
    {
        // A Point of a market document holds until the value changes, so its length says nothing.
        var curves = documents
            .Where(document =>
                document.Version is not null || document.Format.StartsWith("ENTSO-E", StringComparison.Ordinal)
            )
            .Select(document => document.Source)
            .ToHashSet();
        return blocks
            .Where(block => !curves.Contains(block.Source))
            .GroupBy(block => (block.Key, block.Source))
            .Select(series => Judge([.. series]))
            .OfType<Warning>();
    }

    private static Warning? Judge(List<BlockSummary> blocks)
    {
        var rows = WholeRows(blocks).Where(row => !row.Value.IsVoid).ToList();
        if (rows.Count == 0)
            return null;
        var longest = rows.MaxBy(row => row.Time.Duration);
        var (key, length, days) = (blocks[0].Key, longest.Time.Duration, DayRange.Of(longest.Time));

        // Every other row is counted once for each day that it touches, which is near enough for a mean.
        var others = blocks.Sum(block => (long)block.Steps) - days.DayCount;
        Duration? usual =
            others >= LeastNeighbours
                ? Duration.FromSeconds(
                    (
                        blocks.Sum(block => (long)block.Seconds)
                        - length.BclCompatibleTicks / NodaConstants.TicksPerSecond
                    ) / others
                )
                : null;
        var isEnergy = ChangesWithinADay(key);
        var isBeyondNeighbours =
            usual is { } mean
            && length > mean * Factor
            && length >= (isEnergy ? LeastForEnergy : LeastForOthers)
            && longest.Value.Numerator != 0;
        if (!isBeyondNeighbours && !(isEnergy && length > LongestEnergy && length != AutumnDay))
            return null;
        var cause = new RowTooLong(new(key, longest.Time, longest.Value), isBeyondNeighbours ? usual : null);
        return new(new InFile(blocks[0].Source.ToString(), cause, longest.Row))
        {
            Scope = WarningScope.Of(days, key, longest.Time.End - Duration.FromSeconds(1)),
        };
    }

    /// <summary>Tells energy and its prices from capacities, limits and groups, which may stay the same for months.</summary>
    private static bool ChangesWithinADay(SeriesKey key) =>
        key.Kind.IsPrice
        || key.Kind == SeriesKind.Flow
        || key.Kind == SeriesKind.Demand
        || key.Kind == SeriesKind.NettedImport
        || key.Kind == SeriesKind.NettedExport
        || key.Kind == SeriesKind.Frequency;

    /// <summary>Gives the longest step of each day, and joins again the rows that were cut at midnight.</summary>
    private static IEnumerable<SourcedStep> WholeRows(List<BlockSummary> blocks)
    {
        SourcedStep? open = null;
        foreach (var block in blocks)
        {
            var first = block.First;
            if (
                open is { } earlier
                && (earlier.Row, earlier.Value, earlier.Time.End) == (first.Row, first.Value, first.Time.Start)
            )
                first = first with { Time = new(earlier.Time.Start, first.Time.End) };
            yield return first;
            yield return block.Longest;
            open = block.Steps == 1 ? first : block.Last;
        }
    }
}

/// <param name="Usual">It is the mean length of the other rows. It is null if the row is too long for its product as such.</param>
public sealed record RowTooLong(NamedValue Given, Duration? Usual) : Message;
