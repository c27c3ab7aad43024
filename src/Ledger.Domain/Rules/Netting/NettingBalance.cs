using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Netting;

/// <summary>
/// Netted imports and exports are equal by nature, but published figures differ a little. Choice: up to a tolerance, the
/// platform takes the rest. More is a gap.
/// </summary>
internal static class NettingBalance
{
    private static readonly Fraction FixedToleranceMwh = new(1, 100);

    public static Fraction ToleranceMwh(SettlementDayContext context) =>
        context.Applies(RuleChange.NettingTolerance) ? context.Register.NettingToleranceMwh : FixedToleranceMwh;

    /// <summary>Gives the MWh by which a quarter-hour is out of balance, and notes a gap if that is too much.</summary>
    /// <param name="periods">These periods of the quarter-hour are priced. Version 1 lets their imbalances cancel.</param>
    public static Fraction Check(SettlementDayContext context, NettingSlice quarter, IEnumerable<NettingSlice> periods)
    {
        var hasParameter = context.Applies(RuleChange.NettingTolerance);
        var imbalanceMwh = Netted.InMwh(
            hasParameter
                ? periods.Sum(period => Math.Abs(period.ImbalanceMwSeconds))
                : Math.Abs(quarter.ImbalanceMwSeconds)
        );
        if (!imbalanceMwh.IsZero && imbalanceMwh > ToleranceMwh(context))
        {
            var gap = $"netted imports and exports differ by more than {Explainer.N(ToleranceMwh(context))} MWh";
            context.Gaps.Add(
                hasParameter
                    ? $"{gap}, which is the parameter {DayRegister.NettingToleranceParameter}. {Describe(quarter, imbalanceMwh)}"
                    : gap,
                quarter.Interval
            );
        }
        return imbalanceMwh;
    }

    private static string Describe(NettingSlice quarter, Fraction imbalanceMwh)
    {
        var (netImportMwh, size) = (Netted.InMwh(quarter.ImbalanceMwSeconds), Micros.Text(imbalanceMwh.ToDecimal()));
        if (netImportMwh.Abs().RoundToMicros() != imbalanceMwh.RoundToMicros())
            return $"Cycle by cycle, they differ by {size} MWh";
        return $"{(netImportMwh.Sign > 0 ? "Imports" : "Exports")} are {size} MWh higher";
    }

    /// <summary>Gives one notice for all that the platform takes in a day.</summary>
    public static void NoteResidual(SettlementDayContext context, IEnumerable<NettingCalculation> quarters)
    {
        var uneven = quarters.Where(quarter => quarter.ImbalanceMwh.RoundToMicros() != 0).ToList();
        if (uneven.Count == 0 || !context.Applies(RuleChange.NettingTolerance))
            return;

        var mwh = uneven.Sum(quarter => quarter.ImbalanceMwh);
        var amount = uneven
            .SelectMany(quarter => quarter.Entry.Postings)
            .Where(posting => posting.Account.Component == Component.Rounding)
            .Sum(posting => posting.Amount);
        var notice =
            $"netted imports and exports leave a residual of {Micros.Text(mwh.ToDecimal())} MWh in {Phrases.Count(uneven.Count, "quarter-hour")}, within the {DayRegister.NettingToleranceParameter}, for which {Party.Platform} gets {amount} EUR";
        context.Notices.Add(notice, new(uneven[0].Entry.Period.Start, uneven[^1].Entry.Period.End));
    }
}
