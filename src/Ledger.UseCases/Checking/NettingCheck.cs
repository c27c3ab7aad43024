using Ledger.Domain.PlatformChecks.NettingAlgorithm;
using Ledger.Domain.Rules.Common;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Checking;

/// <summary>Holds each area's correction in the netting optimum against the platform's flows and volumes (Netting, Art. 13).</summary>
public sealed class NettingCheck() : PlatformCheck("netting")
{
    private static readonly Columns<Row> Columns = new()
    {
        { "area", row => row.Grid.Areas[row.Index].Code },
        { "start", row => row.Day.At(row.Cycle.Interval.Start) },
        { "end", row => row.Day.At(row.Cycle.Interval.End) },
        {
            "demand_mw",
            row => row.Cycle.TakesPart[row.Index] ? Check.Decimal(row.Cycle.Problem.DemandMwMicros[row.Index]) : null
        },
        { "target_mw", row => row.Cycle.Problem.TargetMw(row.Index).ToDecimal() },
        { "correction_mw", row => Check.Decimal(row.Cycle.CorrectionMwMicros[row.Index]) },
        { "recorded_mw", row => Check.Decimal(row.Cycle.RecordedMwMicros?[row.Index]) },
        {
            "result",
            row =>
                row.Cycle.RecordedMwMicros is null ? "unrecorded"
                : row.Cycle.DiffersIn(row.Index) ? "differs"
                : "agrees"
        },
    };

    protected override Declaration Declare() =>
        DeclareCheck(
            "Netting optimum",
            "Each area's correction in the netting optimum, against the platform's flows",
            Columns,
            "It ends with status 1 where they differ."
        );

    public override async Task<Report> RunAsync(CheckRequest request, LedgerSession session)
    {
        var check = await Check.OpenAsync(request, session);
        return await check.RunAsync<Row>(
            "Netting",
            context =>
            {
                var (day, cycles) = NettingOptimum.Solve(context, session.Context);
                var areas = day.Areas.Index().Where(area => check.Concerns(context, area.Item)).ToList();
                var volumes = VolumeCheck.All(context, day, cycles).FindAll(volume => volume.Differs);
                var shown = volumes.FindAll(volume => check.Concerns(context, volume.Area));
                var amended = cycles.Where(cycle =>
                    cycle.Differs || (cycle.RecordedMwMicros is null && request.Recording is not null)
                );
                return new(
                    cycles
                        .SelectMany(_ => areas, (cycle, area) => new Row(context.Day, day, cycle, area.Index))
                        .Where(row => row.Cycle.TakesPart[row.Index] || row.Cycle.DiffersIn(row.Index)),
                    cycles.Sum(cycle => areas.Count(area => cycle.DiffersIn(area.Index))) + shown.Count,
                    amended
                        .SelectMany(cycle => FlowsOf(context.Day, day, cycle))
                        .Concat(volumes.SelectMany(volume => VolumesOf(context, day, cycles, volume))),
                    shown.Select(volume => new NettedVolumeDiffers(volume, context.Day.At(volume.Quarter)))
                );
            },
            Columns
        );
    }

    private static IEnumerable<Amendment> FlowsOf(MarketDay day, NettingDay grid, NettedCycle cycle) =>
        grid.Borders.SelectMany(
            (border, index) =>
                NettingOptimum.FlowOf(
                    day.At(cycle.Interval),
                    border.Forward,
                    cycle.FlowMwMicros[index],
                    cycle.RecordedMwMicros is not null
                )
        );

    /// <summary>Gives the optimum's volumes for the periods that settlement prices: each cycle, or the quarter-hour.</summary>
    private static IEnumerable<Amendment> VolumesOf(
        SettlementDayContext context,
        NettingDay grid,
        List<NettedCycle> cycles,
        VolumeCheck volume
    )
    {
        var area = grid.IndexOf(volume.Area);
        return cycles
            .Where(cycle => cycle.Interval.Overlaps(volume.Quarter))
            .GroupBy(cycle => context.Register.NetsPerCycle ? cycle.Interval : volume.Quarter)
            .Select(period => new Amendment(
                "area,start,end,import_mwh,export_mwh",
                [
                    volume.Area,
                    context.Day.At(period.Key),
                    NettingOptimum.Netted(period, area, 1).Mwh,
                    NettingOptimum.Netted(period, area, -1).Mwh,
                ],
                IsDifference: true
            ));
    }

    /// <param name="Index">It is the index of an area.</param>
    private sealed record Row(MarketDay Day, NettingDay Grid, NettedCycle Cycle, int Index);
}

public sealed record NettedVolumeDiffers(VolumeCheck Volume, Interval Time) : Message;
