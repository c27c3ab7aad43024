using Ledger.Domain.Inputs;
using Ledger.Domain.Rules;
using Ledger.Formats.Faults;
using Ledger.Formats.Values;

namespace Ledger.Formats.Importing;

/// <summary>Checks an import against the reference data, as that will stand once the import is recorded.</summary>
internal static class RegisterChecks
{
    public static void CheckAreas(IEnumerable<Fact> facts, FactBook reference, Remarks remarks)
    {
        var areas = reference.Ever(FactTables.Areas).ToList();
        foreach (
            var (source, row, cells) in facts
                .Where(fact => fact.Table == FactTables.Areas)
                .SelectMany(fact => fact.Rows)
        )
        {
            if (cells?.Find("zone") is { } zone && !areas.Exists(area => area["area"] == zone))
                remarks.Fault(
                    source,
                    row,
                    "zone",
                    new UnreadableValue(Excerpt.From(zone), ExpectedValue.KnownAreaCode)
                );
            if (
                cells?.Find("eic") is { } eic
                && areas.Find(area => area.Find("eic") == eic && area["area"] != cells["area"]) is { } other
            )
                remarks.Fault(source, row, "eic", new EicOfAnotherArea(eic, new(other["area"])));
        }
    }

    /// <returns>Whether the program has each version of the rules that the facts name.</returns>
    public static bool CheckRulesVersions(IEnumerable<Fact> facts, RuleBook ruleBook, Remarks remarks)
    {
        var unknown = facts
            .Where(fact => fact is { Table: FactTables.Parameters, Key: DayRegister.RulesVersionParameter })
            .SelectMany(fact => fact.Rows)
            .Where(row => row.Cells is { } cells && int.Parse(cells["value"]) > ruleBook.Newest.Number)
            .ToList();
        foreach (var (source, row, cells) in unknown)
            remarks.Fault(
                source,
                row,
                "value",
                new RulesVersionUnavailable(int.Parse(cells!["value"]), ruleBook.Newest.Number)
            );
        return unknown.Count == 0;
    }

    public static void CheckActivations(IEnumerable<Fact> facts, FactBook reference, Remarks remarks)
    {
        foreach (
            var row in facts.Where(fact => fact.Table == FactTables.DirectActivations).SelectMany(fact => fact.Over([]))
        )
            NoteUnlisted(
                FactTables.RouteOf(row).Border,
                DayRange.Of(FactTables.IntervalOf(FactTables.DirectActivations, row)).First,
                reference,
                remarks
            );
    }

    /// <summary>Holds the prices of bids to the limit of Pricing, Art. 3(3).</summary>
    public static void CheckBids(IEnumerable<Fact> facts, FactBook reference, RuleBook ruleBook, Remarks remarks)
    {
        var priced = facts
            .Where(fact => fact.Table == FactTables.EnergyBids)
            .SelectMany(fact => fact.Rows)
            .Where(row => row.Cells?.Find("price") is not null);
        foreach (var day in priced.GroupBy(row => MarketTime.DayOf(MarketTime.ParseInstant(row.Cells!["start"]))))
        {
            var limit = ruleBook.InForceOn(day.Key, reference).RegisterOn(day.Key, reference).PriceLimit;
            foreach (var (source, row, cells) in day.Where(row => Micros.Parse(row.Cells!["price"]).Abs() > limit))
                remarks.Fault(
                    source,
                    row,
                    "price",
                    new BeyondPriceLimit(decimal.Parse(cells!["price"]), null, limit.ToDecimal())
                );
        }
    }

    public static void CheckBlock(SeriesRecorded block, FactBook reference, RuleBook ruleBook, Remarks remarks)
    {
        if (block.Key.Route is { } route)
            NoteUnlisted(route.Border, block.Day.Date, reference, remarks);
        if (block.Key.Kind == SeriesKind.Price && block.Key.Product is { IsBalancingEnergy: true })
            CheckPriceLimit(
                block,
                ruleBook.InForceOn(block.Day.Date, reference).RegisterOn(block.Day.Date, reference),
                remarks
            );
    }

    /// <summary>
    /// Applies the limit of Pricing, Art. 3(3). A price in another currency is checked if its rate is known.
    /// </summary>
    private static void CheckPriceLimit(SeriesRecorded block, DayRegister register, Remarks remarks)
    {
        var limitMicros = (long)register.PriceLimit.Round(Micros.One);
        if (block.Values.StaysWithin(limitMicros))
            return;
        for (var index = 0; index < block.Values.Count; index++)
        {
            var price = block.Values[index];
            var isBeyond = price.Label is { } currency
                ? register.RateOf(currency) is { } rate
                    && Math.BigMul(Math.Abs(price.Numerator), Micros.One) > Math.BigMul(limitMicros, rate)
                : Math.Abs(price.Numerator) > limitMicros;
            if (
                isBeyond
                && !remarks.Fault(
                    block.Source,
                    block.Steps.Rows[index],
                    "price",
                    new BeyondPriceLimit(price.ToDecimal(), price.Label, register.PriceLimit.ToDecimal())
                )
            )
                return;
        }
    }

    private static void NoteUnlisted(Border border, LocalDate day, FactBook reference, Remarks remarks)
    {
        if (
            reference.On(day, FactTables.Borders, border.ToString()).Count == 0
            && reference.On(day, FactTables.Links, border.ToString()).Count == 0
        )
            remarks.Notice(new Warning(new BorderNotListed(border)));
    }
}
