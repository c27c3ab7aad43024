using Ledger.Domain.Exchange;
using Ledger.Domain.NettingSettlement;
using static Ledger.Domain.Explaining.Explainer;
using static Ledger.Domain.NettingSettlement.ImbalanceNetting;

namespace Ledger.Domain.Explaining;

/// <summary>Explains imbalance netting.</summary>
internal static class NettingWords
{
    private const string PlusChoice =
        "Art. 8(8)(c) says \"plus\"; we subtract, since only that balances and preserves the overall rent.";

    public static PostingExplanation Of(Explainer words, NettingWorking working, Posting posting)
    {
        var (quarter, rounding) = (
            working.Entry.Period,
            PostingExplanation.Apportioned(Money.Zero, working.Portions.Count)
        );
        var volumes = new NettingVolumes(words.Market);
        if (posting.Account.Area is not { } area)
        {
            AddGrounds(words, working, volumes, quarter, volumes.Areas);
            return new(
                posting,
                "Settlement, Art. 8",
                "what all areas pay together",
                [$"Imports exceed exports by {N(working.Areas.Sum(netted => netted.NetImportMwh))} MWh"],
                [.. working.Areas.Select(netted => new Term($"{netted.Area} pays", netted.PaymentEur))],
                ["Where published volumes differ by up to 0.01 MWh, the platform takes the rest."],
                rounding
            );
        }

        var slices = volumes.Slices(quarter);
        List<NettingSlice> periods = working.IsPerCycle
            ? slices
            :
            [
                new(
                    quarter,
                    [
                        .. volumes.Areas.Select(
                            (_, index) => slices.Aggregate(default(Netted), (sum, slice) => sum + slice.Areas[index])
                        ),
                    ]
                ),
            ];
        var own = volumes.Areas.ToList().IndexOf(area);
        List<string> steps = [];
        List<string> choices =
        [
            working.IsFromVolumes
                ? "Volumes that stay the same throughout a quarter-hour settle per quarter-hour."
                : "Volumes are net positions over the flows, so transit does not count.",
        ];
        var terms = words.BySlice(
            periods.FindAll(period => own >= 0 && period.Areas[own] != default),
            period => period.Stretch,
            period => -PerHour(NettingPrices.Settle(period.Areas)[own].Final),
            period =>
            {
                AddGrounds(
                    words,
                    working,
                    volumes,
                    period.Stretch,
                    [area, .. volumes.Areas.Where((_, index) => period.Areas[index] != default)]
                );
                return Period(words.Clock(period.Stretch), period.Areas, own, steps, choices);
            },
            "cycle"
        );

        var pool = working.Pools.FirstOrDefault(region => region.WeightsMwh.ContainsKey(area));
        if (pool is not null)
            terms.AddRange(Pooling(words, working, pool, area, choices));
        words.Grounds.Add(area);
        words.Grounds.Facts.Add((FactTables.Parameters, DayRegister.NettingPeriodParameter));
        return new(
            posting,
            $"Settlement, Art. 4(6) and 8(4)-({(pool is null ? 10 : 11)})",
            $"−(initial payment + adjustment of the rent), per {(working.IsPerCycle ? "cycle" : "quarter-hour")}",
            steps,
            terms,
            [.. choices.Distinct()],
            rounding
        );
    }

