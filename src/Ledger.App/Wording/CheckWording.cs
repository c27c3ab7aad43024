using Ledger.UseCases.Allocating;
using Ledger.UseCases.Checking;

namespace Ledger.App.Wording;

/// <summary>Words the messages of the platform checks and the allocation.</summary>
internal static class CheckWording
{
    public static void AddTo(Wordings words)
    {
        words.Add<GapsPreventRecording>(_ => "Nothing was recorded, because the data has gaps.");
        words.Add<NothingComputedToRecord>(_ => "Nothing to record: there is no computed value that is not on record.");
        words.Add<DifferencesFound>(it =>
            $"{Phrases.Count(it.Count, "difference")} from what is on record."
            + (
                it.Moved is { } moved
                    ? $" The computed values would move {moved.Eur:N2} EUR between the parties{(it.HasGaps ? ", besides what the gaps leave unvalued" : "")}."
                    : ""
            )
        );
        words.Add<RestrictionIsAtFault>(it =>
            $"Notice: the {it.Restriction.Kind} {it.Restriction.Id} of {it.Restriction.Start.Local()}: {it.Restriction.Fault}"
        );
        words.Add<VoteDoesNotCount>(it =>
            $"Notice: the vote of {it.Tso} on {it.Decision} does not count, since it is not a member"
        );
        words.Add<VotesAreSplit>(it =>
            $"Notice: the votes on {it.Decision} name different dates or regions, so they are tallied apart"
        );
        words.Add<AfrrPricingWasAmended>(it =>
            $"Notice: aFRR prices are computed by the text of 2020. It was amended in {it.Year} (the aFRR price, and elastic demand), so a difference in aFRR prices from then on may be false."
        );
        words.Add<NettedVolumeDiffers>(it =>
            $"{it.Volume.Area}, {it.Time.Local()}: the netted volumes on record are {Micros.Text(it.Volume.RecordedImportMwh.ToDecimal())} MWh in and {Micros.Text(it.Volume.RecordedExportMwh.ToDecimal())} out, "
            + $"but the optimum has {Micros.Text(it.Volume.ImportMwh.ToDecimal())} in and {Micros.Text(it.Volume.ExportMwh.ToDecimal())} out"
        );
        words.Add<AllocationIsForOneDay>(it => $"An allocation is for one day, and not for {it.Period}.");
        words.Add<AllocatedValueDiffers>(it =>
            $"The {it.What} is {Micros.Text(it.Recorded)} on record, but the inputs give {Micros.Text(it.Computed)}: {it.Time.Local()}"
        );
        words.Add<AllocationsNotCurrent>(it =>
            it.State == AllocationState.Outdated
                ? $"The allocation on record no longer follows from its inputs: {Lists.FirstFew(it.Days, 6)}. A dry run of the allocation shows what differs."
                : $"Inputs changed after the allocation was recorded, and it could not be checked quickly: {Lists.FirstFew(it.Days, 6)}. A dry run of the allocation checks it."
        );
        words.Add<NoReserveDemand>(_ => "No reserve demand is on record for this day.");
        words.Add<AllocationSolved>(it =>
            $"{it.Round}: {Phrases.Count(it.AcceptedBids, "bid")} accepted; cost {it.CostEur:N2} EUR with the capacity's forecast value; "
            + (
                it.CoveredMwh > 0
                    ? $"exchange and sharing meet {Micros.Text(it.CoveredMwh)} MW·h more of the demand, and change the cost by {-it.GainedEur:N2} EUR"
                    : $"surplus gained {it.GainedEur:N2} EUR"
            )
            + $"; optimality gap {it.OptimalityGap:0.####%}."
        );
        words.Add<AllocationRanOutOfTime>(it =>
            $"{it.Round}: stopped at the time limit of {it.Seconds} s, short of a proven optimum."
        );
        words.Add<DemandIsUnmet>(it =>
            During($"{it.Round}: {Micros.Text(it.Mw)} MW of the {it.Direction} demand of {it.Area} are unmet", it.Times)
        );
    }

    private static string During(string text, IEnumerable<Interval> times) =>
        Finding
            .Lines(
                times.Select(time => new Finding(
                    text,
                    time,
                    time.End.ToUnixTimeSeconds() - time.Start.ToUnixTimeSeconds()
                ))
            )
            .Single();
}
