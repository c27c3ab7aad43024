using Ledger.Domain.CongestionIncome;
using Ledger.Domain.Exchange;
using static Ledger.Domain.Explaining.Explainer;

namespace Ledger.Domain.Explaining;

/// <summary>Explains balancing energy and its congestion income.</summary>
internal static class ExchangeWords
{
    public static PostingExplanation Of(Explainer words, ExchangeWorking working, Posting posting) =>
        posting.Account.Component == Component.Energy ? Energy(words, working.Exchange, posting)
        : posting.Account.Component == Component.AdjustmentCost ? AdjustmentCost(words, working, posting)
        : Income(words, working, posting);

    public static PostingExplanation Energy(Explainer words, BorderExchange exchange, Posting posting)
    {
        var isExporter = posting.Account.Area == exchange.Route.From;
        var terms = Terms(
            words,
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

    private static PostingExplanation Income(Explainer words, ExchangeWorking working, Posting posting)
    {
        var exchange = working.Exchange;
        var weight = working
            .Key.Weights.Where(owner => owner.Party == posting.Account.Party)
            .Sum(owner => owner.Weight);
        var terms = Terms(words, exchange, slice => slice.Value.IncomeEur, slice => $"{slice.Received} − {slice.Sent}")
            .ConvertAll(term => new Term($"{weight} of {term.Text}", weight * term.Eur));
        var requested = working.Costs.Sum(cost => cost.Eur);
        if (!requested.IsZero)
            terms.Add(
                new($"less {weight} of the {N(requested)} EUR that requesters of adjustments pay", -weight * requested)
            );

        words.Grounds.Facts.AddRange(AdjustmentsOf(working));
        if (working.IsUncongested)
        {
            foreach (var area in (Area[])[exchange.Route.From, exchange.Route.To])
                words.Grounds.Add(IncomeSharing.GroupOf(words.Market.Inputs, exchange.Product, area), exchange.Quarter);
        }
        else
        {
            words.Grounds.Facts.Add((FactTables.SharingKeys, exchange.Route.Border.ToString()));
        }
        return new(
            posting,
            working.IsUncongested ? "Settlement, struck Art. 9" : "Settlement, Art. 6(2) and 7",
            "weight × (what the importer pays − what the exporter receives)",
            [
                $"Income: {N(exchange.Total.ImporterEur)} − {N(exchange.Total.ExporterEur)} = {N(exchange.Total.IncomeEur)} EUR",
                $"Key: {string.Join(", ", working.Key.Weights.Select(owner => $"{owner.Party} {owner.Weight}"))}",
            ],
            terms,
            exchange.Total.NegativeEur < requested ? ["Negative income that no one requested goes by the key."] : [],
            PostingExplanation.Apportioned(exchange.Income, working.Portions.Count)
        );
    }

    private static PostingExplanation AdjustmentCost(Explainer words, ExchangeWorking working, Posting posting)
    {
        var exchange = working.Exchange;
        var income = Terms(
            words,
            exchange,
            slice => slice.Value.IncomeEur,
            slice => $"{slice.Received} − {slice.Sent}"
        );
        words.Grounds.Facts.AddRange(AdjustmentsOf(working));
        return new(
            posting,
            "Settlement, Art. 6(1) and 7(1)",
            "negative income during a capacity adjustment ÷ the number of its requesters",
            income.ConvertAll(term => $"Income, {term.Text} = {N(term.Eur)} EUR"),
            [
                .. working
                    .Costs.Where(cost => cost.Requesters.Contains(posting.Account.Party))
                    .Select(cost => new Term(
                        $"{words.Clock(cost.Stretch)}, under {Wording.List(cost.Adjustments.Select(adjustment => adjustment.Id).Distinct())}: {N(cost.Eur)} EUR ÷ {cost.Requesters.Count}",
                        cost.Eur / cost.Requesters.Count
                    )),
            ],
            [
                "Any adjustment in force on the border is presumed the cause, if the income would be negative without losses too. Several requesters pay equal parts.",
            ],
            PostingExplanation.Apportioned(exchange.Income, working.Portions.Count)
        );
    }

    private static IEnumerable<(string, string)> AdjustmentsOf(ExchangeWorking working) =>
        working.Costs.SelectMany(
            cost => cost.Adjustments,
            (_, adjustment) => (FactTables.CapacityAdjustments, adjustment.Id)
        );

    private static List<Term> Terms(
        Explainer words,
        BorderExchange exchange,
        Func<Slice, Fraction> eur,
        Func<Slice, string> text
    )
    {
        words.Grounds.Add(exchange.Route.From, exchange.Route.To);
        return
        [
            .. exchange.Legs.SelectMany(leg =>
                words.BySlice(Slices(leg, exchange.Quarter), slice => slice.Stretch, eur, slice => [Show(leg, slice)])
            ),
        ];

        Term Show(Leg leg, Slice slice)
        {
            words.Grounds.Add(leg.ExporterPrice, slice.Stretch);
            words.Grounds.Add(leg.ImporterPrice, slice.Stretch);
            if (leg.Activation is not { } part)
            {
                words.Grounds.Add(FlowBook.Sources(exchange.Product, exchange.Route.Border), slice.Stretch);
                return new($"{words.Clock(slice.Stretch)}: {text(slice)}", eur(slice));
            }
            words.Grounds.Facts.Add((FactTables.DirectActivations, part.Activation.Id));
            return new($"{part.Activation.Id}, {(part.IsNext ? "second" : "first")} part: {text(slice)}", eur(slice));
        }
    }

    private static List<Slice> Slices(Leg leg, Stretch quarter)
    {
        var steps = new[] { leg.Flow.Values, leg.ExporterPrice.Values, leg.ImporterPrice.Values }.SelectMany(
            series => series.Within(quarter),
            (_, step) => step.Stretch
        );
        return
        [
            .. from stretch in quarter.CutBy(steps)
            from flow in leg.Flow.Values.Within(stretch)
            where flow.Reading.Numerator != 0
            select new Slice(
                stretch,
                flow.Reading,
                leg.ExporterPrice.Values.Within(stretch).Single().Reading,
                leg.ImporterPrice.Values.Within(stretch).Single().Reading,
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
        Stretch Stretch,
        Reading Flow,
        Reading ExporterPrice,
        Reading ImporterPrice,
        DirectActivation? Activation
    )
    {
        public Valuation Value { get; } = Valuation.OfSlice(Stretch, Flow, ExporterPrice, ImporterPrice);

        public string Sent => $"{Volume(Flow.Value)} × {N(ExporterPrice.Value)} EUR/MWh";

        public string Received => $"{Volume(Flow.Received)} × {N(ImporterPrice.Value)} EUR/MWh";

        // An activation's part is kept as a lower power over the whole quarter-hour, but reads better as its own power for a time.
        private string Volume(Fraction mw)
        {
            var part = Activation is null ? 1 : Flow.Value / new Fraction(Activation.MwMicros, Micros.One);
            return $"{N(mw / part)} MW × {N(part * Stretch.Seconds)} s";
        }
    }
}
