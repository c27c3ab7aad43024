using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Netting;

/// <summary>The time in which no input of netting changes, with each area's volumes in the order of <see cref="NettingVolumes.Areas"/>.</summary>
public sealed record NettingSlice(DayInterval Interval, Netted[] Areas);

/// <summary>
/// Each area's netted import and export (Settlement, Art. 4(6)): its netted volumes where a quarter-hour has any, and
/// otherwise its net position over the <c>in</c> flows as sent. Choice: transit thus does not count.
/// </summary>
public sealed class NettingVolumes
{
    // Energy spread over an odd interval has no finite decimal rate; this keeps a transit from leaving a trace.
    private const int PowerDecimals = 18;

    private readonly SettlementDayContext _context;
    private readonly (int From, int To, Series Mw)[] _flows;
    private readonly (Curve Import, Curve Export, string OneSided)[] _volumes;
    private readonly (Curve Up, Curve Down)[] _values;

    public NettingVolumes(SettlementDayContext context)
    {
        _context = context;
        var routes = context.Flows.Routes(Product.Netting);
        var withVolumes = context.Inputs.Keys(key =>
            key.Kind == SeriesKind.NettedImport || key.Kind == SeriesKind.NettedExport
        );
        List<Area> areas =
        [
            .. routes.Select(route => route.From).Concat(withVolumes.Select(key => key.Area!.Value)).Distinct().Order(),
        ];
        Areas = areas;
        _flows =
        [
            .. routes.Select(route =>
                (areas.IndexOf(route.From), areas.IndexOf(route.To), context.Flows.Of(Product.Netting, route))
            ),
        ];
        _volumes =
        [
            .. areas.Select(area =>
                (
                    Curve.Of(context.Inputs, new(SeriesKind.NettedImport, Area: area)),
                    Curve.Of(context.Inputs, new(SeriesKind.NettedExport, Area: area)),
                    // Published files leave out the side that is zero. A side that is truly missing unbalances the quarter-hour, which is a gap.
                    $"{area} has a netted volume one way only, which counts as none the other way"
                )
            ),
        ];
        _values =
        [
            .. areas.Select(area =>
                (
                    context.Prices.Of(Product.NettingValue, area, Direction.Up),
                    context.Prices.Of(Product.NettingValue, area, Direction.Down)
                )
            ),
        ];
    }

    public IReadOnlyList<Area> Areas { get; }

    private IEnumerable<Series> VolumeSeries =>
        _volumes.SelectMany(area => (Series[])[area.Import.Values, area.Export.Values]);

    public bool HasVolumes(DayInterval quarter) => VolumeSeries.Any(series => series.Touches(quarter));

    /// <summary>Whether the quarter-hour has netted volumes, none of which changes inside it.</summary>
    public bool HasQuarterlyVolumes(DayInterval quarter) =>
        HasVolumes(quarter) && VolumeSeries.All(series => series.Within(quarter).All(step => step.Interval == quarter));

    /// <summary>Notes a gap for each volume that lacks its value.</summary>
    public List<NettingSlice> Slices(DayInterval quarter)
    {
        var byVolumes = HasVolumes(quarter);
        Cursor[] flows =
        [
            .. _flows.Select(flow =>
                (byVolumes ? Series.Empty : _context.Undoubted(flow.Mw, quarter)).From(quarter.Start)
            ),
        ];
        Cursor[] volumes = [.. VolumeSeries.Select(series => series.From(quarter.Start))];
        Cursor[] values =
        [
            .. _values.SelectMany(area =>
                (Cursor[])[area.Up.Values.From(quarter.Start), area.Down.Values.From(quarter.Start)]
            ),
        ];
        var netImportMw = new decimal[Areas.Count];
        var readings = new (Reading? Import, Reading? Export, Reading? Up, Reading? Down)[Areas.Count];

        List<NettingSlice> slices = [];
        for (int at = quarter.Start, until; at < quarter.End; at = until)
        {
            until = quarter.End;
            Array.Clear(netImportMw);
            for (var index = 0; index < flows.Length; index++)
            {
                if (flows[index].Read(at, ref until) is { Numerator: not 0 } flow)
                {
                    netImportMw[_flows[index].From] -= flow.ToDecimal();
                    netImportMw[_flows[index].To] += flow.ToDecimal();
                }
            }
            for (var area = 0; area < Areas.Count; area++)
                readings[area] = (
                    volumes[2 * area].Read(at, ref until),
                    volumes[2 * area + 1].Read(at, ref until),
                    values[2 * area].Read(at, ref until),
                    values[2 * area + 1].Read(at, ref until)
                );

            var slice = new NettingSlice(new(at, until), new Netted[Areas.Count]);
            for (var area = 0; area < Areas.Count; area++)
            {
                var (import, export, up, down) = readings[area];
                var net = decimal.Round(netImportMw[area], PowerDecimals);
                var (importMw, exportMw) = (import ?? export) is null
                    ? (Math.Max(net, 0), Math.Max(-net, 0))
                    : (import?.ToDecimal() ?? 0, export?.ToDecimal() ?? 0);
                if (import is null != export is null)
                    _context.Notices.Add(_volumes[area].OneSided, slice.Interval);
                var (imported, exported) = (importMw * slice.Interval.Seconds, exportMw * slice.Interval.Seconds);
                slice.Areas[area] = new(
                    imported,
                    exported,
                    imported == 0 ? 0 : imported * Needed(_values[area].Up, up, slice.Interval),
                    exported == 0 ? 0 : exported * Needed(_values[area].Down, down, slice.Interval)
                );
            }
            slices.Add(slice);
        }
        return slices;
    }

    // The zero stands in only until the quarter-hour is dropped for its gap.
    private decimal Needed(Curve curve, Reading? reading, DayInterval slice) =>
        curve.Require(reading, slice, _context.Gaps)?.ToDecimal() ?? 0;
}
