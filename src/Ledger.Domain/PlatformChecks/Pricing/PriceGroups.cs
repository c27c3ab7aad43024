using Ledger.Domain.Inputs;
using Ledger.Domain.PlatformChecks.CapacityLimits;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.PlatformChecks.Pricing;

/// <summary>
/// Each uncongested area has one price (Pricing, Art. 3(1)). This tells which areas share one, for one product.
/// </summary>
internal sealed class PriceGroups
{
    private readonly DayInputs _inputs;
    private readonly Product _product;
    private readonly ZoneAreas _zones;
    private readonly List<Area> _areas;
    private readonly Dictionary<Area, Curve> _labels;

    /// <summary>These zones have bids, demands or a group of their own.</summary>
    private readonly HashSet<Area> _zonesOnRecord;

    /// <summary>Takes the areas that have a bid, a selection or a group on record for the product.</summary>
    public PriceGroups(SettlementDayContext context, BidBook book, Product product)
        : this(context, product, BiddingAreas(book, BidBook.BidProductOf(product))) { }

    /// <param name="bidding">These areas have bids for the product.</param>
    public PriceGroups(SettlementDayContext context, Product product, IEnumerable<Area> bidding)
    {
        (_inputs, _product, _zones) = (context.Inputs, product, new(context));
        var grouped = _inputs
            .KeysOf(SeriesKind.UncongestedArea)
            .Where(key => key.Product == product || key.Product == BidBook.BidProductOf(product))
            .Select(key => key.Area!.Value);
        var demanding = _inputs.KeysOf(SeriesKind.Demand, product).Select(key => key.Area!.Value);
        List<Area> named = [.. bidding.Union(grouped)];
        _zonesOnRecord = [.. named.Concat(demanding).Where(_zones.IsZone)];
        _areas = [.. named.Union(_zonesOnRecord).Union(_zonesOnRecord.SelectMany(_zones.AreasOf)).Order()];
        _labels = _areas.ToDictionary(area => area, LabelsOf);
    }

    /// <summary>
    /// Gives the uncongested areas at one second. An area in no group stands alone, unless something is recorded for
    /// its bidding zone. It then stands with that zone.
    /// </summary>
    public IEnumerable<List<Area>> At(int second) =>
        _areas.GroupBy(area => GroupAt(area, second), (_, members) => members.ToList());

    /// <summary>Gives the intervals at whose ends some area may change its group.</summary>
    public IEnumerable<DayInterval> IntervalsWithin(DayInterval quarter) =>
        _labels.Values.SelectMany(labels => labels.Values.IntervalsWithin(quarter));

    /// <summary>Gives the recorded groups that count for an area of <see cref="At"/>.</summary>
    public Curve RecordedFor(Area area) => _labels[area];

    /// <summary>Gives a series that has a value while two areas are recorded in the same group.</summary>
    public Series Together(Area one, Area other) =>
        Series.Combine(LabelsOf(one).Values, LabelsOf(other).Values, static (here, there) =>
            here is { Label: { } label } && label == there?.Label ? default(Reading) : null
        );

    /// <summary>Tells whether an area's partners change within a quarter-hour.</summary>
    public bool ChangesWithin(List<Area> group, DayInterval quarter) =>
        quarter
            .CutBy(IntervalsWithin(quarter))
            .Skip(1)
            .Any(part => !At(part.Start).Any(later => later.SequenceEqual(group)));

    /// <summary>Gives a zone of the group whose own bids or demands cannot be placed, since its areas are parted.</summary>
    public Area? PartedZone(List<Area> group, IEnumerable<Area> withValues) =>
        withValues
            .Where(area => _zonesOnRecord.Contains(area) && group.Contains(area))
            .Where(zone => !_zones.AreasOf(zone).All(group.Contains))
            .Select(zone => (Area?)zone)
            .FirstOrDefault();

    public static string PartedZoneGap(Product product, Area zone) =>
        $"{product} bids or demands are recorded for the zone {zone}, whose areas are not in one uncongested area; record them by area";

    private static IEnumerable<Area> BiddingAreas(BidBook book, Product bidProduct) =>
        book
            .Bids.Concat(book.Selections.Select(selection => selection.Bid))
            .Where(bid => bid.Product == bidProduct)
            .Select(bid => bid.Area);

    private Curve LabelsOf(Area area)
    {
        var own = UncongestedArea.GroupOf(_inputs, _product, area);
        return _zones.ZoneOf(area) is { } zone
            ? own.Else(_inputs.Day, () => UncongestedArea.GroupOf(_inputs, _product, zone))
            : own;
    }

    private Group GroupAt(Area area, int second)
    {
        if (_labels[area].Values.At(second)?.Label is { } label)
            return new(label, null);
        if (_zones.ZoneOf(area) is { } zone && _zonesOnRecord.Contains(zone))
            return GroupAt(zone, second);

        // A zone without a group of its own is in the one group that its areas name.
        if (_zonesOnRecord.Contains(area))
        {
            var labels = _zones.AreasOf(area).Select(inner => _labels[inner].Values.At(second)?.Label);
            if (labels.OfType<string>().Distinct().ToList() is [var shared])
                return new(shared, null);
        }
        return new(null, area);
    }

    private readonly record struct Group(string? Label, Area? Alone);
}
