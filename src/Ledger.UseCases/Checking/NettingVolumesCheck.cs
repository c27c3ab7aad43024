using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Checking;

/// <summary>Gives the optimal volumes for publication, in the columns in which netted volumes are imported.</summary>
public sealed class NettingVolumesCheck() : PlatformCheck("netting-volumes")
{
    private static readonly Columns<Row> Columns = new()
    {
        { "area", row => row.Area.Code },
        { "start", row => row.Time.Start },
        { "end", row => row.Time.End },
        { "import_mwh", row => row.Import.Mwh },
        { "export_mwh", row => row.Export.Mwh },
    };

    protected override Declaration Declare() =>
        DeclareCheck("Netted volumes", "The netting optimum's volumes by quarter-hour, for publication", Columns);

    public override async Task<Report> RunAsync(CheckRequest request, LedgerSession session)
    {
        var check = await Check.OpenAsync(request, session);
        return await check.RunAsync<Row>(
            "Netted volumes",
            context =>
            {
                var (day, cycles) = NettingOptimum.Solve(context, session.Context);
                return new([
                    .. from quarter in cycles.GroupBy(cycle => context.Day.QuartersOf(cycle.Interval).First())
                    from area in day.Areas.Index()
                    where check.Concerns(context, area.Item) && quarter.Any(cycle => cycle.TakesPart[area.Index])
                    select new Row(
                        area.Item,
                        context.Day.At(quarter.Key),
                        NettingOptimum.Netted(quarter, area.Index, 1),
                        NettingOptimum.Netted(quarter, area.Index, -1)
                    ),
                ]);
            },
            Columns,
            rows => rows
        );
    }

    private sealed record Row(Area Area, Interval Time, Energy Import, Energy Export);
}
