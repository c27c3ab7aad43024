using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Links;

/// <summary>Finds where a link's metering cannot be compared with what was intended in one period.</summary>
internal sealed class MeteringChecks(SettlementDayContext context, LinkFlows flows, DayInterval period)
{
    private Border Border => flows.Link.Border;

    private Series Metered => flows.Sent(Product.Metered, Border.Forward);

    private Series Scheduled => flows.Sent(Product.Scheduled, Border.Forward);

    /// <param name="deducted">These products are deducted from the metering.</param>
    public void Note(IReadOnlyList<Product> deducted, IReadOnlyList<FcpExchange> fcp)
    {
        NoteWhereAlone(Metered, Scheduled, $"{Border} has metering but no schedule");
        NoteWhereAlone(Scheduled, Metered, $"{Border} has a schedule but no metering");
        NoteNettingWithoutFlow();
        if (context.Applies(RuleChange.LinkReferenceArea) && flows.Link.ReferenceArea is null)
            NoteLosses([Product.Metered, .. deducted]);
        if (context.Applies(RuleChange.LinkMeteringChecked))
        {
            foreach (var product in deducted.Where(product => product != Product.Scheduled))
                NoteUnmetered(product, flows.Steps(product, period).Select(step => step.Interval));
            NoteUnmetered(Product.Fcp, fcp.SelectMany(exchange => exchange.Slices, (_, slice) => slice.Interval));
            NoteCoarseMetering();
        }
    }

    private void NoteWhereAlone(Series given, Series missing, string text)
    {
        foreach (var interval in missing.Holes(period).SelectMany(given.IntervalsWithin))
            context.Gaps.Add(text, interval);
    }

    private void NoteNettingWithoutFlow()
    {
        if (
            HasNettedVolume(Border.A)
            && HasNettedVolume(Border.B)
            && !flows.Sent(Product.Netting, Border.Forward).Touches(period)
        )
            context.Notices.Add(
                $"both ends of {Border} have netted volumes, but the link has no `in` flow, so no netting is deducted from its unintended exchange",
                period
            );

        bool HasNettedVolume(Area area) =>
            context.Inputs[new(SeriesKind.NettedImport, Area: area)].Touches(period)
            || context.Inputs[new(SeriesKind.NettedExport, Area: area)].Touches(period);
    }

    private void NoteLosses(IEnumerable<Product> products)
    {
        var steps = products.SelectMany(product => flows.Steps(product, period));
        if (steps.Any(step => step.Reading.ReceivedNumerator != step.Reading.Numerator))
            context.Notices.Add(
                $"{Border} has losses but no reference_area, so its flows count as sent, and the losses may be settled as unintended exchange. Give that area in a table of links, with the columns area_a,area_b,price,reference_area, in which price may stay empty",
                period
            );
    }

    /// <summary>Deducting energy from a time without metering would take that metering as zero.</summary>
    private void NoteUnmetered(Product product, IEnumerable<DayInterval> intervals)
    {
        if (Metered.Covers(period))
            return;
        foreach (var hole in intervals.SelectMany(Metered.Holes))
            context.Gaps.Add($"{Border} has {product} energy in a part of its period that has no metering", hole);
    }

    /// <summary>
    /// A meter does not stand still while the schedule moves. So this is probably a mean over several periods, which
    /// makes the schedule's steps look like unintended exchange.
    /// </summary>
    private void NoteCoarseMetering()
    {
        foreach (var route in Border.Routes())
        {
            var metered = flows.Sent(Product.Metered, route);
            if (!metered.Touches(period))
                continue;
            var step = metered.Steps[metered.IndexAfter(period.Start)];
            var hourStart = period.Start / MarketTime.HourSeconds * MarketTime.HourSeconds;
            var around = step.Interval.Within(new(hourStart, hourStart + MarketTime.HourSeconds));
            if (step.Numerator == 0 || around.Within(period) != period || around == period)
                continue;

            var scheduled = flows.Sent(Product.Scheduled, route);
            if (scheduled.Covers(around) && scheduled.MeanMicros(around) != scheduled.MeanMicros(period))
                context.Notices.Add(
                    $"the metering on {Border} stays the same for several periods while the schedule changes, so it is probably coarser than the link's period_minutes",
                    period
                );
        }
    }
}
