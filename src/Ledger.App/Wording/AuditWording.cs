using Ledger.UseCases.Auditing;
using Ledger.UseCases.Explaining;
using Ledger.UseCases.Reconciling;

namespace Ledger.App.Wording;

/// <summary>Words the messages about the audit trail, explanations and reconciliations.</summary>
internal static class AuditWording
{
    public static void AddTo(Wordings words)
    {
        words.Add<MomentsAreReversed>(
            (it, reader) =>
                $"{reader.Option("from")} is event {it.From}, which is after {reader.Option("to")}, event {it.To}."
        );
        words.Add<NotYetInARun>(it =>
            $"Calculated from the inputs, and not yet in a run: {string.Join(", ", it.Days)}"
        );
        words.Add<UnknownEventType>(it =>
            $"No type of event has '{it.Name}' in its name. The types are {Phrases.List(it.Types)}."
        );
        words.Add<NoSuchSourceFile>(
            (it, reader) => $"No kept file is known as '{it.Name}'. {reader.Command("sources")} lists them."
        );
        words.Add<SeveralSourceFiles>(it => $"'{it.Name}' stands for several files. Name one by its hash:");
        words.Add<SourceFileCandidate>(it =>
            $"{it.Kept.File.Sha256.Hex[..12]}  import {it.Kept.Import.Position}  {it.Kept.File.Name}"
        );
        words.Add<NegativeTolerance>(_ => "A tolerance cannot be negative.");
        words.Add<NoFiguresInScope>(it => $"{it.File} has no figures for that party or period.");
        words.Add<NoFiguresOfOurs>(_ =>
            "Nothing was compared, because we have no figures for some days. Settle them first."
        );
        words.Add<FiguresNotCompared>(
            (it, reader) =>
                $"Not compared: {Phrases.Count(it.Count, "figure")} of ours, of parties or products that the file does not name. {reader.Option("complete")} compares them too."
        );
        words.Add<FiguresCompared>(it =>
            $"{it.Differing:N0} of {Phrases.Count(it.Count, "figure")} for {it.Period} differ by more than {it.ToleranceEur:0.00####} EUR."
        );
        words.Add<RulesAreOnlyTried>(it =>
            $"This is what version {it.Version} of the rules would post. It is not a recorded run."
        );
        words.Add<ExplanationNeedsParty>(
            (_, reader) => $"Say whose amounts to explain, with {reader.Option("party")}."
        );
        words.Add<TimeIsOutsidePeriod>(it => $"{it.Time.Local()} is not in {it.Period}.");
        words.Add<NoSuchPostings>(it =>
            $"{it.Party} has no such postings {(it.At is { } time ? $"at {time.Local()}" : $"in {it.Period}")}."
        );
        words.Add<OnlyOneEntryInFull>(
            (_, reader) =>
                $"Only one entry is explained in full. Name a time with {reader.Option("at")} to see the entries of that time."
        );
    }
}
