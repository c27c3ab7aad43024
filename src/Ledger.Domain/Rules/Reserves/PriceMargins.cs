namespace Ledger.Domain.Rules.Reserves;

/// <summary>
/// Holds the least amount by which the price of one place must lie above that of another, along any chain of borders.
/// </summary>
internal sealed class PriceMargins
{
    private readonly Dictionary<(Place Lower, Place Higher), decimal> _least = [];

    /// <summary>Starts with no requirement between the places that the transfers join.</summary>
    public PriceMargins(IEnumerable<Transfer> transfers)
    {
        Places = [.. transfers.SelectMany(transfer => new[] { transfer.From, transfer.To }).Distinct()];
        foreach (var place in Places)
            _least[(place, place)] = 0;
    }

    public IReadOnlyList<Place> Places { get; }

    /// <summary>Tells whether the price of <paramref name="lower"/> bounds that of <paramref name="higher"/>.</summary>
    public bool Binds(Place lower, Place higher) => _least.ContainsKey((lower, higher));

    /// <summary>Requires a margin, which may be negative, unless that contradicts the earlier requirements.</summary>
    public void TryRequire(Place lower, Place higher, decimal margin)
    {
        if (_least.TryGetValue((higher, lower), out var back) && back + margin > 0)
            return;
        List<Place> above = [.. Places.Where(place => Binds(higher, place))];
        foreach (var first in Places.Where(place => Binds(place, lower)).ToList())
        {
            foreach (var last in above)
            {
                var chained = _least[(first, lower)] + margin + _least[(higher, last)];
                _least[(first, last)] = Math.Max(chained, _least.GetValueOrDefault((first, last), chained));
            }
        }
    }

    /// <summary>Gives the lowest price that keeps all margins, or null if no floor bounds the place.</summary>
    public decimal? LowestPrice(Place place, IReadOnlyDictionary<Place, decimal> floors) =>
        Places
            .Where(other => floors.ContainsKey(other) && Binds(other, place))
            .Max(other => (decimal?)(floors[other] + _least[(other, place)]));
}
