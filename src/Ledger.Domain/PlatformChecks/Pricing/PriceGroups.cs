using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.PlatformChecks.Pricing;

/// <summary>
/// Each uncongested area has one price (Pricing, Art. 3(1)). This tells which areas share one, for one product.
/// </summary>
internal sealed class PriceGroups
{
    private readonly List<Area> _areas;
    private readonly Dictionary<Area, Series> _labels;

    /// <summary>Takes the areas that have a bid, a selection or a group on record for the product.</summary>
    public PriceGroups(DayInputs inputs, BidBook book, Product product)
    {
        var bidProduct = BidBook.BidProductOf(product);
        var bidding = book
            .Bids.Concat(book.Selections.Select(selection => selection.Bid))
            .Where(bid => bid.Product == bidProduct)
            .Select(bid => bid.Area);
        var grouped = inputs
            .KeysOf(SeriesKind.UncongestedArea)
            .Where(key => key.Product == product || key.Product == bidProduct)
            .Select(key => key.Area!.Value);
        _areas = [.. bidding.Union(grouped).Order()];
        _labels = _areas.ToDictionary(area => area, area => UncongestedArea.GroupOf(inputs, product, area).Values);
    }

    /// <summary>Gives the uncongested areas at one second. An area in no group stands alone.</summary>
    public IEnumerable<List<Area>> At(int second) =>
        _areas.GroupBy(
            area => _labels[area].At(second)?.Label is { } label ? new Group(label, null) : new Group(null, area),
            (_, members) => members.ToList()
        );

    /// <summary>Gives the intervals at whose ends some area may change its group.</summary>
    public IEnumerable<DayInterval> IntervalsWithin(DayInterval quarter) =>
        _labels.Values.SelectMany(labels => labels.IntervalsWithin(quarter));

    private readonly record struct Group(string? Label, Area? Alone);
}
