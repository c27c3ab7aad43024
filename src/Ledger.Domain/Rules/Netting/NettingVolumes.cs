using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Netting;

/// <summary>
/// Each area's netted import and export (Settlement, Art. 4(6)). They are its netted volumes where a quarter-hour has
/// any, and otherwise its net import over the <c>in</c> flows as sent. Choice: transit thus does not count. What goes both ways across
/// one border counts as import and as export of both its areas, since Art. 4(6) measures per direction.
/// </summary>
public sealed class NettingVolumes
{
    // Energy that is spread over an odd interval has no finite decimal rate. This keeps a transit from leaving a trace.
    private const int PowerDecimals = 18;

    private readonly SettlementDayContext _context;
    private readonly List<NettingFlow> _flows;
    private readonly List<AreaInputs> _inputs;

    public NettingVolumes(SettlementDayContext context)
    {
        _context = context;
        var routes = context.Flows.Routes(Product.Netting);
        var volumes = context.Inputs.Keys(key =>
            key.Kind == SeriesKind.NettedImport || key.Kind == SeriesKind.NettedExport
        );
        List<Area> areas =
        [
            .. routes.Select(route => route.From).Union(volumes.Select(key => key.Area!.Value)).Order(),
        ];
        Areas = areas;
        _flows = routes.ConvertAll(route => new NettingFlow(
            areas.IndexOf(route.From),
            areas.IndexOf(route.To),
            context.Flows.Sent(Product.Netting, route)
        ));
        _inputs = areas.ConvertAll(area => new AreaInputs(
            context.Inputs[new(SeriesKind.NettedImport, Area: area)],
            context.Inputs[new(SeriesKind.NettedExport, Area: area)],
            context.Prices.Of(Product.NettingValue, area, Direction.Up),
            context.Prices.Of(Product.NettingValue, area, Direction.Down),
            $"{area} has a netted volume one way only, which counts as none the other way"
        ));
    }

    public IReadOnlyList<Area> Areas { get; }

    public bool HasVolumes(DayInterval quarter) =>
        _inputs.Exists(area => area.ImportMw.Touches(quarter) || area.ExportMw.Touches(quarter));

    /// <summary>Tells whether the quarter-hour has netted volumes, none of which changes inside it.</summary>
    public bool HasQuarterlyVolumes(DayInterval quarter)
    {
        return HasVolumes(quarter) && _inputs.TrueForAll(area => IsSteady(area.ImportMw) && IsSteady(area.ExportMw));

        bool IsSteady(Series mw) => mw.IntervalsWithin(quarter).All(interval => interval == quarter);
    }

    /// <summary>Cuts a whole quarter-hour into slices, and notes a gap for each volume that lacks its value.</summary>
    public List<NettingSlice> Slices(DayInterval quarter)
    {
        Cursor[] flows = HasVolumes(quarter)
            ? []
            : [.. _flows.Select(flow => _context.Undoubted(flow.Mw, quarter).From(quarter.Start))];
        AreaCursor[] cursors = [.. _inputs.Select(area => new AreaCursor(area, quarter.Start))];
        var (netImportMw, bothWaysMw) = (new decimal[Areas.Count], new decimal[Areas.Count]);
        List<NettingSlice> slices = [];
        for (int at = quarter.Start, until; at < quarter.End; at = until)
        {
            until = quarter.End;
            ReadFlows(flows, at, ref until, netImportMw, bothWaysMw);
            foreach (var cursor in cursors)
                cursor.MoveTo(at, ref until);

            var (slice, netted) = (new DayInterval(at, until), new Netted[Areas.Count]);
            for (var area = 0; area < cursors.Length; area++)
            {
                var power = RecordedPower(slice, _inputs[area], cursors[area])
                    ?? PowerOfFlows(netImportMw[area], bothWaysMw[area]);

                netted[area] = NettedIn(slice, _inputs[area], cursors[area], power);
            }
            slices.Add(new(slice, netted));
        }
        return slices;
    }

    /// <summary>Notes what a quarter-hour's totals rest on.</summary>
    public void NoteUsage(DayUsage usage, DayInterval quarter, Netted[] totals)
    {
        foreach (var (index, area) in Areas.Index())
        {
            usage.Add([new(SeriesKind.NettedImport, Area: area), new(SeriesKind.NettedExport, Area: area)], quarter);
            if (totals[index].ImportMwSeconds != 0)
                usage.Add(_inputs[index].Up, quarter);
            if (totals[index].ExportMwSeconds != 0)
                usage.Add(_inputs[index].Down, quarter);
        }
        if (!HasVolumes(quarter))
            usage.Add(
                _flows.Select(flow => SeriesKey.Flow(Product.Netting, new(Areas[flow.From], Areas[flow.To]))),
                quarter
            );
    }

