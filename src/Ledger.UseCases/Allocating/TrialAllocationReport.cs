using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Allocating;

public sealed record TrialAllocation(ReportQuery Query, long Seconds, string? Reason);

/// <summary>Holds one day's optimal allocation against the one on record. It records nothing.</summary>
public sealed class TrialAllocationReport() : Query<TrialAllocation>("allocate")
{
    private static readonly Parameter<string?> Reason = Common.OptionalReason with { IsCommandLineOnly = true };

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Platforms,
            Title = "Trial allocation",
            Summary = "One day's optimal allocation, against the one on record",
            Details = "It ends with status 1 where they differ.",
            Right = Right.Settle,
            Parameters = [DayAllocation.Day, Common.AsOf, DayAllocation.TimeLimit, Reason],
            Columns = DayAllocation.Columns,
            ChosenBy = Parameter.Flag(
                "dry-run",
                "Record nothing, and hold the optimum against the allocation on record"
            ),
            Examples = ["allocate 2025-06-03 --dry-run"],
        };

    public override TrialAllocation Read(Arguments given) =>
        new(
            new(given.Get(DayAllocation.Day), given.Get(Common.AsOf)),
            given.Get(DayAllocation.TimeLimit),
            given.Get(Reason)
        );

    public override Task<Report> RunAsync(TrialAllocation request, LedgerSession session)
    {
        // A script may add --dry-run to the very command that it will run, so the reason is checked as it would be then.
        Reasons.Optional(request.Reason);
        return DayAllocation.RunAsync(new(request.Query), request.Seconds, session);
    }
}
