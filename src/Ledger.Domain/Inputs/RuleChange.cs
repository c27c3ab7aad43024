namespace Ledger.Domain.Inputs;

/// <summary>
/// A way in which a version of the rules differs from version 1. The rule that it concerns asks whether it applies,
/// so the earlier and the later reading stand side by side, next to their article.
/// </summary>
public enum RuleChange
{
    /// <summary>What is recorded for a bidding zone holds for its areas, unless they have their own.</summary>
    ZonesHoldForAreas,

    /// <summary>Prices with and without a direction that contradict each other are a gap.</summary>
    ConflictingPricesAreGaps,

    /// <summary>Settling applies the price limit, whenever the limit or a rate was recorded.</summary>
    PriceLimitAtSettlement,

    /// <summary>The parameter <c>rate-age</c> says how old an exchange rate may be.</summary>
    DatedRateAge,

    /// <summary>The second part of a direct activation takes the price of its own window.</summary>
    OwnWindowPrice,

    /// <summary>Each direct activation is judged alone for the cost of a capacity adjustment.</summary>
    ActivationsJudgedAlone,

    /// <summary>An adjustment can be recorded as not binding, and one that seems not to bind gets a notice.</summary>
    BindingAdjustments,

    /// <summary>A sharing key can differ by direction, and one that pays a replaced TSO gets a notice.</summary>
    DirectedKeys,

    /// <summary>All of an area's demands count, whatever their ids.</summary>
    AllDemandsCount,

    /// <summary>Netting flows that the netted volumes leave out or contradict are a gap.</summary>
    NettingFlowsAccounted,

    /// <summary>Netting flows count for each direction apart, and volumes that are too coarse for their prices get a notice.</summary>
    NettingPerDirection,

    /// <summary>The parameter <c>netting-tolerance</c> holds for the sum of the priced periods' imbalances.</summary>
    NettingTolerance,

    /// <summary>The parameter <c>region-pooling</c> says whether a region pools its netting amounts.</summary>
    OptionalPooling,

    /// <summary>A bid for system constraints may come back under the same id, period after period.</summary>
    RecurringConstraintBids,

    /// <summary>An optional column of reference data that is empty or absent keeps its value.</summary>
    EmptyColumnsKeep,

    /// <summary>Flows on a link count as they are at its reference area.</summary>
    LinkReferenceArea,

    /// <summary>A link's schedule can hold scheduled mFRR, direct mFRR, or both.</summary>
    SeparateMfrrInSchedule,

    /// <summary>
    /// Intended exchange in a part of a link's period that has no metering is a gap. Metering that is coarser than the
    /// period gets a notice.
    /// </summary>
    LinkMeteringChecked,

    /// <summary>A bill for a period is shared by the days of membership in it.</summary>
    CostPeriods,

    /// <summary>An allocation keeps exclusive groups and links across products, period by period.</summary>
    BidTiesAcrossProducts,

    /// <summary>An allocation leaves out bids whose periods the methodology does not allow, or whose rows conflict.</summary>
    ReserveBidPeriods,

    /// <summary>Reserve prices differ only by what the capacity is worth, and sharing is priced like exchange.</summary>
    CoupledReservePrices,

    /// <summary>A recorded allocation is compared with its inputs in full, and an odd input gets a notice.</summary>
    AllocationRechecked,

    /// <summary>Parameters give the day-ahead market's times, and an allocation is due before its first use.</summary>
    AllocationTimes,

    /// <summary>A sensitivity counts in either orientation, and an element that lacks one of its values is a gap.</summary>
    ForecastFromEveryRow,

    /// <summary>Shared capacity beyond the allocated capacity is a gap.</summary>
    SharedWithinAllocated,

    /// <summary>An allocation without an application is a gap where it might count twice, or be pooled wrongly.</summary>
    UnnamedAllocationsChecked,

    /// <summary>The price of capacity follows from the recorded prices, on the borders of bidding zones.</summary>
    CapacityPricesFromRecord,

    /// <summary>Providers are paid for the accepted volume, where it is recorded apart from the selected one.</summary>
    AcceptedVolumes,

    /// <summary>Bids, selections and demands count for the time that they last, and those that overlap are a gap.</summary>
    BidsCountByTime,

    /// <summary>The netting optimum is held against the netted volumes too, and not only against the flows.</summary>
    NettedVolumesChecked,
}
