using Ledger.Domain.Rules.Common;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Checking;

/// <summary>Tells what each TSO would have netted without the regions, and without the adjustments (Netting, Art. 13(11)).</summary>
public sealed class NettingImpactCheck() : PlatformCheck("netting-impact")
{
    private static readonly Columns<Row> Columns = new()
    {
        { "party", row => row.Tso?.Code },
        { "netted_mwh", row => row.Netted.Mwh },
        { "lost_to_regions_mwh", row => row.WithoutRegions.Mwh - row.Netted.Mwh },
        { "lost_to_adjustments_mwh", row => row.WithoutAdjustments.Mwh - row.Netted.Mwh },
    };

    protected override Declaration Declare() =>
        DeclareCheck("Impact on netting", "What regions and adjustments cost each TSO in netted volume", Columns);

    public override async Task<Report> RunAsync(CheckRequest request, LedgerSession session)
    {
        var check = await Check.OpenAsync(request, session);
        return await check.RunAsync<Row>(
            "Impact on netted volumes",
            context => new(RowsOf(check, context, session.Context)),
            Columns,
            SumByTso
        );
    }

    private static List<Row> RowsOf(Check check, SettlementDayContext context, OperationContext operation)
    {
        // The two variants have contexts of their own, so that their gaps and notices are not reported.
        var rules = check.Snapshot.RulesOn(context.Day.Date);
        var actual = NettingOptimum.Solve(context, operation);
        var withoutRegions = NettingOptimum.Solve(rules.ContextFor(context.Inputs), operation, withRegions: false);
        var withoutAdjustments = NettingOptimum.Solve(
            rules.ContextFor(context.Inputs),
            operation,
            withAdjustments: false
        );
        List<Row> rows = [];
        foreach (var (index, area) in actual.Day.Areas.Index().Where(area => check.Concerns(context, area.Item)))
            rows.Add(
                new(
                    context.Register.TsoOf(area),
                    actual.VolumeOf(index),
                    withoutRegions.VolumeOf(index),
                    withoutAdjustments.VolumeOf(index)
                )
            );
        return rows;
    }

    private static IEnumerable<Row> SumByTso(List<Row> rows) =>
        rows.GroupBy(row => row.Tso)
            .OrderBy(same => same.Key)
            .Select(same => new Row(
                same.Key,
                same.Sum(row => row.Netted),
                same.Sum(row => row.WithoutRegions),
                same.Sum(row => row.WithoutAdjustments)
            ));

    private sealed record Row(Party? Tso, Energy Netted, Energy WithoutRegions, Energy WithoutAdjustments);
}
