using Ledger.Evidence.Log;

namespace Ledger.UseCases.Days;

/// <summary>The imports and withdrawals that lie between a day's run and its rerun, and bear on that day.</summary>
public static class Causes
{
    /// <param name="questions">What either run asked of the reference data.</param>
    public static async Task<List<Cause>> BetweenAsync(
        RunBasis earlier,
        Snapshot now,
        LocalDate day,
        IReadOnlyCollection<string> questions
    )
    {
        var own = (await now.HeadersAsync(now.DayInputs with { Days = DayRange.Of(day) }))
            .Select(header => header.CommitEnd)
            .ToHashSet();
        var commits = own.Concat(now.ReferenceEvents.Select(facts => facts.Header.CommitEnd))
            .Where(end => end > earlier.Position)
            .Distinct()
            .ToList();
        var imports = (await now.ReadAsync<ImportRecorded>(now.InForce with { Commits = commits }))
            .Where(import =>
                own.Contains(import.Header.CommitEnd)
                    ? import.Event.Added + import.Event.Changed > 0
                    : ChangesAnswers(import.Position - 1, import.Header.CommitEnd)
            )
            .Select(import => new Cause(import.Position, ReasonOf(import.Event)));
        var withdrawals = now
            .Withdrawals.Where(withdrawal =>
                withdrawal.Position > earlier.Position && withdrawal.Event.Import <= earlier.Position
            )
            .Where(withdrawal =>
                own.Contains(withdrawal.Event.Through) || ChangesAnswers(withdrawal.Position - 1, withdrawal.Position)
            )
            .Select(withdrawal => new Cause(withdrawal.Position, withdrawal.Event.Reason));

        return [.. imports.Concat(withdrawals).OrderBy(cause => cause.Position)];

        bool ChangesAnswers(long before, long after)
        {
            var (old, current) = (now.Earlier(before), now.Earlier(after));
            if (old.RulesOn(day).Number != current.RulesOn(day).Number)
                return true;
            var (oldRegister, currentRegister) = (old.RegisterOn(day), current.RegisterOn(day));
            return questions.Any(question => oldRegister.Answer(question) != currentRegister.Answer(question));
        }
    }

    /// <summary>Names an import or a withdrawal.</summary>
    /// <param name="namesFiles">A party is not told the files of an import, since some may be about others alone.</param>
    public static Cause Of(Recorded<LedgerEvent> step, bool namesFiles) =>
        new(
            step.Position,
            step.Event switch
            {
                ImportRecorded import => namesFiles ? ReasonOf(import) : import.Reason ?? "new data",
                _ => ((ImportWithdrawn)step.Event).Reason,
            }
        );

    /// <summary>Only a change needs a reason; late data is known by its files.</summary>
    public static string ReasonOf(ImportRecorded import) =>
        import.Reason
        ?? $"new data in {string.Join(", ", Phrases.Capped([.. import.Files.Select(file => file.Name)], 3))}";
}
