using Ledger.Domain.PlatformChecks.Allocations;
using Ledger.Domain.Rules.Reserves;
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
        { "mw", row => Check.Decimal(row.Use.MwMicros) },
        { "forecast_value", row => Check.Decimal(row.Use.ForecastMicros) },
        { "czc_price", row => Check.Decimal(row.Use.PriceMicros) },
        { "shared_mw", row => Check.Decimal(row.Use.SharedMwMicros) },
        { "curtailed_mw", row => Check.Decimal(row.Use.CurtailedMwMicros) },
        { "used_mw", row => Check.Decimal(row.Use.UsedMwMicros) },
        { "released_mw", row => Check.Decimal(row.Use.ReleasedMwMicros) },
        { "limit_mw", row => Check.Decimal(row.Use.LimitMwMicros) },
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
                AllocationLimit.NoteOddities(context);
                var uses = CapacityUse.All(context).Where(use => check.Concerns(context, use.Key.Areas)).ToList();
                return new(uses.Select(use => new Row(context.Day, use)), uses.Count(use => use.IsBeyondLimit));
            },
            Columns
        );
    }

    private sealed record Row(MarketDay Day, CapacityUse Use);
}
