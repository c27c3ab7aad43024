using Ledger.UseCases.Days;
using Ledger.UseCases.Reporting;
using Ledger.UseCases.Settling;

namespace Ledger.App.Wording;

/// <summary>Words the messages about days, runs and their reports.</summary>
internal static class SettlingWording
{
    public static void AddTo(Wordings words)
    {
        words.Add<DaysNotSettled>(it =>
            it.State switch
            {
                DayState.Stale => "Stale, since inputs changed after the latest run",
                DayState.Unsettled => "Unsettled, and not in these figures",
                _ => "Provisional, without the entries that have gaps",
            } + $": {string.Join(", ", it.Days)}"
        );
        words.Add<DaysInState>(it => $"{it.State.ToString().ToLowerInvariant()}: {string.Join(", ", it.Days)}");
        words.Add<NothingOnRecord>(it => $"Nothing is on record for {it.Period}.");
        words.Add<DaysWithoutInputs>(it => $"No inputs on record: {Lists.FirstFew(it.Days, 5)}");
        words.Add<RulesFound>(it =>
            it.Role switch
            {
                FindingRole.Notice => "Notice: ",
                FindingRole.Gap => "Gap: ",
                FindingRole.GapLeftOutProvisionally => "Gap, left out provisionally: ",
                FindingRole.GapLeftOutOfAmounts => "Gap, left out of these amounts: ",
                FindingRole.GapAtEarlierMoment => "Gap at the earlier moment, left out there: ",
                _ => "",
            } + Finding.Lines(it.Findings).Single()
        );
        words.Add<DataHasGaps>(
            (it, reader) =>
                $"{Lists.Nothing(it.Act)}, because the data has gaps. Import what is missing, or leave those entries out with {reader.Option("provisional")}. {reader.Command($"gaps {it.Period}")} lists them all."
        );
        words.Add<PartyHasNoPostings>(it => $"{it.Party} has no postings in this period.");
        words.Add<SurplusIsElsewhere>(
            (_, reader) =>
                $"The surplus of capacity for reserves is not in these rows. {reader.Command("surplus")} shows it."
        );
        words.Add<NotAReferenceTable>(it =>
            $"'{it.Name}' is not a table of reference data. Those are {Phrases.List(it.Tables)}."
        );
        words.Add<NewerRulesExist>(
            (it, reader) =>
                $"Version {it.Newest} of the rules exists, and an earlier version is in force{(it.Days.Count == 0 ? "" : $" for {Lists.FirstFew(it.Days, 5)}")}. "
                + $"To try it, use {reader.Command($"recompute PERIOD")} with {reader.Option("rules-version", $"{it.Newest}")}. "
                + $"To adopt it, import the parameter rules-version with the value {it.Newest}."
        );
        words.Add<DaysRecomputed>(it =>
            it.Verdict switch
            {
                RunVerdict.Equal => "Equal to the recorded run, posting for posting",
                RunVerdict.Different => "DIFFERENT from the recorded run, although the inputs are the same",
                RunVerdict.EqualUnderOtherVersion =>
                    "This version of the rules gives the same postings as the recorded run",
                RunVerdict.DifferentUnderOtherVersion =>
                    "This version of the rules gives other postings than the recorded run",
                _ => "Not compared, since no run has these inputs and rules",
            } + $": {string.Join(", ", it.Days)}"
        );
        words.Add<RunRecorded>(it =>
            $"Recorded run {it.Run}, of {Phrases.Count(it.Days.Count, "day")}: {string.Join(", ", DayRange.Covering(it.Days))}."
        );
        words.Add<NothingToSettle>(_ => "Nothing to settle: no day's inputs have changed.");
        words.Add<DaysQueued>(it => $"Queued {Phrases.Count(it.Count, "day")}.");
        words.Add<FailedDaysQueued>(it => $"Queued {Phrases.Count(it.Count, "failed day")} again.");
    }
}