    private static List<Term> Period(string clock, Netted[] areas, int own, List<string> steps, List<string> choices)
    {
        var payments = NettingPrices.Settle(areas);
        var (netted, payment, price) = (
            areas[own],
            payments[own],
            Fraction.From(NettingPrices.InitialPrice(areas)!.Value)
        );
        steps.Add(
            $"{clock}: initial price P = Σ(I·U + E·D) / Σ(I + E) = {H(areas.Sum(area => area.ImportValue + area.ExportValue))} EUR / {H(areas.Sum(area => area.Import + area.Export))} MWh = {N(price)} EUR/MWh"
        );
        if (netted.NetImport == 0)
            return
            [
                new($"{clock}: import and export are both {H(netted.Import)} MWh, so nothing is paid (Art. 8(10))", 0),
            ];

        var overall = payments.Sum(area => area.Rent);
        steps.Add(
            $"{clock}: opportunity cost I·U − E·D = {H(netted.ImportValue)} − {H(netted.ExportValue)} EUR; rent {H(payment.Rent)} EUR, of {H(overall)} EUR overall"
        );
        List<Term> terms =
        [
            new(
                $"{clock}: −P × (I − E) = −{N(price)} EUR/MWh × ({H(netted.Import)} − {H(netted.Export)}) MWh",
                -PerHour(payment.Initial)
            ),
        ];
        if (PerHour(payment.Final) == PerHour(payment.Initial))
            return terms;

        var sign = PerHour(overall).Sign;
        var paragraph =
            sign == 0 ? "9"
            : sign > 0 ? "7"
            : "8";
        var (alike, opposite) = (
            payments.Where(area => Math.Sign(area.Rent) == sign).Sum(area => area.Rent),
            payments.Where(area => Math.Sign(area.Rent) != sign).Sum(area => area.Rent)
        );
        var bears = Math.Sign(payment.Rent) == sign;
        if (bears && sign < 0)
            choices.Add(PlusChoice);
        var text = bears
            ? $"its part of the opposite rents, {H(opposite)} × {H(payment.Rent)} / {H(alike)}"
            : "its rent goes to zero";
        return
        [
            .. terms,
            new($"{clock}: {text} (Art. 8({paragraph}))", PerHour(payment.Initial) - PerHour(payment.Final)),
        ];

        static string H(decimal perSecond) => N(PerHour(perSecond));
    }

    private static List<Term> Pooling(
        Explainer words,
        NettingWorking working,
        RegionPool pool,
        Area area,
        List<string> choices
    )
    {
        var quarter = working.Entry.Period;
        choices.Add(
            "A region's members pool their amounts, and share them by the energy of |aFRR demand − net aFRR import|."
        );
        words.Grounds.Facts.Add((FactTables.Regions, Product.Afrr.Code));
        words.Grounds.Add(pool.WeightsMwh.Keys.Select(RegionPool.DemandKey), quarter);
        words.Grounds.Add(BordersOf(words, Product.Afrr, [.. pool.WeightsMwh.Keys]), quarter);
        return
        [
            new(
                $"handed to the pool of {pool.Region}",
                working.Areas.Where(netted => netted.Area == area).Sum(netted => netted.PaymentEur)
            ),
            new(
                $"its share of that pool: {N(pool.Eur)} EUR × {N(pool.WeightsMwh[area])} / {N(pool.TotalMwh)} MWh",
                pool.ShareOf(area)
            ),
        ];
    }

    private static void AddGrounds(
        Explainer words,
        NettingWorking working,
        NettingVolumes volumes,
        Stretch stretch,
        IEnumerable<Area> areas
    )
    {
        foreach (var area in areas.Distinct().Intersect(volumes.Areas))
        {
            words.Grounds.Add(
                working.IsFromVolumes
                    ? [new(SeriesKind.NettedImport, Area: area), new(SeriesKind.NettedExport, Area: area)]
                    : BordersOf(words, Product.Netting, [area]),
                stretch
            );
            words.Grounds.Add(words.Market.Prices.Of(Product.NettingValue, area, Direction.Up), stretch);
            words.Grounds.Add(words.Market.Prices.Of(Product.NettingValue, area, Direction.Down), stretch);
        }
    }

    private static IEnumerable<SeriesKey> BordersOf(Explainer words, Product product, Area[] areas) =>
        words
            .Market.Flows.Borders(product)
            .Where(border => areas.Contains(border.A) || areas.Contains(border.B))
            .SelectMany(border => FlowBook.Sources(product, border));
}
