namespace Ledger.Domain.PlatformChecks.Pricing;

/// <summary>A bid or a demand with a price.</summary>
/// <param name="Supplies">
/// An upward bid or a negative demand supplies. A downward bid or a positive demand consumes.
/// </param>
/// <param name="TakenMwMicros">This much of it was selected or satisfied.</param>
internal sealed record Offer(string Name, bool Supplies, long PriceMicros, long MwMicros, long TakenMwMicros = 0)
{
    public long LeftMwMicros => MwMicros - TakenMwMicros;

    public static Offer From(BookedBid bid, long takenMwMicros = 0) =>
        new(bid.Id, Supplies: bid.Direction == Direction.Up, bid.PriceMicros!.Value, bid.MwMicros, takenMwMicros);

    public Offer Taking(long mwMicros) => this with { TakenMwMicros = TakenMwMicros + mwMicros };
}

/// <summary>Matches the cheapest supply with the dearest consumption, for as long as both gain by it.</summary>
internal static class MeritOrder
{
    /// <summary>Gives the offers with what is taken of each. The demand that has no price is met first.</summary>
    /// <param name="inelasticMwMicros">That demand is positive if it consumes.</param>
    public static List<Offer> Clear(IEnumerable<Offer> offers, long inelasticMwMicros)
    {
        var supplies = inelasticMwMicros < 0;
        var atAnyPrice = new Offer(
            Name: "",
            supplies,
            supplies ? long.MinValue : long.MaxValue,
            Math.Abs(inelasticMwMicros)
        );
        List<Offer> all = [.. offers, atAnyPrice];
        var supply = all.Where(offer => offer.Supplies).OrderBy(offer => offer.PriceMicros).ToList();
        var consumption = all.Where(offer => !offer.Supplies).OrderByDescending(offer => offer.PriceMicros).ToList();

        var (seller, buyer) = (0, 0);
        while (
            seller < supply.Count
            && buyer < consumption.Count
            && supply[seller].PriceMicros <= consumption[buyer].PriceMicros
        )
        {
            var mwMicros = Math.Min(supply[seller].LeftMwMicros, consumption[buyer].LeftMwMicros);
            supply[seller] = supply[seller].Taking(mwMicros);
            consumption[buyer] = consumption[buyer].Taking(mwMicros);
            if (supply[seller].LeftMwMicros == 0)
                seller++;
            if (consumption[buyer].LeftMwMicros == 0)
                buyer++;
        }
        return [.. supply.Concat(consumption).Where(offer => offer.Name != atAnyPrice.Name)];
    }
}
