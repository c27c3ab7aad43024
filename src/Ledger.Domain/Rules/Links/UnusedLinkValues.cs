using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Links;

/// <summary>Says why the values of a link are of no use wherever nothing reads them.</summary>
internal static class UnusedLinkValues
{
    /// <summary>A bilateral flow serves only as a deduction, on whichever border it is recorded.</summary>
    public static void OfBilateralFlows(DayUsage usage, DayInputs inputs)
    {
        foreach (var key in inputs.KeysOf(SeriesKind.Flow, Product.Bilateral))
            usage.PassOver(key, "a bilateral flow is only deducted from a link's metering, and there is none");
    }

    /// <param name="why">It says why the border gets no link postings.</param>
    public static void OfUnsettled(DayUsage usage, DayInputs inputs, LinkSite site, string why)
    {
        List<Border> borders = [.. site.Forwards.Select(route => route.Border), .. site.SharedBorders];
        foreach (var key in inputs.Keys(key => LinkSite.IsOfLink(key) || key.Product == Product.Bilateral))
        {
            if (borders.Contains(key.Route!.Value.Border))
                usage.PassOver(key, why);
        }
    }

    public static void OfSettled(DayUsage usage, DayInputs inputs, LinkSite site, Link link)
    {
        foreach (var route in link.Border.Routes())
        {
            var responses = FcpExchange.Keys(SeriesKind.Response, site, route);
            var frequencies = FcpExchange.Keys(SeriesKind.Frequency, site, route);
            foreach (var key in responses)
                usage.PassOver(key, "the frequency is 50 Hz, so no FCP energy flows");
            foreach (var key in frequencies)
                usage.PassOver(key, "the agreed response is zero, so no FCP energy flows");
            if (responses.Concat(frequencies).Any(key => !inputs[key].IsEmpty))
                PassOverPrices(Product.Fcp, route.From, "no FCP energy flows at that time, so no price is needed");
        }

        const string NoVolume = "no link has unintended exchange at that time, so no price is needed";
        PassOverPrices(link.Price!.Value, link.PriceAreaA, NoVolume);
        PassOverPrices(link.Price.Value, link.PriceAreaB, NoVolume);

        void PassOverPrices(Product product, Area area, string reason)
        {
            Direction?[] directions = [null, Direction.Up, Direction.Down];
            foreach (var direction in directions)
                usage.PassOver(SeriesKey.Price(product, area, direction), reason);
        }
    }
}
