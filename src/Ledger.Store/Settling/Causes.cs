namespace Ledger.Store.Settling;

/// <summary>The imports and withdrawals that lie between a day's run and its rerun, and bear on that day.</summary>
internal static class Causes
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

        List<Cause> causes = [.. imports.Concat(withdrawals).OrderBy(cause => cause.Position)];
        if (earlier.RulesVersion < RuleSet.CurrentVersion)
            causes.Add(new(now.Position, $"version {RuleSet.CurrentVersion} of the rules"));
        return causes;

        bool ChangesAnswers(long before, long after)
        {
            var (old, current) = (
                new DayRegister(now.Earlier(before).Reference, day),
                new DayRegister(now.Earlier(after).Reference, day)
            );
            return questions.Any(question => old.Answer(question) != current.Answer(question));
        }
    }

    /// <summary>Only a change needs a reason; late data is known by its files.</summary>
    public static string ReasonOf(ImportRecorded import) =>
        import.Reason
        ?? $"new data in {string.Join(", ", Wording.Capped([.. import.Files.Select(file => file.Name)], 3))}";
}
