using Ledger.Domain.Inputs;
using Ledger.Evidence.EventFormats;
using Ledger.UseCases.Operations;

namespace Ledger.App.CommandLine;

/// <summary>The argument and options that reports share.</summary>
internal static class QuestionOptions
{
    private const string PeriodHelp = "2025, 2025-10, 2025-10-26 or 2025-10-01..2025-10-15, in market days";

    public static readonly Argument<string> RequiredPeriod = new("PERIOD") { Description = PeriodHelp };
    public static readonly Argument<string?> OptionalPeriod = new("PERIOD")
    {
        Description = $"{PeriodHelp}. Default: all days",
        Arity = ArgumentArity.ZeroOrOne,
    };
    public static readonly Option<string> AsOfOption = Verb.Text(
        "--as-of",
        "POSITION|TIME",
        "Answer as the ledger stood then"
    );
    public static readonly Option<string> PartyOption = Verb.Text("--party", "CODE", "Only this party's figures");
    public static readonly Option<string> Rules = Verb.Text(
        "--rules",
        "adopted|proposal",
        "Use this rule set, whatever the parameters say"
    );
    public static readonly Option<bool> Provisional = Verb.Flag(
        "--provisional",
        "Leave out the entries that have gaps, rather than refuse"
    );

    public static Symbol[] Usual => [RequiredPeriod, AsOfOption, PartyOption];

    public static ReportQuery Question(this CommandContext call) =>
        new(
            (call.Get(RequiredPeriod) ?? call.Get(OptionalPeriod)) is { } period
                ? DayRange.ParsePeriod(period)
                : DayRange.All,
            call.Get(AsOfOption) is { } asOf ? Moments.ParseAsOf(asOf) : null,
            call.Get(PartyOption) is { } party ? Party.Named(party) : null
        );

    public static RuleSet? ChosenRules(this CommandContext call) => RuleSet.Named(call.Get(Rules));
}
