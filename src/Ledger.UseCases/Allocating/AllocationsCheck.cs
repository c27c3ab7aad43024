using Ledger.Domain.PlatformChecks.Allocations;
using Ledger.Formats.Reports;
using Ledger.UseCases.Checking;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Allocating;

/// <summary>Shows the allocation on record, whoever made it. A difference is more allocated than the limit.</summary>
public sealed class AllocationsCheck() : PlatformCheck("allocations")
{
    private static readonly Columns<Row> Columns = new()
    {
        { "product", row => row.Use.Key.Product?.Code },
        { "direction", row => row.Use.Key.Direction?.Code },
        { "from", row => row.Use.Key.Route?.From.Code },
        { "to", row => row.Use.Key.Route?.To.Code },
        { "start", row => row.Day.At(row.Use.Interval.Start) },
        { "end", row => row.Day.At(row.Use.Interval.End) },
        { "mw", row => Check.Decimal(row.Use.Mw) },
        { "forecast_value", row => Check.Decimal(row.Use.Forecast) },
        { "czc_price", row => Check.Decimal(row.Use.Price) },
        { "shared_mw", row => Check.Decimal(row.Use.Shared) },
        { "curtailed_mw", row => Check.Decimal(row.Use.Mw - row.Use.Firm) },
        { "used_mw", row => Check.Decimal(row.Use.Used) },
        { "released_mw", row => Check.Decimal(row.Use.Released) },
        { "limit_mw", row => Check.Decimal(row.Use.Limit) },
        { "application", row => row.Use.Key.Name },
        { "result", row => row.Use.IsBeyondLimit ? "exceeded" : null },
    };

    protected override Declaration Declare() =>
        DeclareCheck(
            "Allocated capacity",
            "The allocation on record: its price, curtailment, use and limit",
            Columns,
            "It ends with status 1 where it is beyond the limit."
        );

    public override async Task<Report> RunAsync(CheckRequest request, LedgerSession session)
    {
        var check = await Check.OpenAsync(request, session);
        return await check.RunAsync<Row>(
            "Allocated capacity",
            context =>
            {
                var uses = CapacityUse.Of(context).Where(use => check.Concerns(context, use.Key.Areas)).ToList();
                return new(uses.Select(use => new Row(context.Day, use)), uses.Count(use => use.IsBeyondLimit));
            },
            Columns
        );
    }

    private sealed record Row(MarketDay Day, CapacityUse Use);
}
