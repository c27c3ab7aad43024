namespace Ledger.Domain.Rules.Netting;

/// <summary>
/// What an area pays for netting, before and after the adjustment of rents, in the units of <see cref="Netted"/>.
/// </summary>
/// <param name="Rent">This is the initial rent. An area that Art. 8(10) excludes has none.</param>
public readonly record struct NettingPayment(decimal Initial, decimal Rent, decimal Final)
{
    public static NettingPayment operator +(NettingPayment a, NettingPayment b) =>
        new(a.Initial + b.Initial, a.Rent + b.Rent, a.Final + b.Final);
}

/// <summary>
/// One financial settlement period of imbalance netting (Settlement, Art. 8(4)-(10)). The steps run in 28-digit
/// decimals, so their order is part of the rule.
/// </summary>
public static class NettingPrices
{
    /// <summary>
    /// Art. 8(4)(b): the initial price is the mean of all values of avoided activation, weighted by volume. Without a
    /// volume there is none.
    /// </summary>
    public static decimal? InitialPrice(Netted[] areas)
    {
        var (value, volume) = (0m, 0m);
        foreach (var area in areas)
        {
            value = value + area.ImportValue + area.ExportValue;
            volume = volume + area.ImportMwSeconds + area.ExportMwSeconds;
        }
        return volume == 0 ? null : value / volume;
    }

    /// <summary>Gives each area's payment, in the order of <paramref name="areas"/>.</summary>
    public static NettingPayment[] Settle(Netted[] areas)
    {
        var payments = new NettingPayment[areas.Length];
        if (InitialPrice(areas) is not { } initialPrice)
            return payments;

        for (var area = 0; area < areas.Length; area++)
            payments[area] = InitialPayment(areas[area], initialPrice);

        var rents = OverallRent.Sum(payments);
        for (var area = 0; area < areas.Length; area++)
            payments[area] = payments[area] with { Final = FinalAmount(areas[area], payments[area], rents) };
        return payments;
    }

    private static NettingPayment InitialPayment(in Netted area, decimal initialPrice)
    {
        var netImport = area.NetImportMwSeconds;
        if (netImport == 0)
            return default; // Art. 8(10)

        var initialAmount = initialPrice * netImport; // Art. 8(5)
        var rent = area.OpportunityCost - initialAmount; // Art. 8(6)(b)
        return new(initialAmount, rent, Final: initialAmount);
    }

    /// <summary>
    /// Adjusts an area's rent so that none has the opposite sign to the overall rent. Choice: Art. 8(8)(c) says "plus",
    /// but only subtracting balances and preserves the overall rent, as the same paragraph demands.
    /// </summary>
    private static decimal FinalAmount(in Netted area, in NettingPayment payment, in OverallRent overall)
    {
        if (payment.Rent == 0)
            return payment.Initial; // There is no rent to adjust.
        if (overall.Sign == 0)
            return area.OpportunityCost; // Art. 8(9)
        if (Math.Sign(payment.Rent) != overall.Sign)
            return area.OpportunityCost; // Art. 8(7)(a), 8(8)(a)
        return payment.Initial - overall.ReductionRatio * payment.Rent; // Art. 8(7)(c), 8(8)(c)
    }

    /// <summary>The sum of all initial rents.</summary>
    /// <param name="ReductionRatio">
    /// It is the sum of the rents against <paramref name="Sign"/>, divided by the sum of those with it. So it is never
    /// positive.
    /// </param>
    private readonly record struct OverallRent(int Sign, decimal ReductionRatio)
    {
        public static OverallRent Sum(NettingPayment[] payments)
        {
            var (positive, negative) = (0m, 0m);
            foreach (var payment in payments)
            {
                if (payment.Rent > 0)
                    positive += payment.Rent;
                else
                    negative += payment.Rent;
            }
            return Math.Sign(positive + negative) switch
            {
                > 0 => new(1, negative / positive), // Art. 8(7)(b)
                < 0 => new(-1, positive / negative), // Art. 8(8)(b)
                0 => new(0, 0),
            };
        }
    }
}
