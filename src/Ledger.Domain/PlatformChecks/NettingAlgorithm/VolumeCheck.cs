using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.PlatformChecks.NettingAlgorithm;

/// <summary>
/// An area's import and export in the optimum of a quarter-hour, held against the netted volumes on record. Settlement
/// reads those in place of the flows (Settlement, Art. 4(6)), so flows that agree do not show that the amounts are right.
/// </summary>
public sealed record VolumeCheck(
    Area Area,
    DayInterval Quarter,
    Fraction ImportMwh,
    Fraction ExportMwh,
    Fraction RecordedImportMwh,
    Fraction RecordedExportMwh
)
{
    /// <summary>Platforms round their volumes, so a difference up to this is none.</summary>
    private static readonly Fraction ToleranceMwh = new(1, 100);

    public bool Differs =>
        (ImportMwh - RecordedImportMwh).Abs() > ToleranceMwh || (ExportMwh - RecordedExportMwh).Abs() > ToleranceMwh;

    /// <summary>Checks each quarter-hour that has netted volumes and solved cycles. One with a gap is left out.</summary>
    /// <param name="cycles">These are the solved cycles that have no gap, in order of time.</param>
    public static List<VolumeCheck> All(SettlementDayContext context, NettingDay day, IEnumerable<NettedCycle> cycles)
    {
        if (!context.Applies(RuleChange.NettedVolumesChecked))
            return [];
        var keys = VolumeKeys(context.Inputs).ToList();
        List<VolumeCheck> checks = [];
        foreach (var solved in cycles.GroupBy(cycle => context.Day.QuartersOf(cycle.Interval).First()))
        {
            var quarter = solved.Key;
            var recorded = keys.Where(key => context.Inputs[key].Touches(quarter))
                .SelectMany(key => key.Areas)
                .ToList();
            if (recorded.Count == 0)
                continue;
            if (solved.Sum(cycle => cycle.Interval.Seconds) < quarter.Seconds)
            {
                context.Notices.Add(
                    "the optimum covers only a part of a quarter-hour, so its netted volumes are not checked",
                    quarter
                );
                continue;
            }
            checks.AddRange(
                context.UnlessGap<List<VolumeCheck>>(() =>
                    [.. day.Areas.Union(recorded).Select(area => Of(context, day, area, quarter, [.. solved]))]
                ) ?? []
            );
        }
        return checks;
    }

    internal static IEnumerable<SeriesKey> VolumeKeys(DayInputs inputs) =>
        inputs.Keys(key => key.Kind == SeriesKind.NettedImport || key.Kind == SeriesKind.NettedExport);

    private static VolumeCheck Of(
        SettlementDayContext context,
        NettingDay day,
        Area area,
        DayInterval quarter,
        List<NettedCycle> cycles
    )
    {
        var index = day.IndexOf(area);
        var check = new VolumeCheck(
            area,
            quarter,
            OptimalMwh(1),
            OptimalMwh(-1),
            context.Inputs[new(SeriesKind.NettedImport, Area: area)].Integral(quarter),
            context.Inputs[new(SeriesKind.NettedExport, Area: area)].Integral(quarter)
        );
        if (check.Differs && !day.HasDemandOrSuspension(area, quarter))
            context.Gaps.Add($"{area} was netted, but has no demand on record", quarter);
        return check;

        Fraction OptimalMwh(int sign) =>
            index < 0
                ? Fraction.Zero
                : new(
                    cycles.Sum(cycle => Math.Max(sign * cycle.CorrectionMwMicros[index], 0) * cycle.Interval.Seconds),
                    Energy.JoulesPerMwh
                );
    }
}
