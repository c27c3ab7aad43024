using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;
using static Ledger.Domain.Rules.Common.Explainer;

namespace Ledger.Domain.Rules.Netting;

/// <summary>Explains one posting of imbalance netting.</summary>
internal sealed class NettingExplainer
{
    private readonly Explainer _explainer;
    private readonly NettingCalculation _calculation;
    private readonly NettingVolumes _volumes;
    private readonly List<string> _steps = [];
    private readonly List<string> _choices = [];

    private NettingExplainer(Explainer explainer, NettingCalculation calculation) =>
        (_explainer, _calculation, _volumes) = (explainer, calculation, new(explainer.Context));

    private DayInterval Quarter => _calculation.Entry.Period;

    private InputsUsed InputsUsed => _explainer.InputsUsed;

    private string Rounding => PostingExplanation.Apportioned(Money.Zero, _calculation.RoundedShares.Count);

    public static PostingExplanation Explain(Explainer explainer, NettingCalculation calculation, Posting posting)
    {
        var netting = new NettingExplainer(explainer, calculation);
        return posting.Account.Area is { } area ? netting.ExplainArea(posting, area) : netting.ExplainRest(posting);
    }

    private PostingExplanation ExplainRest(Posting posting)
    {
        NoteInputs(Quarter, _volumes.Areas);
        InputsUsed.AddFacts(FactTables.Parameters, DayRegister.NettingToleranceParameter);
        return new(
            posting,
            "Settlement, Art. 8",
            "what all areas pay together",
            [$"Imports exceed exports by {N(_calculation.Areas.Sum(netted => netted.NetImportMwh))} MWh"],
            [.. _calculation.Areas.Select(netted => new Term($"{netted.Area} pays", netted.PaymentEur))],
            [
                $"Where published volumes differ by up to {N(NettingBalance.ToleranceMwh(_explainer.Context))} MWh, the platform takes the rest.",
            ],
            Rounding
        );
    }

    private PostingExplanation ExplainArea(Posting posting, Area area)
    {
        _choices.Add(
            _calculation.IsFromVolumes
                ? "Volumes that stay the same throughout a quarter-hour settle per quarter-hour."
                : "Volumes are net positions over the flows, so transit does not count."
        );
        if (!_calculation.IsFromVolumes && _explainer.Context.Applies(RuleChange.NettingPerDirection))
            _choices.Add("What goes both ways across one border counts as import and as export. ");
        var terms = TermsByPeriod(area);
        var pool = _calculation.Pools.FirstOrDefault(region => region.WeightsMwh.ContainsKey(area));
        if (pool is not null)
            terms.AddRange(PoolingTerms(pool, area));

        InputsUsed.AddAreas(area);
        InputsUsed.AddFacts(FactTables.Parameters, DayRegister.NettingPeriodParameter);
        return new(
            posting,
            $"Settlement, Art. 4(6) and 8(4)-({(pool is null ? 10 : 11)})",
            $"−(initial payment + adjustment of the rent), per {(_calculation.IsPerCycle ? "cycle" : "quarter-hour")}",
            _steps,
            terms,
            [.. _choices.Distinct()],
            Rounding
        );
    }

    private List<Term> TermsByPeriod(Area area)
    {
        var slices = _volumes.Slices(Quarter);
        var periods = _calculation.IsPerCycle ? slices : [NettingSlice.Sum(Quarter, slices)];

        // A member of a region can have a posting although it netted nothing all day.
        var own = _volumes.Areas.ToList().IndexOf(area);
        if (own < 0)
            return [];
        return _explainer.BySlice(
            periods.FindAll(period => period.Areas[own] != default),
            period => period.Interval,
            period => -Netted.InEur(NettingPrices.Settle(period.Areas)[own].Final),
            period => PeriodTerms(period, own),
            noun: "cycle"
        );
    }

