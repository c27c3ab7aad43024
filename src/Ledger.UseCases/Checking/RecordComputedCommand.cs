using Ledger.Domain.Inputs;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Checking;

/// <summary>Asks for a check's computed values to be recorded, whole and in the present.</summary>
public abstract record RecordComputed(DayRange Period, string Reason, RuleSet? Rules) : ICommand;

public sealed record RecordMarginalPrices(DayRange Period, string Reason, RuleSet? Rules)
    : RecordComputed(Period, Reason, Rules);

public sealed record RecordNettingFlows(DayRange Period, string Reason, RuleSet? Rules)
    : RecordComputed(Period, Reason, Rules);

/// <summary>Records a check's computed values where the platform's differ or are missing.</summary>
public sealed class RecordComputedCommand<TCommand>(
    PlatformCheck check,
    Func<DayRange, string, RuleSet?, TCommand> make
) : Command<TCommand>(check.Verb)
    where TCommand : RecordComputed
{
    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Platforms,
            Title = check.Declaration.Title,
            Summary = "Record the computed values where the platform's differ or are missing",
            Right = Right.Settle,
            MayWait = true,
            Parameters = [Common.Period, Common.Reason, Common.Rules],
            Columns = check.Declaration.Columns,
            ChosenBy = Parameter.Flag(
                "record",
                "Record the computed values where the platform's differ or are missing"
            ),
            Examples = [$"{Verb} 2025-06-02 --record --reason \"the platform's output was lost\""],
        };

    public override TCommand Read(Arguments given) =>
        make(given.Get(Common.Period), given.Get(Common.Reason), given.Get(Common.Rules));

    public override Task<Report> RunAsync(TCommand command, LedgerSession session) =>
        check.RunAsync(new(new(command.Period), command.Rules, new(Reasons.Required(command.Reason))), session);
}
