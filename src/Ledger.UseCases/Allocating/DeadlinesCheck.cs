using Ledger.Domain.PlatformChecks.Allocations;
using Ledger.Formats.Reports;
using Ledger.UseCases.Checking;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Allocating;

/// <summary>Holds each step of an allocation against its deadline. A difference is a step that was taken late.</summary>
public sealed class DeadlinesCheck() : PlatformCheck("deadlines")
{
    private static readonly Columns<Row> Columns = new()
    {
        { "day", row => row.Day.Date },
        { "application", row => row.Deadline.Application },
        { "step", row => row.Deadline.Step },
        { "article", row => row.Deadline.Article },
        { "due_at", row => row.Deadline.Due },
        { "published_at", row => row.Deadline.Done },
        {
            "result",
            row =>
                row.Deadline.IsMissed ? "missed"
                : row.Deadline.Done is null ? "unrecorded"
                : row.Deadline.Due is null ? "no deadline known"
                : "ok"
        },
    };

    public override bool SuitsLongPeriods => true;

    protected override Declaration Declare() =>
        DeclareCheck(
            "Deadlines",
            "Each notification and publication of an allocation, against its deadline",
            Columns,
            "It ends with status 1 on a missed deadline."
        );

    public override async Task<Report> RunAsync(CheckRequest request, LedgerSession session) =>
        await (await Check.OpenAsync(request, session)).RunAsync<Row>(
            "Deadlines of the allocation",
            context =>
            {
                var deadlines = Deadline.All(context).ToList();
                return new(
                    deadlines.Select(deadline => new Row(context.Day, deadline)),
                    deadlines.Count(deadline => deadline.IsMissed)
                );
            },
            Columns
        );

    private sealed record Row(MarketDay Day, Deadline Deadline);
}
