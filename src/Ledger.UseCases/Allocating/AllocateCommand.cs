using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Allocating;

public sealed record AllocateCapacity(DayRange Day, string? Reason = null, long Seconds = DayAllocation.DefaultSeconds)
    : ICommand;

/// <summary>Runs and records one day's market-based allocation.</summary>
public sealed class AllocateCommand() : Command<AllocateCapacity>("allocate")
{
    private const string UsualReason = "The market-based allocation";

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Platforms,
            Title = "Allocate capacity",
            Summary = "Run and record one day's allocation of cross-zonal capacity to reserves",
            Right = Right.Settle,
            MayWait = true,
            Parameters = [DayAllocation.Day, DayAllocation.TimeLimit, Common.OptionalReason],
            Columns = DayAllocation.Columns,
            Examples = ["allocate 2025-06-03"],
        };

    public override AllocateCapacity Read(Arguments given) =>
        new(given.Get(DayAllocation.Day), given.Get(Common.OptionalReason), given.Get(DayAllocation.TimeLimit));

    public override Task<Report> RunAsync(AllocateCapacity command, LedgerSession session) =>
        DayAllocation.RunAsync(
            new(new(command.Day), Recording: new(Reasons.Optional(command.Reason) ?? UsualReason)),
            command.Seconds,
            session
        );
}
