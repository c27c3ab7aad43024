using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;
using static Ledger.Domain.Rules.Common.Explainer;
using static Ledger.Domain.Rules.Netting.ImbalanceNetting;

namespace Ledger.Domain.Rules.Netting;

/// <summary>Explains imbalance netting.</summary>
internal static class NettingExplainer
{
    private const string PlusChoice =
        "Art. 8(8)(c) says \"plus\"; we subtract, since only that balances and preserves the overall rent.";

    public static PostingExplanation Of(Explainer explainer, NettingCalculation calculation, Posting posting)
    {
        var (quarter, rounding) = (
            calculation.Entry.Period,
            PostingExplanation.Apportioned(Money.Zero, calculation.RoundedShares.Count)
        );
        var volumes = new NettingVolumes(explainer.Context);
        if (posting.Account.Area is not { } area)
        {
            AddGrounds(explainer, calculation, volumes, quarter, volumes.Areas);
            return new(
                posting,
                "Settlement, Art. 8",
                "what all areas pay together",
                [$"Imports exceed exports by {N(calculation.Areas.Sum(netted => netted.NetImportMwh))} MWh"],
                [.. calculation.Areas.Select(netted => new Term($"{netted.Area} pays", netted.PaymentEur))],
                ["Where published volumes differ by up to 0.01 MWh, the platform takes the rest."],
                rounding
            );
        }

        var slices = volumes.Slices(quarter);
        List<NettingSlice> periods = calculation.IsPerCycle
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
            calculation.IsFromVolumes
                ? "Volumes that stay the same throughout a quarter-hour settle per quarter-hour."
                : "Volumes are net positions over the flows, so transit does not count.",
        ];
        var terms = explainer.BySlice(
            periods.FindAll(period => own >= 0 && period.Areas[own] != default),
            period => period.Interval,
            period => -PerHour(NettingPrices.Settle(period.Areas)[own].Final),
            period =>
            {
                AddGrounds(
                    explainer,
                    calculation,
                    volumes,
                    period.Interval,
                    [area, .. volumes.Areas.Where((_, index) => period.Areas[index] != default)]
                );
                return Period(explainer.Clock(period.Interval), period.Areas, own, steps, choices);
            },
            "cycle"
        );

        var pool = calculation.Pools.FirstOrDefault(region => region.WeightsMwh.ContainsKey(area));
        if (pool is not null)
            terms.AddRange(Pooling(explainer, calculation, pool, area, choices));
        explainer.InputsUsed.Add(area);
        explainer.InputsUsed.Facts.Add((FactTables.Parameters, DayRegister.NettingPeriodParameter));
        return new(
            posting,
            $"Settlement, Art. 4(6) and 8(4)-({(pool is null ? 10 : 11)})",
            $"−(initial payment + adjustment of the rent), per {(calculation.IsPerCycle ? "cycle" : "quarter-hour")}",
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
        Explainer explainer,
        NettingCalculation calculation,
        RegionPool pool,
        Area area,
        List<string> choices
    )
    {
        var quarter = calculation.Entry.Period;
        choices.Add(
            "A region's members pool their amounts, and share them by the energy of |aFRR demand − net aFRR import|."
        );
        explainer.InputsUsed.Facts.Add((FactTables.Regions, Product.Afrr.Code));
        explainer.InputsUsed.Add(pool.WeightsMwh.Keys.Select(RegionPool.DemandKey), quarter);
        explainer.InputsUsed.Add(BordersOf(explainer, Product.Afrr, [.. pool.WeightsMwh.Keys]), quarter);
        return
        [
            new(
                $"handed to the pool of {pool.Region}",
                calculation.Areas.Where(netted => netted.Area == area).Sum(netted => netted.PaymentEur)
            ),
            new(
                $"its share of that pool: {N(pool.Eur)} EUR × {N(pool.WeightsMwh[area])} / {N(pool.TotalMwh)} MWh",
                pool.ShareOf(area)
            ),
        ];
    }

    private static void AddGrounds(
        Explainer explainer,
        NettingCalculation calculation,
        NettingVolumes volumes,
        DayInterval interval,
        IEnumerable<Area> areas
    )
    {
        foreach (var area in areas.Distinct().Intersect(volumes.Areas))
        {
            explainer.InputsUsed.Add(
                calculation.IsFromVolumes
                    ? [new(SeriesKind.NettedImport, Area: area), new(SeriesKind.NettedExport, Area: area)]
                    : BordersOf(explainer, Product.Netting, [area]),
                interval
            );
            explainer.InputsUsed.Add(explainer.Context.Prices.Of(Product.NettingValue, area, Direction.Up), interval);
            explainer.InputsUsed.Add(explainer.Context.Prices.Of(Product.NettingValue, area, Direction.Down), interval);
        }
    }

    private static IEnumerable<SeriesKey> BordersOf(Explainer explainer, Product product, Area[] areas) =>
        explainer
            .Context.Flows.Borders(product)
            .Where(border => areas.Contains(border.A) || areas.Contains(border.B))
            .SelectMany(border => FlowBook.Sources(product, border));
}
