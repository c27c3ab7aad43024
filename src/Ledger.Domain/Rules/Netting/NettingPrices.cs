namespace Ledger.Domain.Rules.Netting;

/// <summary>
/// An area's netted volumes I and E, and what they are worth at its values of avoided upward and downward aFRR: I·U and
/// E·D. Volumes are MW·s and amounts are 1/3,600 of a euro, which keeps all four exact.
/// </summary>
public readonly record struct Netted(decimal Import, decimal Export, decimal ImportValue, decimal ExportValue)
{
    // Energy spread over an odd interval leaves a residue far below this, and no input is as fine.
    private const decimal Residue = 1e-13m;

    public decimal NetImport => Import - Export is var net && Math.Abs(net) > Residue ? net : 0;

    /// <summary>Art. 8(6)(a).</summary>
    public decimal OpportunityCost => ImportValue - ExportValue;

    public static Netted operator +(Netted a, Netted b) =>
        new(a.Import + b.Import, a.Export + b.Export, a.ImportValue + b.ImportValue, a.ExportValue + b.ExportValue);
}

/// <summary>What an area pays for netting, before and after the adjustment of rents, in the units of <see cref="Netted"/>.</summary>
/// <param name="Rent">The initial rent. An area that Art. 8(10) excludes has none.</param>
public readonly record struct NettingPayment(decimal Initial, decimal Rent, decimal Final)
{
    public static NettingPayment operator +(NettingPayment a, NettingPayment b) =>
        new(a.Initial + b.Initial, a.Rent + b.Rent, a.Final + b.Final);
}

/// <summary>One financial settlement period of imbalance netting (Settlement, Art. 8(4)-(10)).</summary>
public static class NettingPrices
{
    /// <summary>Art. 8(4)(b): the mean of all values of avoided activation, weighted by volume. None without a volume.</summary>
    public static decimal? InitialPrice(IEnumerable<Netted> areas)
    {
        var (value, volume) = (0m, 0m);
        foreach (var area in areas)
            (value, volume) = (value + area.ImportValue + area.ExportValue, volume + area.Import + area.Export);
        return volume == 0 ? null : value / volume;
    }

    public static NettingPayment[] Settle(Netted[] areas)
    {
        var payments = new NettingPayment[areas.Length];
        if (InitialPrice(areas) is not { } price)
            return payments;

        var (gains, losses) = (0m, 0m);
        for (var index = 0; index < areas.Length; index++)
        {
            // Art. 8(10): an area that imports as much as it exports pays nothing, and is left out of what follows.
            var netImport = areas[index].NetImport;
            if (netImport == 0)
                continue;
            var initial = price * netImport; // Art. 8(5)
            var rent = areas[index].OpportunityCost - initial; // Art. 8(6)(b)
            payments[index] = new(initial, rent, initial);
            (gains, losses) = rent > 0 ? (gains + rent, losses) : (gains, losses + rent);
        }

        var overall = Math.Sign(gains + losses);
        var (alike, opposite) = overall > 0 ? (gains, losses) : (losses, gains);
        var borne = overall == 0 ? 0 : opposite / alike;
        for (var index = 0; index < areas.Length; index++)
        {
            var (initial, rent, _) = payments[index];
            if (rent == 0)
                continue;
            payments[index] = payments[index] with
            {
                // Art. 8(7)(a), (8)(a) and (9): a rent against the overall one, or any rent if that is zero, goes to zero.
                // Art. 8(7)(c) and (8)(c): the others bear that in proportion. Choice: (8)(c) says "plus", but only
                // subtracting balances and preserves the overall rent, as the same paragraph demands.
                Final = Math.Sign(rent) != overall ? areas[index].OpportunityCost : initial - borne * rent,
            };
        }
        return payments;
    }
}
