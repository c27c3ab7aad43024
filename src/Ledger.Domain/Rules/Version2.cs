using Ledger.Domain.Inputs;

namespace Ledger.Domain.Rules;

/// <summary>Version 2 of the rules, in which no recorded value is ignored. docs/versions.md lists what differs.</summary>
public static class Version2
{
    public static RulesVersion Rules { get; } =
        Version1
            .Rules.Next()
            .Applying(
                RuleChange.ZonesHoldForAreas,
                RuleChange.ConflictingPricesAreGaps,
                RuleChange.PriceLimitAtSettlement,
                RuleChange.DatedRateAge,
                RuleChange.OwnWindowPrice,
                RuleChange.ActivationsJudgedAlone,
                RuleChange.BindingAdjustments,
                RuleChange.DirectedKeys,
                RuleChange.AllDemandsCount,
                RuleChange.NettingFlowsAccounted,
                RuleChange.NettingPerDirection,
                RuleChange.NettingTolerance,
                RuleChange.OptionalPooling,
                RuleChange.RecurringConstraintBids,
                RuleChange.EmptyColumnsKeep,
                RuleChange.LinkReferenceArea,
                RuleChange.SeparateMfrrInSchedule,
                RuleChange.LinkMeteringChecked,
                RuleChange.CostPeriods,
                RuleChange.BidTiesAcrossProducts,
                RuleChange.ReserveBidPeriods,
                RuleChange.CoupledReservePrices,
                RuleChange.AllocationRechecked,
                RuleChange.AllocationTimes,
                RuleChange.ForecastFromEveryRow,
                RuleChange.SharedWithinAllocated,
                RuleChange.UnnamedAllocationsChecked,
                RuleChange.CapacityPricesFromRecord,
                RuleChange.BidsCountByTime,
                RuleChange.NettedVolumesChecked,
                RuleChange.AcceptedVolumes
            ) with
        {
            Defaults = Version1
                .Rules.Defaults.With(DayRegister.NettingToleranceParameter, "0.01")
                .With(DayRegister.DirectSecondPriceParameter, "own-window")
                .With(DayRegister.RegionPoolingParameter, "whole")
                .With(DayRegister.RateAgeParameter, "7")
                .With(DayRegister.CapacityTimeParameter, "10:30") // Allocation, Art. 5(1)(a)
                .With(DayRegister.ClosureTimeParameter, "12:00"), // Allocation, Art. 5(1)(d)
            Inputs = Version1.Rules.Inputs with { Kinds = [.. Version1.Rules.Inputs.Kinds, SeriesKind.Shared] },
        };
}
