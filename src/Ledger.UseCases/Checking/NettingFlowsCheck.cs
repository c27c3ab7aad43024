using Ledger.Domain.PlatformChecks.NettingAlgorithm;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Checking;

/// <summary>Gives the optimal flows, and the capacity that is left each way (Netting, Art. 13(4)).</summary>
public sealed class NettingFlowsCheck() : PlatformCheck("netting-flows")
{
    private static readonly Columns<Row> Columns = new()
    {
        { "from", row => row.Grid.Borders[row.Index].A.Code },
        { "to", row => row.Grid.Borders[row.Index].B.Code },
        { "start", row => row.Day.At(row.Cycle.Interval.Start) },
        { "end", row => row.Day.At(row.Cycle.Interval.End) },
        { "flow_mw", row => Check.Decimal(row.Cycle.FlowMwMicros[row.Index]) },
        {
            "left_mw",
            row => Check.Decimal(row.Cycle.Problem.ForwardMwMicros[row.Index] - row.Cycle.FlowMwMicros[row.Index])
        },
        {
            "left_reverse_mw",
            row => Check.Decimal(row.Cycle.Problem.BackwardMwMicros[row.Index] + row.Cycle.FlowMwMicros[row.Index])
        },
    };

    protected override Declaration Declare() =>
        DeclareCheck("Netting flows", "The netting optimum's flows, and the capacity left", Columns);

    public override async Task<Report> RunAsync(CheckRequest request, LedgerSession session)
    {
        var check = await Check.OpenAsync(request, session);
        return await check.RunAsync<Row>(
            "Netting flows",
            context =>
            {
                var (day, cycles) = NettingOptimum.Solve(context, session.Context);
                var borders = day
                    .Borders.Index()
                    .Where(border => check.Concerns(context, border.Item.A, border.Item.B))
                    .ToList();
                return new(
                    cycles.SelectMany(_ => borders, (cycle, border) => new Row(context.Day, day, cycle, border.Index))
                );
            },
            Columns
        );
    }

    /// <param name="Index">It is the index of a border.</param>
    private sealed record Row(MarketDay Day, NettingDay Grid, NettedCycle Cycle, int Index);
}
