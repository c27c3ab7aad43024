using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;
using Ledger.Domain.Rules.Costs;
using Ledger.Domain.Rules.Links;
using Ledger.Domain.Rules.Netting;
using Ledger.Domain.Rules.Reserves;

namespace Ledger.Domain.Rules;

/// <summary>
/// Version 1 of the rules. It is released, so nothing that it names may change an amount, a gap or a notice.
/// </summary>
public static class Version1
{
    private static readonly LocalDate NettingPerCycleFrom = new(2024, 1, 1);

    public static RulesVersion Rules { get; } =
        new(
            Number: 1,
            Rules:
            [
                BalancingEnergyRule.For(Product.Afrr),
                BalancingEnergyRule.For(Product.MfrrDirect),
                BalancingEnergyRule.For(Product.MfrrScheduled),
                BalancingEnergyRule.For(Product.Rr),
                SettlementRule.For("netting", Product.Netting, ImbalanceNetting.Settle, NettingExplainer.Explain),
                SettlementRule.For("links", Product.Link, LinkSettlement.Settle, LinkExplainer.Explain),
                SettlementRule.For("capacity", Product.Capacity, CapacitySettlement.Settle, CapacityExplainer.Explain),
                SettlementRule.For("firmness", Product.Capacity, Firmness.Settle, FirmnessExplainer.Explain),
                SettlementRule.For("costs", Product.Platform, CostSharing.Settle, CostExplainer.Explain),
            ],
            Inputs: new(
                Kinds:
                [
                    SeriesKind.Flow,
                    SeriesKind.Price,
                    SeriesKind.NettedImport,
                    SeriesKind.NettedExport,
                    SeriesKind.Response,
                    SeriesKind.Frequency,
                    SeriesKind.Demand,
                    SeriesKind.DemandPrice,
                    SeriesKind.UncongestedArea,
                    SeriesKind.UnconstrainedPrice,
                    SeriesKind.ProviderPayments,
                    SeriesKind.ConstraintRequest,
                    SeriesKind.Allocated,
                    SeriesKind.ReservePrice,
                ],
                Tables:
                [
                    FactTables.CapacityAdjustments,
                    FactTables.ConstraintBids,
                    FactTables.Curtailments,
                    FactTables.DirectActivations,
                ],
                DescriptiveColumns: ["published_at", "reason"]
            ),
            Defaults: ParameterDefaults
                .None.With(DayRegister.RulesParameter, RuleSet.Adopted.Name)
                .With(DayRegister.PriceLimitParameter, "99999") // Pricing, Art. 3(3)
                .With(DayRegister.NettingPeriodParameter, day => day < NettingPerCycleFrom ? "quarter-hour" : "cycle") // Settlement, Art. 8(2)
        );
}
