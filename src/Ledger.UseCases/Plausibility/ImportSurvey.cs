using Ledger.Domain.Inputs;
using Ledger.Evidence.Log;
using Ledger.Formats.Faults;
using Ledger.Formats.Importing;

namespace Ledger.UseCases.Plausibility;

/// <summary>Holds an import against the ledger and against itself, and warns of what is probably a mistake.</summary>
public static class ImportSurvey
{
    private const int MostPerCause = 10;

    /// <param name="today">Times long after this day lie in the far future.</param>
    public static async Task<List<Warning>> WarningsAsync(Submission submission, Snapshot snapshot, LocalDate today)
    {
        var blocks = submission.Summaries.ToList();
        var reference = snapshot.Reference.With(submission.Facts.Where(fact => !FactTables.Timed.Contains(fact.Table)));
        var history = await SeriesHistory.ReadAsync(snapshot, blocks);
        List<Warning> warnings =
        [
            .. blocks.GroupBy(block => block.Key).SelectMany(series => UnusualValues.Find([.. series], history)),
            .. UnusualValues.InFacts(submission.Facts),
            .. LongRows.Find(blocks, submission.Documents),
            .. UnusualRates.Find(submission.Facts, reference),
            .. await DistantDates.FindAsync(blocks, submission.Facts, snapshot, today),
            .. new KnownParties(reference).Warnings(blocks, submission.Facts),
        ];
        return Capped(warnings);
    }

    /// <summary>Keeps the first warnings of each cause. One more stands for the rest, and has their days.</summary>
    internal static List<Warning> Capped(IEnumerable<Warning> warnings)
    {
        List<Warning> kept = [];
        foreach (var same in warnings.GroupBy(warning => WarningRecords.CauseOf(warning).Code))
        {
            kept.AddRange(same.Take(MostPerCause));
            var rest = same.Skip(MostPerCause).ToList();
            if (DayRange.Around(rest.Select(warning => warning.Scope?.Days ?? DayRange.All)) is { } days)
                kept.Add(new(new MoreWarnings(same.Key, rest.Count)) { Scope = new(days) });
        }
        return kept;
    }
}

/// <summary>More warnings have this cause than are named.</summary>
public sealed record MoreWarnings(string Cause, int Count) : Message;
