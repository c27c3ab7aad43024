using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Netting;

/// <summary>A time in which no input of netting changes.</summary>
/// <param name="Areas">Each area's volumes are in the order of <see cref="NettingVolumes.Areas"/>.</param>
public sealed record NettingSlice(DayInterval Interval, Netted[] Areas)
{
    /// <summary>Adds up the slices of a quarter-hour, area by area and in order of time.</summary>
    public static NettingSlice Sum(DayInterval quarter, IReadOnlyList<NettingSlice> slices)
    {
        var sums = new Netted[slices[0].Areas.Length];
        foreach (var slice in slices)
        {
            for (var area = 0; area < sums.Length; area++)
                sums[area] += slice.Areas[area];
        }
        return new(quarter, sums);
    }
}

/// <summary>
/// Each area's netted import and export (Settlement, Art. 4(6)). They are its netted volumes where a quarter-hour has
/// any, and otherwise its net import over the <c>in</c> flows as sent. Choice: transit thus does not count.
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
        var netImportMw = new decimal[Areas.Count];
        List<NettingSlice> slices = [];
        for (int at = quarter.Start, until; at < quarter.End; at = until)
        {
            until = quarter.End;
            ReadNetImports(flows, at, ref until, netImportMw);
            foreach (var cursor in cursors)
                cursor.MoveTo(at, ref until);

            var slice = new NettingSlice(new(at, until), new Netted[Areas.Count]);
            for (var area = 0; area < cursors.Length; area++)
                slice.Areas[area] = NettedIn(slice.Interval, _inputs[area], cursors[area], netImportMw[area]);
            slices.Add(slice);
        }
        return slices;
    }

    private void ReadNetImports(Cursor[] flows, int at, ref int until, decimal[] netImportMw)
    {
        Array.Clear(netImportMw);
        for (var index = 0; index < flows.Length; index++)
        {
            if (flows[index].Read(at, ref until) is not { Numerator: not 0 } flow)
                continue;
            var mw = flow.ToDecimal();
            netImportMw[_flows[index].From] -= mw;
            netImportMw[_flows[index].To] += mw;
        }
    }

    private Netted NettedIn(DayInterval slice, AreaInputs inputs, AreaCursor now, decimal netImportMw)
    {
        decimal importMw,
            exportMw;
        if (now.ImportMw is null && now.ExportMw is null)
        {
            var netMw = decimal.Round(netImportMw, PowerDecimals);
            (importMw, exportMw) = (Math.Max(netMw, 0), Math.Max(-netMw, 0));
        }
        else
        {
            // Published files leave out a side that is zero. One that is truly missing unbalances the quarter-hour.
            if (now.ImportMw is null || now.ExportMw is null)
                _context.Notices.Add(inputs.OneSidedNotice, slice);
            (importMw, exportMw) = (now.ImportMw?.ToDecimal() ?? 0, now.ExportMw?.ToDecimal() ?? 0);
        }

        var (imported, exported) = (importMw * slice.Seconds, exportMw * slice.Seconds);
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
