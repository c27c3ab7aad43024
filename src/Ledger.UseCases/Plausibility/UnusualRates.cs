using Ledger.Domain.Inputs;
using Ledger.Formats.Faults;

namespace Ledger.UseCases.Plausibility;

/// <summary>Finds exchange rates that are inverted, or far from their neighbours or from all that their currency has been.</summary>
internal static class UnusualRates
{
    private const int NeighbourDays = 14;
    private const decimal MostRatio = 1.25m;

    /// <param name="reference">It is the reference data as it will stand after the import.</param>
    public static IEnumerable<Warning> Find(IEnumerable<Fact> facts, FactBook reference) =>
        from fact in facts
        where fact.Table == FactTables.Rates && fact.Rows[0].Cells is not null
        let rate = Rate.From(fact.Rows[0].Cells!)
        let cause = Judge(rate, reference)
        where cause is not null
        group (Fact: fact, rate.Date, Cause: cause) by (rate.Currency, cause.GetType()) into same
        let first = same.First()
        let last = same.Max(found => found.Date)
        let text = same.Skip(1).Any() ? new AlsoOnOtherDays(first.Cause, same.Count() - 1) : first.Cause
        select new Warning(new InFile(first.Fact.Rows[0].Source.ToString(), text, first.Fact.Rows[0].Row))
        {
            // A rate also counts for the days after its date.
            Scope = WarningScope.Of(new(first.Date, last.PlusWeeks(1)), FactTables.Rates, first.Fact.Key),
        };

    private static Message? Judge(Rate rate, FactBook reference)
    {
        var range = Currencies.RangeOf(rate.Currency);
        if (range?.Contains(rate.PerEur) == false)
            return range.Contains(1 / rate.PerEur)
                ? new RateLooksInverted(rate.Currency, rate.Date, rate.PerEur)
                : new RateOutOfRange(rate.Currency, rate.Date, rate.PerEur, range.Least, range.Most);

        var neighbours = Neighbours(rate, reference).Where(perEur => range?.Contains(perEur) != false).Take(4).ToList();
        if (neighbours.Count == 0)
            return null;
        var usual = neighbours.MinBy(perEur => neighbours.Sum(other => Math.Abs(other - perEur)));
        if (neighbours.Count(perEur => Ratio(rate.PerEur, perEur) > 1.1m) * 2 <= neighbours.Count)
            return null;
        if (Ratio(1 / rate.PerEur, usual) < 1.02m)
            return new RateLooksInverted(rate.Currency, rate.Date, rate.PerEur);
        return Ratio(rate.PerEur, usual) > MostRatio
            ? new RateFarFromNeighbours(rate.Currency, rate.Date, rate.PerEur, usual)
            : null;
    }

    /// <summary>Gives the rates of the days around, the nearest first.</summary>
    private static IEnumerable<decimal> Neighbours(Rate rate, FactBook reference) =>
        from distance in Enumerable.Range(1, NeighbourDays)
        from date in new[] { rate.Date.PlusDays(-distance), rate.Date.PlusDays(distance) }
        from row in reference.On(date, FactTables.Rates, FactTables.RateKey(rate.Currency, date))
        select decimal.Parse(row["per_eur"]);

    private static decimal Ratio(decimal one, decimal other) => Math.Max(one / other, other / one);

    private sealed record Rate(string Currency, LocalDate Date, decimal PerEur)
    {
        public static Rate From(Cells row) =>
            new(row["currency"], MarketTime.ParseDate(row["date"]), decimal.Parse(row["per_eur"]));
    }
}

public sealed record RateLooksInverted(string Currency, LocalDate Date, decimal PerEur) : Message;

public sealed record RateOutOfRange(string Currency, LocalDate Date, decimal PerEur, decimal Least, decimal Most)
    : Message;

public sealed record RateFarFromNeighbours(string Currency, LocalDate Date, decimal PerEur, decimal Usual) : Message;
