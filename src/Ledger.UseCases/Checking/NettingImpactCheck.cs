using Ledger.Domain.PlatformChecks.NettingAlgorithm;
using Ledger.Domain.Rules.Netting;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Checking;

/// <summary>Tells what each TSO would have netted without the regions, and without the adjustments (Netting, Art. 13(11)).</summary>
public sealed class NettingImpactCheck() : PlatformCheck("netting-impact")
{
    private static readonly Columns<Row> Columns = new()
    {
        { "party", row => row.Tso?.Code },
        { "netted_mwh", row => row.Netted[0].Mwh },
        { "lost_to_regions_mwh", row => row.Netted[1].Mwh - row.Netted[0].Mwh },
        { "lost_to_adjustments_mwh", row => row.Netted[2].Mwh - row.Netted[0].Mwh },
    };

    protected override Declaration Declare() =>
        DeclareCheck("Impact on netting", "What regions and adjustments cost each TSO in netted volume", Columns);

    public override async Task<Report> RunAsync(CheckRequest request, LedgerSession session)
    {
        var check = await Check.OpenAsync(request, session);
        return await check.RunAsync<Row>(
            "Impact on netted volumes",
            context =>
            {
                (NettingDay Day, List<NettedCycle> Cycles)[] variants =
                [
                    NettingOptimum.Solve(context, session.Context),
                    NettingOptimum.Solve(
                        check.Snapshot.RulesOn(context.Day.Date).ContextFor(context.Inputs),
                        session.Context,
                        withRegions: false
                    ),
                    NettingOptimum.Solve(
                        check.Snapshot.RulesOn(context.Day.Date).ContextFor(context.Inputs),
                        session.Context,
                        withAdjustments: false
                    ),
                ];
                return new([
                    .. variants[0]
                        .Day.Areas.Index()
                        .Where(area => check.Concerns(context, area.Item))
                        .Select(area => new Row(
                            context.Register.TsoOf(area.Item),
                            Array.ConvertAll(variants, variant =>
                                NettingOptimum.Netted(variant.Cycles, area.Index, 1)
                                + NettingOptimum.Netted(variant.Cycles, area.Index, -1)
                            )
                        )),
                ]);
            },
            Columns,
            rows =>
                rows.GroupBy(row => row.Tso)
                    .OrderBy(same => same.Key)
                    .Select(same => new Row(
                        same.Key,
                        same.Select(row => row.Netted).Aggregate((a, b) => [.. a.Zip(b, (x, y) => x + y)])
                    ))
        );
    }

    /// <param name="Netted">They are the volumes as they are, without the regions, and without the adjustments.</param>
    private sealed record Row(Party? Tso, Energy[] Netted);
}
