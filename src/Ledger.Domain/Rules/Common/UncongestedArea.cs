using Ledger.Domain.Inputs;

namespace Ledger.Domain.Rules.Common;

/// <summary>Tells which areas were not parted by congestion, and so should share one price.</summary>
public static class UncongestedArea
{
    /// <summary>Gives an area's own group, or else that of its bidding zone.</summary>
    public static Curve GroupOf(SettlementDayContext context, Product product, Area area) =>
        GroupOf(context.Inputs, product, area)
            .Else(context.Day, () =>
                context.Register.ZoneHoldingFor(area) is { } zone ? GroupOf(context.Inputs, product, zone) : null
            );

    /// <summary>
    /// Gives the group that an area belongs to, as the label of each reading. A group that is given for mFRR as a whole
    /// holds for scheduled and direct mFRR, unless they have their own.
    /// </summary>
    public static Curve GroupOf(DayInputs inputs, Product product, Area area)
    {
        var own = Curve.Recorded(inputs, new(SeriesKind.UncongestedArea, product, area));
        if (product != Product.MfrrScheduled && product != Product.MfrrDirect)
            return own;
        return own.Else(inputs.Day, () => Curve.Recorded(inputs, new(SeriesKind.UncongestedArea, Product.Mfrr, area)));
    }
}
