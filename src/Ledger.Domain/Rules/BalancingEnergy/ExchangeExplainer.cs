using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;
using Ledger.Domain.Rules.CongestionIncome;
using static Ledger.Domain.Rules.Common.Explainer;

namespace Ledger.Domain.Rules.BalancingEnergy;

/// <summary>Explains balancing energy and its congestion income.</summary>
internal static class ExchangeExplainer
{
    public static PostingExplanation Of(Explainer explainer, ExchangeCalculation calculation, Posting posting) =>
        posting.Account.Component == Component.Energy ? Energy(explainer, calculation.Exchange, posting)
        : posting.Account.Component == Component.AdjustmentCost ? AdjustmentCost(explainer, calculation, posting)
        : Income(explainer, calculation, posting);

    public static PostingExplanation Energy(Explainer explainer, BorderExchange exchange, Posting posting)
    {
        var isExporter = posting.Account.Area == exchange.Route.From;
        var terms = Terms(
            explainer,
            exchange,
            slice => isExporter ? slice.Value.ExporterEur : -slice.Value.ImporterEur,
            slice => isExporter ? slice.Sent : $"−({slice.Received})"
        );
        return new(
            posting,
            $"Settlement, Art. 3(1)(a), 4({Paragraph(exchange.Product)}) and 5",
            isExporter
                ? $"energy sent × the CBMP of {exchange.Route.From}"
                : $"−(energy received × the CBMP of {exchange.Route.To})",
            [],
            terms,
            exchange.Product == Product.MfrrDirect
                ?
                [
                    "The first quarter-hour gets MW × the time from the activation until 7.5 minutes into it. The next takes the mfrr-da-next price, else the mfrr-da price.",
                ]
                : [],
            PostingExplanation.RoundedOnce
        );
    }

    private static PostingExplanation Income(Explainer explainer, ExchangeCalculation calculation, Posting posting)
    {
        var exchange = calculation.Exchange;
        var weight = calculation
            .Key.Weights.Where(owner => owner.Party == posting.Account.Party)
            .Sum(owner => owner.Weight);
        var terms = Terms(
                explainer,
                exchange,
                slice => slice.Value.IncomeEur,
                slice => $"{slice.Received} − {slice.Sent}"
            )
            .ConvertAll(term => new Term($"{weight} of {term.Text}", weight * term.Eur));
        var requested = calculation.Costs.Sum(cost => cost.Eur);
        if (!requested.IsZero)
            terms.Add(
                new($"less {weight} of the {N(requested)} EUR that requesters of adjustments pay", -weight * requested)
            );

        explainer.InputsUsed.Facts.AddRange(AdjustmentsOf(calculation));
        if (calculation.IsUncongested)
        {
            foreach (var area in (Area[])[exchange.Route.From, exchange.Route.To])
                explainer.InputsUsed.Add(
                    IncomeSharing.GroupOf(explainer.Context.Inputs, exchange.Product, area),
                    exchange.Quarter
                );
        }
        else
        {
            explainer.InputsUsed.Facts.Add((FactTables.SharingKeys, exchange.Route.Border.ToString()));
        }
        return new(
            posting,
            calculation.IsUncongested ? "Settlement, struck Art. 9" : "Settlement, Art. 6(2) and 7",
            "weight × (what the importer pays − what the exporter receives)",
            [
                $"Income: {N(exchange.Total.ImporterEur)} − {N(exchange.Total.ExporterEur)} = {N(exchange.Total.IncomeEur)} EUR",
                $"Key: {string.Join(", ", calculation.Key.Weights.Select(owner => $"{owner.Party} {owner.Weight}"))}",
            ],
            terms,
            exchange.Total.NegativeEur < requested ? ["Negative income that no one requested goes by the key."] : [],
            PostingExplanation.Apportioned(exchange.Income, calculation.RoundedShares.Count)
        );
    }

