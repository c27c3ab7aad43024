using Ledger.Domain.Inputs;

namespace Ledger.UseCases.Operations;

/// <summary>The parameters that many operations share.</summary>
public static class Common
{
    private const string PeriodHelp = "2025, 2025-10, 2025-10-26 or 2025-10-01..2025-10-15, in market days";

    public static readonly Parameter<DayRange> Period = new("period", "PERIOD", PeriodHelp, DayRange.ParsePeriod)
    {
        IsArgument = true,
        IsRequired = true,
    };

    public static readonly Parameter<DayRange> OptionalPeriod = Period with
    {
        Help = $"{PeriodHelp}. Default: all days",
        IsRequired = false,
        Default = DayRange.All,
    };

    public static readonly Parameter<AsOf?> AsOf = new(
        "as-of",
        "EVENT|TIME",
        "Answer as the ledger stood at this event number or time",
        Moments.ParseAsOf
    );

    /// <summary>For a user who sees only one party, the service always gives that party.</summary>
    public static readonly Parameter<Party?> Party = new("party", "CODE", "Show only this party's figures", code =>
        string.IsNullOrWhiteSpace(VisibleText.Of(code))
            ? throw new RefusedException(new EmptyParty())
            : Domain.Core.Values.Party.Named(code)
    );

    public static readonly Parameter<RuleSet?> Rules = new(
        "rules",
        "adopted|proposal",
        "Use this rule set, whatever the parameters say",
        RuleSet.Named
    );

    public static readonly Parameter<long?> RulesVersion = Parameter
        .Whole("rules-version", "N", "Try this version of the rules, whatever is in force. Nothing is recorded")
        .Then<long?>(number => number);

    public static readonly Parameter<bool> Provisional = Parameter.Flag(
        "provisional",
        "Leave out the entries that have gaps, rather than refuse"
    );

    public static readonly Parameter<string> Reason = Parameter.RequiredText("reason", "TEXT", "Why. The log keeps it");

    public static readonly Parameter<string?> OptionalReason = Parameter.Text(
        "reason",
        "TEXT",
        "Why. The log keeps it"
    );

    /// <summary>The parameters of a <see cref="ReportQuery"/>.</summary>
    public static readonly IReadOnlyList<Parameter> Query = [Period, AsOf, Party];

    /// <summary>The same, for a report that takes all days where no period is given.</summary>
    public static readonly IReadOnlyList<Parameter> QueryOfAnyDays = [OptionalPeriod, AsOf, Party];

    /// <summary>Reads the parameters in <see cref="QueryOfAnyDays"/>.</summary>
    public static ReportQuery ReportQueryOfAnyDays(this Arguments given) =>
        new(given.Get(OptionalPeriod), given.Get(AsOf), given.Get(Party));

    /// <summary>Reads the parameters in <see cref="Query"/>.</summary>
    public static ReportQuery ReportQuery(this Arguments given) =>
        new(given.Get(Period), given.Get(AsOf), given.Get(Party));
}

public sealed record EmptyParty : Message;
