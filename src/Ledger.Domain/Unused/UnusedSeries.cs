using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Unused;

/// <summary>Finds the parts of a day's series that nothing has read.</summary>
internal static class UnusedSeries
{
    private static readonly SeriesKind[] OfProposal =
    [
        SeriesKind.UnconstrainedPrice,
        SeriesKind.ProviderPayments,
        SeriesKind.ConstraintRequest,
    ];

    public static IEnumerable<UnusedInput> In(SettlementDayContext context, DayUsage usage)
    {
        foreach (var key in context.Inputs.Keys(_ => true))
        {
            var series = context.Inputs[key];
            var unread = usage.Unread(key, context.Day.Whole).ToList();
            if (Joined(unread.SelectMany(series.IntervalsWithin)) is [_, ..] times)
                yield return new(
                    key.Kind == SeriesKind.Price ? "prices" : "values",
                    $"{key}",
                    usage.ReasonFor(key) ?? LikelyReason(context, key),
                    times,
                    IsPart: !times.SequenceEqual(Joined(series.Intervals))
                );

            if (key.Kind != SeriesKind.Flow || series.IsPlain)
                continue;
            var withLosses = usage
                .UnreadReceived(key, context.Day.Whole)
                .SelectMany(series.Within)
                .Where(step => step.Reading.ReceivedNumerator != step.Reading.Numerator)
                .Select(step => step.Interval);
            if (Joined(withLosses) is [_, ..] lossTimes)
                yield return new("values of mw_received", $"{key}", "these flows count as they were sent", lossTimes);
        }
    }

    private static string LikelyReason(SettlementDayContext context, SeriesKey key)
    {
        if (key.Kind == SeriesKind.Price)
            return ReasonForPrice(context, key.Product!.Value, key.Area!.Value);
        if (OfProposal.Contains(key.Kind))
            return context.Rules == RuleSet.Proposal
                ? "no request for system constraints needs them at that time"
                : UnusedRows.OnlyInProposal;
        if (key.Kind == SeriesKind.Flow && key.Product == Product.Netting)
            return "their quarter-hours are settled from netted volumes";
        if (key.Kind == SeriesKind.Demand && key.Name is not null && !context.Applies(RuleChange.AllDemandsCount))
            return "this version of the rules settles only the demand without an id";
        return key.Areas.Any(area => IsZone(context, area))
            ? "they are recorded for a bidding zone, and no rule or check reads them for its areas at that time"
            : "no rule or check needs them at that time";
    }

    private static string ReasonForPrice(SettlementDayContext context, Product product, Area area)
    {
        if (!IsZone(context, area))
            return product.IsBalancingEnergy || product == Product.NettingValue
                ? "no volume needs them at that time"
                : "no link or allocation needs them at that time";
        return product == Product.Afrr || product == Product.NettingValue
            ? "they are recorded for a bidding zone, but aFRR and netting have a price for each control area"
            : "the areas of their bidding zone have prices of their own, or need none at that time";
    }

    private static bool IsZone(SettlementDayContext context, Area area) =>
        context.Inputs.Reference.AreaOn(context.Day.Date, area) is { Tso: null };

    private static List<DayInterval> Joined(IEnumerable<DayInterval> intervals)
    {
        List<DayInterval> joined = [];
        foreach (var next in intervals)
        {
            if (joined is [.., var last] && last.End == next.Start)
                joined[^1] = new(last.Start, next.End);
            else
                joined.Add(next);
        }
        return joined;
    }
}