    private static PostingExplanation AdjustmentCost(
        Explainer explainer,
        ExchangeCalculation calculation,
        Posting posting
    )
    {
        var exchange = calculation.Exchange;
        var income = Terms(
            explainer,
            exchange,
            slice => slice.Value.IncomeEur,
            slice => $"{slice.Received} − {slice.Sent}"
        );
        explainer.InputsUsed.Facts.AddRange(AdjustmentsOf(calculation));
        return new(
            posting,
            "Settlement, Art. 6(1) and 7(1)",
            "negative income during a capacity adjustment ÷ the number of its requesters",
            income.ConvertAll(term => $"Income, {term.Text} = {N(term.Eur)} EUR"),
            [
                .. calculation
                    .Costs.Where(cost => cost.Requesters.Contains(posting.Account.Party))
                    .Select(cost => new Term(
                        $"{explainer.Clock(cost.Interval)}, under {Phrases.List(cost.Adjustments.Select(adjustment => adjustment.Id).Distinct())}: {N(cost.Eur)} EUR ÷ {cost.Requesters.Count}",
                        cost.Eur / cost.Requesters.Count
                    )),
            ],
            [
                "Any adjustment in force on the border is presumed the cause, if the income would be negative without losses too. Several requesters pay equal parts.",
            ],
            PostingExplanation.Apportioned(exchange.Income, calculation.RoundedShares.Count)
        );
    }

    private static IEnumerable<(string, string)> AdjustmentsOf(ExchangeCalculation calculation) =>
        calculation.Costs.SelectMany(
            cost => cost.Adjustments,
            (_, adjustment) => (FactTables.CapacityAdjustments, adjustment.Id)
        );

    private static List<Term> Terms(
        Explainer explainer,
        BorderExchange exchange,
        Func<Slice, Fraction> eur,
        Func<Slice, string> text
    )
    {
        explainer.InputsUsed.Add(exchange.Route.From, exchange.Route.To);
        return
        [
            .. exchange.Legs.SelectMany(leg =>
                explainer.BySlice(
                    Slices(leg, exchange.Quarter),
                    slice => slice.Interval,
                    eur,
                    slice => [Show(leg, slice)]
                )
            ),
        ];

        Term Show(Leg leg, Slice slice)
        {
            explainer.InputsUsed.Add(leg.ExporterPrice, slice.Interval);
            explainer.InputsUsed.Add(leg.ImporterPrice, slice.Interval);
            if (leg.Activation is not { } part)
            {
                explainer.InputsUsed.Add(FlowBook.Sources(exchange.Product, exchange.Route.Border), slice.Interval);
                return new($"{explainer.Clock(slice.Interval)}: {text(slice)}", eur(slice));
            }
            explainer.InputsUsed.Facts.Add((FactTables.DirectActivations, part.Activation.Id));
            return new($"{part.Activation.Id}, {(part.IsNext ? "second" : "first")} part: {text(slice)}", eur(slice));
        }
    }

    private static List<Slice> Slices(Leg leg, DayInterval quarter)
    {
        var steps = new[] { leg.Flow.Values, leg.ExporterPrice.Values, leg.ImporterPrice.Values }.SelectMany(
            series => series.Within(quarter),
            (_, step) => step.Interval
        );
        return
        [
            .. from interval in quarter.CutBy(steps)
            from flow in leg.Flow.Values.Within(interval)
            where flow.Reading.Numerator != 0
            select new Slice(
                interval,
                flow.Reading,
                leg.ExporterPrice.Values.Within(interval).Single().Reading,
                leg.ImporterPrice.Values.Within(interval).Single().Reading,
                leg.Activation?.Activation
            ),
        ];
    }

    private static int Paragraph(Product product) =>
        product == Product.Rr ? 2
        : product == Product.MfrrScheduled ? 3
        : product == Product.MfrrDirect ? 4
        : 5;

    private sealed record Slice(
        DayInterval Interval,
        Reading Flow,
        Reading ExporterPrice,
        Reading ImporterPrice,
        DirectActivation? Activation
    )
    {
        public Valuation Value { get; } = Valuation.OfSlice(Interval, Flow, ExporterPrice, ImporterPrice);

        public string Sent => $"{Volume(Flow.Value)} × {N(ExporterPrice.Value)} EUR/MWh";

        public string Received => $"{Volume(Flow.Received)} × {N(ImporterPrice.Value)} EUR/MWh";

        // An activation's part is kept as a lower power over the whole quarter-hour, but reads better as its own power for a time.
        private string Volume(Fraction mw)
        {
            var part = Activation is null ? 1 : Flow.Value / new Fraction(Activation.MwMicros, Micros.One);
            return $"{N(mw / part)} MW × {N(part * Interval.Seconds)} s";
        }
    }
}
