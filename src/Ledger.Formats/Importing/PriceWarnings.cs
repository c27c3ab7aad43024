using System.Collections.Concurrent;
using Ledger.Domain.Inputs;
using Ledger.Domain.Rules;
using Ledger.Formats.Faults;

namespace Ledger.Formats.Importing;

/// <summary>
/// Finds values that the text of 2020 allows, but that later events make unlikely. They are recorded all the same.
/// Each file gets one warning for each cause and product, which names its first such row. Several threads may use it.
/// </summary>
internal sealed class PriceWarnings(FactBook reference, RuleBook ruleBook)
{
    /// <summary>An amendment of 2022 set this transitional limit for balancing prices, in EUR/MWh.</summary>
    private const long TransitionalLimit = 15_000;

    private static readonly LocalDate TransitionalLimitFrom = new(2022, 3, 1);

    /// <summary>The RR platform stopped in December of this year.</summary>
    private const int LastRrYear = 2025;

    private readonly ConcurrentDictionary<Subject, Found> _first = [];

    public void Check(SeriesRecorded block)
    {
        if (block.Key.Product is not { IsBalancingEnergy: true } product)
            return;
        var (kind, day) = (block.Key.Kind, block.Day.Date);
        var isEnergy = kind == SeriesKind.Price || kind == SeriesKind.Flow || kind == SeriesKind.Demand;
        if (product == Product.Rr && isEnergy && day.Year > LastRrYear)
            NoteFirst(block, product, value => !value.IsVoid, _ => new RrAfterPlatformStopped(LastRrYear));
        if (kind != SeriesKind.Price || day < TransitionalLimitFrom)
            return;

        if (block.Values.StaysWithin(TransitionalLimit * Micros.One))
            return;
        var register = ruleBook.InForceOn(day, reference).RegisterOn(day, reference);
        NoteFirst(
            block,
            product,
            price => IsBeyond(price, register),
            price => new BeyondTransitionalLimit(product, price.ToDecimal(), price.Label, TransitionalLimit)
        );
    }

    public void CheckBids(IEnumerable<Fact> facts)
    {
        foreach (
            var (source, row, cells) in facts
                .Where(fact => fact.Table == FactTables.EnergyBids)
                .SelectMany(fact => fact.Rows)
        )
        {
            if (cells is null)
                continue;
            var (product, day) = (
                new Product(cells["product"]),
                MarketTime.DayOf(MarketTime.ParseInstant(cells["start"]))
            );
            if (product == Product.Rr && day.Year > LastRrYear)
                Note(source, row, product, new RrAfterPlatformStopped(LastRrYear));
            if (
                day >= TransitionalLimitFrom
                && cells.MicrosOf("price") is { } micros
                && Math.Abs(micros) > TransitionalLimit * Micros.One
            )
                Note(
                    source,
                    row,
                    product,
                    new BeyondTransitionalLimit(product, Micros.ToDecimal(micros), null, TransitionalLimit)
                );
        }
    }

    public void AddTo(Remarks remarks)
    {
        foreach (var (subject, found) in _first)
            remarks.Warn(subject.Source.ToString(), found.Notice, found.Row);
    }

    /// <summary>A price in another currency is judged if its rate is known.</summary>
    private static bool IsBeyond(Reading price, DayRegister register) =>
        (price.Label is { } currency ? register.RateOf(currency) : Micros.One) is { } perEurMicros
        && Math.Abs(price.Numerator) > TransitionalLimit * perEurMicros;

    private void NoteFirst(
        SeriesRecorded block,
        Product product,
        Func<Reading, bool> isOdd,
        Func<Reading, Message> notice
    )
    {
        var values = block.Values;
        for (var index = 0; index < values.Count; index++)
        {
            if (!isOdd(values[index]))
                continue;
            Note(block.Source, block.Steps.Rows[index], product, notice(values[index]));
            return;
        }
    }

    private void Note(Source source, int row, Product product, Message notice)
    {
        var found = new Found(row, notice);
        _first.AddOrUpdate(new(source, product, notice.GetType()), found, (_, earlier) =>
            earlier.Row <= row ? earlier : found
        );
    }

    private sealed record Subject(Source Source, Product Product, Type Cause);

    private sealed record Found(int Row, Message Notice);
}

public sealed record BeyondTransitionalLimit(
    Product Product,
    decimal PricePerMwh,
    string? Currency,
    long LimitEurPerMwh
) : Message;

public sealed record RrAfterPlatformStopped(int LastYear) : Message;
