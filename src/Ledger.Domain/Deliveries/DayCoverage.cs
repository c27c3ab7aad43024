using Ledger.Domain.Inputs;

namespace Ledger.Domain.Deliveries;

/// <summary>Tells at which times of one day the expected series have values.</summary>
public sealed class DayCoverage
{
    private readonly DayInputs _inputs;
    private readonly ILookup<ExpectedSeries, SeriesKey> _keys;
    private readonly Lazy<Dictionary<Area, Area>> _zones;

    public DayCoverage(DayInputs inputs)
    {
        _inputs = inputs;
        _keys = inputs
            .Keys(key => SeriesTable.Needing(key.Kind) is not null)
            .ToLookup(key => ExpectedSeries.Containing(key)!);
        _zones = new(() =>
            inputs
                .Reference.AreasOn(inputs.Day.Date)
                .Where(area => area.Zone is not null && area.Zone != area.Area)
                .ToDictionary(area => area.Area, area => area.Zone!.Value)
        );
    }

    /// <summary>Gets the series that have a value on the day.</summary>
    public IEnumerable<ExpectedSeries> Present => _keys.Select(same => same.Key);

    private Series WholeDay => Series.Constant(_inputs.Day.Whole, default);

    /// <summary>
    /// Holds the day against an expectation. Where that leaves the place open, at least one series must fit it, and each
    /// one that does must be whole.
    /// </summary>
    public Delivery Judge(Expectation expectation, bool dayHasValues, Instant now)
    {
        var expected = expectation.Series;
        List<ExpectedSeries> owed = expected.IsOnePlace
            ? [expected]
            : [.. Present.Where(given => Fits(given, expected, Touches)).DefaultIfEmpty(expected)];
        var covered = owed.ConvertAll(Covered);
        List<SeriesHoles> holes =
        [
            .. owed.Zip(covered, (series, times) => new SeriesHoles(series, HolesIn(times)))
                .Where(found => found.Intervals.Count > 0),
        ];

        var state = DeliveryState.Complete;
        if (holes.Count > 0)
            state = Present.Any(given => Fits(given, expected, Touches))
                ? DeliveryState.Partial
                : DeliveryState.Missing;
        var missingSeconds = HolesIn(Intersection(covered)).Sum(hole => hole.Seconds);
        return new(_inputs.Day, expectation, state, holes, missingSeconds, dayHasValues, now);

        bool Touches(Area given, Area named) => HoldsFor(expected, given, named) || LiesIn(given, named);
    }

    /// <summary>Tells whether a series has a value for every second of the day.</summary>
    public bool IsWhole(ExpectedSeries series) => HolesIn(Covered(series)).Count == 0;

    private static bool Fits(ExpectedSeries given, ExpectedSeries expected, Func<Area, Area, bool> countsFor)
    {
        if (given.Table != expected.Table || given.Product != expected.Product)
            return false;
        if (expected.Table.Place == PlaceKind.Area)
            return Counts(given.Area, expected.Area);
        if (expected.Area is not null)
            return Counts(given.From, expected.Area) || Counts(given.To, expected.Area);

        return (Counts(given.From, expected.From) && Counts(given.To, expected.To))
            || (
                expected.Table.Place == PlaceKind.Border
                && Counts(given.To, expected.From)
                && Counts(given.From, expected.To)
            );

        bool Counts(Area? own, Area? named) => named is null || countsFor(own!.Value, named.Value);
    }

    private static Series Union(IEnumerable<Series> all) => all.Aggregate(Series.Empty, (sum, next) => sum.Else(next));

    /// <summary>Gives the times that all have in common, and no time if there are none.</summary>
    private static Series Intersection(IEnumerable<Series> all) =>
        all.DefaultIfEmpty(Series.Empty)
            .Aggregate((common, next) => Series.Combine(common, next, (one, other) => one is null ? null : other));

    /// <summary>Gives the times at which a series has a value: its own, its zone's, or that of all parts of its zone.</summary>
    private Series Covered(ExpectedSeries series)
    {
        var direct = Present.Where(given => Fits(given, series, (own, named) => HoldsFor(series, own, named))).ToList();
        return Union([Recorded(series.Table, direct), Intersection(PartsOf(series, direct))]);
    }

    /// <summary>A zone needs all of its areas. The register does not say which of them lie on a border, so there the given ones count.</summary>
    private IEnumerable<Series> PartsOf(ExpectedSeries series, List<ExpectedSeries> direct)
    {
        if (_keys.Count == 0)
            return [];

        var parts =
            series.Table.Place == PlaceKind.Area
                ? _zones.Value.Where(area => area.Value == series.Area).Select(area => series with { Area = area.Key })
                : Present
                    .Except(direct)
                    .Where(given => Fits(given, series, (own, named) => own == named || LiesIn(own, named)));
        return parts.Select(part => Recorded(series.Table, [part]));
    }

    /// <summary>A price counts in any direction. Elsewhere, each direction that is given must have a value.</summary>
    private Series Recorded(SeriesTable table, List<ExpectedSeries> places)
    {
        var keys = places.SelectMany(place => _keys[place]).ToList();
        return Intersection(
            table.Kinds.Select(kind =>
                Intersection(
                    keys.Where(key => key.Kind == kind)
                        .GroupBy(key => kind == SeriesKind.Price ? null : key.Direction)
                        .Select(same => Union(same.Select(key => _inputs[key].Select(_ => default(Reading)))))
                )
            )
        );
    }

    /// <summary>The rules take no zone's price for aFRR or netting, so such a price delivers nothing for its areas.</summary>
    private bool HoldsFor(ExpectedSeries series, Area given, Area named)
    {
        var needsOwnValue =
            series.Table.Kinds.Contains(SeriesKind.Price)
            && (series.Product == Product.Afrr || series.Product == Product.NettingValue);
        return given == named || (!needsOwnValue && LiesIn(named, given));
    }

    private bool LiesIn(Area area, Area zone) => _zones.Value.TryGetValue(area, out var own) && own == zone;

    private List<DayInterval> HolesIn(Series covered) =>
        [.. Series.Combine(WholeDay, covered, (day, value) => value is null ? day : null).Intervals];
}
