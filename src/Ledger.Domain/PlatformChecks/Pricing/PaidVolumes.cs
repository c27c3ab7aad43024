using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.PlatformChecks.Pricing;

/// <summary>The power of a bid that its provider is paid for. The bid always has a price.</summary>
/// <param name="Window">It is as in <see cref="SelectedBid"/>.</param>
/// <param name="IsAccepted">It is false where the selected volume stands in for the accepted one.</param>
internal sealed record PaidVolume(BookedBid Bid, DayInterval Interval, Fraction Mw, int? Window, bool IsAccepted);

/// <summary>
/// The accepted volume of each selected bid, which its TSO determines (Pricing, Art. 3(4) and 6(2)). Choice: for a
/// time without one on record, it is the selected volume.
/// </summary>
internal sealed class PaidVolumes(SettlementDayContext context, BidBook book)
{
    private readonly ILookup<string, SelectedBid> _selections = book.Selections.ToLookup(selection => selection.Bid.Id);

    private readonly HashSet<string> _activatedDirectly =
    [
        .. book.Selections.Where(selection => selection.Window is not null).Select(selection => selection.Bid.Id),
    ];

    /// <summary>Some accepted volume names each of these activations.</summary>
    private readonly HashSet<(string BidId, Instant? ActivatedAt)> _named =
    [
        .. context
            .Inputs.AcceptedVolumes.Where(row => row.ActivatedAt is not null)
            .Select(row => (row.BidId, row.ActivatedAt)),
    ];

    public List<PaidVolume> All()
    {
        var rows = context.Applies(RuleChange.AcceptedVolumes) ? context.Inputs.AcceptedVolumes : [];
        foreach (var same in rows.GroupBy(row => (row.BidId, row.ActivatedAt), row => row.Interval))
            BidFaults.NoteOverlaps(context, $"two accepted volumes of the bid {same.Key.BidId}", same);

        foreach (var row in rows.Where(row => row.ActivatedAt is null && _activatedDirectly.Contains(row.BidId)))
            NoteNamedTwins(row, rows);

        List<PaidVolume> accepted = [.. rows.Where(row => !row.Interval.IsEmpty).SelectMany(Match)];
        var covered = accepted
            .GroupBy(volume => (volume.Bid.Id, volume.Window))
            .ToDictionary(same => same.Key, same => TimesOf(same.Select(volume => volume.Interval)));
        var selected = book.Selections.SelectMany(selection =>
            Uncovered(selection, covered.GetValueOrDefault((selection.Bid.Id, selection.Window)))
        );
        foreach (var volume in accepted.Where(volume => volume.Mw > Micros.ToFraction(volume.Bid.MwMicros)))
            context.Notices.Add($"more is accepted of the bid {volume.Bid.Id} than it offers", volume.Interval);
        return [.. accepted.Where(volume => volume.Mw.Sign > 0), .. selected];
    }

    /// <summary>A volume without <c>activated_at</c> does not replace one that names the same activation.</summary>
    private void NoteNamedTwins(AcceptedVolume row, IEnumerable<AcceptedVolume> rows)
    {
        var twins = rows.Where(other =>
            other.BidId == row.BidId && other.ActivatedAt is not null && other.Interval.Overlaps(row.Interval)
        );
        foreach (var twin in twins.Where(twin => WindowsOf(twin).SequenceEqual(WindowsOf(row))))
            context.Gaps.Add(
                $"the bid {row.BidId} has two accepted volumes for one activation, one of them without activated_at. Erase one with void",
                twin.Interval.Within(row.Interval)
            );
    }

    private static Series TimesOf(IEnumerable<DayInterval> intervals)
    {
        var times = new SeriesBuilder();
        foreach (var interval in intervals.OrderBy(interval => interval.Start))
        {
            if (interval.End > times.End)
                times.Extend(new(Math.Max(interval.Start, times.End), interval.End), default);
        }
        return times.Build();
    }

    private IEnumerable<PaidVolume> Uncovered(SelectedBid selection, Series? accepted)
    {
        foreach (var interval in (accepted ?? Series.Empty).Holes(selection.Interval))
        {
            if (accepted is not null)
                context.Notices.Add(
                    $"the bid {selection.Bid.Id} has accepted volumes only at other times, so its selected volume counts",
                    interval
                );
            var mw = Micros.ToFraction(selection.MwMicros);
            yield return new(selection.Bid, interval, mw, selection.Window, IsAccepted: false);
        }
    }

    /// <summary>Finds the bid behind an accepted volume, and the direct activation that it belongs to, if any.</summary>
    private IEnumerable<PaidVolume> Match(AcceptedVolume row)
    {
        var periods = book.PeriodsOf(row.BidId);
        if (!_selections.Contains(row.BidId) && periods.Count > 0 && row.Mw.Sign > 0)
            context.Notices.Add(
                $"the bid {row.BidId} has an accepted volume, but no selection on its day",
                row.Interval
            );

        var windows = WindowsOf(row);
        if (windows.Count > 1)
        {
            context.Gaps.Add(
                $"the accepted volume of the bid {row.BidId} could belong to more than one activation; give its activated_at",
                row.Interval
            );
            yield break;
        }

        var window = windows.FirstOrDefault();
        foreach (var interval in row.Interval.CutBy(periods.Select(period => period.Interval)))
        {
            // A ramp may begin before the bid's first period, and may last beyond its last one.
            var bid = periods.FindLast(period => period.Interval.Start <= (window ?? interval.Start))
                ?? periods.Find(period => period.Interval.Start <= row.Interval.End);
            if (bid is not { PriceMicros: not null })
                context.Gaps.Add($"the accepted bid {row.BidId} is not on record, or has no price", interval);
            else if (!book.IsForConstraints(bid.Id, interval))
                yield return new(bid, interval, row.Mw, window, IsAccepted: true);
        }
    }

    /// <summary>
    /// Gives the activations that a volume can belong to, with null for a scheduled one. Without
    /// <c>activated_at</c>, they are those of the selections that it overlaps or, failing that, that lie next to it.
    /// </summary>
    private List<int?> WindowsOf(AcceptedVolume row)
    {
        if (row.ActivatedAt is { } activation)
            return [context.Day.SecondOf(DirectActivation.WindowOf(activation))];

        if (!_activatedDirectly.Contains(row.BidId))
            return [];
        var around = new DayInterval(
            row.Interval.Start - MarketTime.QuarterSeconds,
            row.Interval.End + MarketTime.QuarterSeconds
        );
        var near = _selections[row.BidId].Where(selection => selection.Interval.Overlaps(around)).ToList();
        var overlapping = near.FindAll(selection => selection.Interval.Overlaps(row.Interval));
        var candidates = overlapping.Count > 0 ? overlapping : near;

        // A scheduled activation has no time to name it by, so it is meant if every other has a volume of its own.
        if (candidates.Exists(selection => selection.Window is null))
            candidates.RemoveAll(selection => _named.Contains((row.BidId, selection.Row.ActivatedAt)));
        return [.. candidates.Select(selection => selection.Window).Distinct()];
    }
}
