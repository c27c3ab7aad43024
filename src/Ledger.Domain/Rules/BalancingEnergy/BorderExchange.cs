using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.BalancingEnergy;

/// <summary>What went one way across a border in one quarter-hour, and what it is worth on both sides.</summary>
/// <param name="Legs">There is one leg for a recorded flow, or one for each direct activation.</param>
public sealed record BorderExchange(
    Product Product,
    Route Route,
    DayInterval Quarter,
    Party Exporter,
    Party Importer,
    IReadOnlyList<Leg> Legs,
    Valuation Total
)
{
    /// <summary>The exporter receives what it sent × its own price (Settlement, Art. 3(1)(a) and 5).</summary>
    public Posting Export { get; } =
        Posting.For(new(Exporter, Component.Energy, Route.From, Route), Total.SentMwh, Total.ExporterEur);

    /// <summary>The importer pays what it received × its own price.</summary>
    public Posting Import { get; } =
        Posting.For(new(Importer, Component.Energy, Route.To, Route), -Total.ReceivedMwh, -Total.ImporterEur);

    /// <summary>Gets what the two rounded postings leave to be shared.</summary>
    public Money Income => -(Export.Amount + Import.Amount);

    public Posting[] EnergyPostings() => [Export, Import];

    /// <summary>
    /// Gives the parts whose income is judged apart: each direct activation, which is an optimisation run of its own
    /// (Settlement, Art. 6(1)). Version 1 judges the exchange as a whole.
    /// </summary>
    public IEnumerable<BorderExchange> Runs(SettlementDayContext context) =>
        Legs.Count > 1 && context.Applies(RuleChange.ActivationsJudgedAlone)
            ? Legs.Select(leg => Part([leg], new SliceSum(leg, context.Gaps).Over(Quarter)))
            : [this];

    /// <summary>Gives the non-intuitive runs as one exchange, and the other runs as another.</summary>
    public IEnumerable<BorderExchange> ApartByIntuition(SettlementDayContext context) =>
        Runs(context)
            .GroupBy(run => run.Total.IsNonIntuitive)
            .Select(runs => runs.Aggregate((sum, run) => Part([.. sum.Legs, .. run.Legs], sum.Total + run.Total)));

    private BorderExchange Part(IReadOnlyList<Leg> legs, Valuation total) =>
        new(Product, Route, Quarter, Exporter, Importer, legs, total);
}