    /// <param name="flows">The two directions of each border follow each other.</param>
    private void ReadFlows(Cursor[] flows, int at, ref int until, decimal[] netImportMw, decimal[] bothWaysMw)
    {
        Array.Clear(netImportMw);
        Array.Clear(bothWaysMw);
        for (var index = 0; index < flows.Length; index += 2)
        {
            var (one, other) = (_flows[index].From, _flows[index].To);
            var forwardMw = Read(ref flows[index], ref until, one, other);
            var backwardMw = Read(ref flows[index + 1], ref until, other, one);
            if (forwardMw == 0 || backwardMw == 0 || !_context.Applies(RuleChange.NettingPerDirection))
                continue;
            bothWaysMw[one] += Math.Min(forwardMw, backwardMw);
            bothWaysMw[other] += Math.Min(forwardMw, backwardMw);
        }

        decimal Read(ref Cursor cursor, ref int end, int from, int to)
        {
            if (cursor.Read(at, ref end) is not { Numerator: not 0 } flow)
                return 0;
            var mw = flow.ToDecimal();
            netImportMw[from] -= mw;
            netImportMw[to] += mw;
            return mw;
        }
    }

    private static Power PowerOfFlows(decimal netImportMw, decimal bothWaysMw)
    {
        var netMw = decimal.Round(netImportMw, PowerDecimals);
        var (importMw, exportMw) = (Math.Max(netMw, 0), Math.Max(-netMw, 0));
        if (bothWaysMw == 0)
            return new(importMw, exportMw);
        var counterMw = decimal.Round(bothWaysMw, PowerDecimals);
        return new(importMw + counterMw, exportMw + counterMw);
    }

    private Power? RecordedPower(DayInterval slice, AreaInputs inputs, AreaCursor now)
    {
        if (now.ImportMw is null && now.ExportMw is null)
            return null;

        // Published files leave out a side that is zero. One that is truly missing unbalances the quarter-hour.
        if (now.ImportMw is null || now.ExportMw is null)
            _context.Notices.Add(inputs.OneSidedNotice, slice);
        return new(now.ImportMw?.ToDecimal() ?? 0, now.ExportMw?.ToDecimal() ?? 0);
    }

    private Netted NettedIn(DayInterval slice, AreaInputs inputs, AreaCursor now, Power power)
    {
        var (imported, exported) = (power.ImportMw * slice.Seconds, power.ExportMw * slice.Seconds);
        return new(
            imported,
            exported,
            imported == 0 ? 0 : imported * Required(inputs.Up, now.Up, slice),
            exported == 0 ? 0 : exported * Required(inputs.Down, now.Down, slice)
        );
    }

    /// <summary>A missing value is a gap. The zero stands in only until the quarter-hour is dropped for it.</summary>
    private decimal Required(Curve curve, Reading? reading, DayInterval slice) =>
        curve.Require(reading, slice, _context.Gaps)?.ToDecimal() ?? 0;

    private readonly record struct Power(decimal ImportMw, decimal ExportMw);

    /// <summary>A flow between two areas, which are named by their places in <see cref="Areas"/>.</summary>
    private sealed record NettingFlow(int From, int To, Series Mw);

    /// <summary>An area's netted volumes, and its values of avoided aFRR.</summary>
    private sealed record AreaInputs(Series ImportMw, Series ExportMw, Curve Up, Curve Down, string OneSidedNotice);

    /// <summary>Reads the four series of an area forward in time.</summary>
    private sealed class AreaCursor(AreaInputs inputs, int start)
    {
        private Cursor _import = inputs.ImportMw.From(start);
        private Cursor _export = inputs.ExportMw.From(start);
        private Cursor _up = inputs.Up.Values.From(start);
        private Cursor _down = inputs.Down.Values.From(start);

        public Reading? ImportMw { get; private set; }
        public Reading? ExportMw { get; private set; }
        public Reading? Up { get; private set; }
        public Reading? Down { get; private set; }

        public void MoveTo(int at, ref int until)
        {
            ImportMw = _import.Read(at, ref until);
            ExportMw = _export.Read(at, ref until);
            Up = _up.Read(at, ref until);
            Down = _down.Read(at, ref until);
        }
    }
}