    /// <param name="own">This is the place of the area that is explained.</param>
    private List<Term> PeriodTerms(NettingSlice period, int own)
    {
        NoteInputs(
            period.Interval,
            [_volumes.Areas[own], .. _volumes.Areas.Where((_, index) => period.Areas[index] != default)]
        );
        var (clock, areas) = (_explainer.Clock(period.Interval), period.Areas);
        var payments = NettingPrices.Settle(areas);
        var (netted, payment) = (areas[own], payments[own]);
        var price = N(Fraction.From(NettingPrices.InitialPrice(areas)!.Value));
        _steps.Add(
            $"{clock}: initial price P = Σ(I·U + E·D) / Σ(I + E) = {Eur(areas.Sum(area => area.ImportValue + area.ExportValue))} EUR / {Mwh(areas.Sum(area => area.VolumeMwSeconds))} MWh = {price} EUR/MWh"
        );
        if (netted.NetImportMwSeconds == 0)
            return
            [
                new(
                    $"{clock}: import and export are both {Mwh(netted.ImportMwSeconds)} MWh, so nothing is paid (Art. 8(10))",
                    0
                ),
            ];

        _steps.Add(
            $"{clock}: opportunity cost I·U − E·D = {Eur(netted.ImportValue)} − {Eur(netted.ExportValue)} EUR; rent {Eur(payment.Rent)} EUR, of {Eur(payments.Sum(area => area.Rent))} EUR overall"
        );
        List<Term> terms =
        [
            new(
                $"{clock}: −P × (I − E) = −{price} EUR/MWh × ({Mwh(netted.ImportMwSeconds)} − {Mwh(netted.ExportMwSeconds)}) MWh",
                -Netted.InEur(payment.Initial)
            ),
        ];
        var adjustmentEur = Netted.InEur(payment.Initial) - Netted.InEur(payment.Final);
        if (!adjustmentEur.IsZero)
            terms.Add(new($"{clock}: {RentAdjustment(payment, payments)}", adjustmentEur));
        return terms;
    }

    private string RentAdjustment(NettingPayment own, NettingPayment[] payments)
    {
        var sign = Netted.InEur(payments.Sum(area => area.Rent)).Sign;
        var article = sign switch
        {
            > 0 => "Art. 8(7)",
            < 0 => "Art. 8(8)",
            0 => "Art. 8(9)",
        };
        if (Math.Sign(own.Rent) != sign)
            return $"its rent goes to zero ({article})";

        if (sign < 0)
            _choices.Add(
                "Art. 8(8)(c) says \"plus\"; we subtract, since only that balances and preserves the overall rent."
            );
        var alike = payments.Where(area => Math.Sign(area.Rent) == sign).Sum(area => area.Rent);
        var opposite = payments.Where(area => Math.Sign(area.Rent) != sign).Sum(area => area.Rent);
        return $"its part of the opposite rents, {Eur(opposite)} × {Eur(own.Rent)} / {Eur(alike)} ({article})";
    }

    private List<Term> PoolingTerms(RegionPool pool, Area area)
    {
        _choices.Add(
            "A region's members pool their amounts, and share them by the energy of |aFRR demand − net aFRR import|."
        );
        InputsUsed.AddFacts(FactTables.Regions, Product.Afrr.Code);
        InputsUsed.Add(
            pool.WeightsMwh.Keys.SelectMany(member => AreaDemand.KeysOf(_explainer.Context, Product.Afrr, member)),
            Quarter
        );
        InputsUsed.Add(FlowsAround(Product.Afrr, [.. pool.WeightsMwh.Keys]), Quarter);
        var paymentEur = _calculation.Areas.Where(netted => netted.Area == area).Sum(netted => netted.PaymentEur);
        return
        [
            new($"handed to the pool of {pool.Region}", paymentEur),
            new(
                $"its share of that pool: {N(pool.Eur)} EUR × {N(pool.WeightsMwh[area])} / {N(pool.TotalMwh)} MWh",
                pool.ShareOf(area)
            ),
        ];
    }

    /// <summary>Notes the volumes and the values of avoided aFRR of some areas.</summary>
    private void NoteInputs(DayInterval interval, IEnumerable<Area> areas)
    {
        foreach (var area in areas.Distinct())
        {
            if (_calculation.IsFromVolumes)
                InputsUsed.Add(
                    [new(SeriesKind.NettedImport, Area: area), new(SeriesKind.NettedExport, Area: area)],
                    interval
                );
            else
                InputsUsed.Add(FlowsAround(Product.Netting, [area]), interval);
            InputsUsed.Add(_explainer.Context.Prices.Of(Product.NettingValue, area, Direction.Up), interval);
            InputsUsed.Add(_explainer.Context.Prices.Of(Product.NettingValue, area, Direction.Down), interval);
        }
    }

    private IEnumerable<SeriesKey> FlowsAround(Product product, Area[] areas) =>
        _explainer
            .Context.Flows.Borders(product)
            .Where(border => areas.Contains(border.A) || areas.Contains(border.B))
            .SelectMany(border => FlowBook.Sources(product, border));

    private static string Eur(decimal amount) => N(Netted.InEur(amount));

    private static string Mwh(decimal mwSeconds) => N(Netted.InMwh(mwSeconds));
}
