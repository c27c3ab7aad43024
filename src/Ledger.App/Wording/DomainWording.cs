using Ledger.Domain.Inputs;
using Ledger.Solvers;

namespace Ledger.App.Wording;

/// <summary>Words the refusals of the domain and of the solvers.</summary>
internal static class DomainWording
{
    public static void AddTo(Wordings words)
    {
        words.Add<UnknownRole>(role => $"'{role.Name}' is not a role. They are {Phrases.List(Role.All)}.");
        words.Add<InvalidUserName>(name => $"A user's name must be one line of 1 to {name.MostCharacters} characters.");
        words.Add<UnknownRuleSet>(rules => $"'{rules.Name}' is not a rule set. They are {Phrases.List(RuleSet.All)}.");
        words.Add<NotAPeriod>(period =>
            $"'{period.Text}' is not a period. Write 2025, 2025-10, 2025-10-26 or 2025-10-01..2025-10-15."
        );
        words.Add<PeriodOutOfRange>(period => $"The period '{period.Text}' lies outside {period.Supported}.");
        words.Add<PeriodReversed>(period => $"The period '{period.Text}' ends before it starts.");
        words.Add<NoAllocationInTime>(
            (_, reader) => $"No allocation was found in the time allowed. Give a longer {reader.Option("time-limit")}."
        );
    }
}
