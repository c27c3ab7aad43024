using Ledger.Domain.Inputs;
using Ledger.Formats.Faults;
using Ledger.Formats.Importing;

namespace Ledger.UseCases.Plausibility;

/// <summary>Finds values that are far from their series' other values, from their border's capacity, or from all that exists.</summary>
internal sealed class UnusualValues
{
    /// <summary>No European border carries so much, and no area needs so much for balancing.</summary>
    private const decimal CeilingMw = 20_000;

    private const decimal DayAheadCeilingEur = 5_000;
    private const decimal OtherPriceCeilingEur = 20_000;

    /// <summary>A series that is smaller than this, in MW or euros, is compared as if it were this large.</summary>
    private const decimal SmallestLevel = 10;

    /// <summary>The level of a day is judged only if the day has so many values. A real spike of prices may last an hour or two.</summary>
    private const int LeastValues = 4;
    private const int LeastVolatilePrices = 12;

    private const int PowerFactor = 100;
    private const int DayAheadSpikeFactor = 100;
    private const int VolatileSpikeFactor = 400;
    private const int PriceLevelFactor = 30;
    private const int TooSmallFactor = 200;

    private static readonly string[] PowerColumns = ["mw", "limit_mw", "accepted_mw", "curtailed_mw", "capacity_mw"];

    private readonly SeriesKey _key;
    private readonly SeriesHistory _history;
    private readonly IReadOnlyList<RecordedSize> _recorded;
    private readonly bool _isOnlyCorrection;
    private readonly List<Level> _levels;

    private UnusualValues(List<BlockSummary> blocks, SeriesHistory history)
    {
        (_key, _history) = (blocks[0].Key, history);
        _recorded = history.Of(_key);
        _isOnlyCorrection = _recorded.All(day => blocks.Exists(block => block.Day == day.Day));
        var sizes = _recorded.Count > 0 ? _recorded.Select(day => day.Size) : blocks.Select(block => block.Size!);
        _levels = [.. sizes.Select(Level.Of).OfType<Level>().OrderBy(level => level.Typical)];
    }

    private bool IsPower => _key.Kind.Unit == SeriesKind.Flow.Unit;

    private bool IsDayAhead => _key.Product == Product.DayAhead;

    /// <summary>A link that is idle shows a megawatt or two, and may then carry its whole capacity.</summary>
    private decimal SmallestPowerMw =>
        _key.Product == Product.Metered || _key.Product == Product.Scheduled ? 5 * SmallestLevel : SmallestLevel;

    private int LeastForLevel => IsPower || IsDayAhead ? LeastValues : LeastVolatilePrices;

    public static bool AreJudged(SeriesKey key) =>
        key.Kind.Unit == SeriesKind.Flow.Unit || key.Kind.IsPrice || key.Kind == SeriesKind.ReservePrice;

    /// <summary>Gives one warning for each cause, which names the first day that has it.</summary>
    /// <param name="blocks">They are the blocks of one series, in order of day.</param>
    public static IEnumerable<Warning> Find(List<BlockSummary> blocks, SeriesHistory history)
    {
        blocks = blocks.FindAll(block => block.Size is not null);
        if (blocks.Count == 0 || !AreJudged(blocks[0].Key))
            return [];
        var series = new UnusualValues(blocks, history);
        return from block in blocks
            let cause = series.Judge(block)
            where cause is not null
            group (Block: block, Cause: cause) by cause.GetType() into same
            let first = same.First()
            let days = same.Select(found => found.Block.Day).Distinct().ToList()
            let text = days.Count > 1 ? new AlsoOnOtherDays(first.Cause, days.Count - 1) : first.Cause
            select new Warning(new InFile(first.Block.Source.ToString(), text, first.Block.Peak.Row))
            {
                Scope = WarningScope.Of(new(days[0], days[^1]), first.Block.Key, first.Block.Peak.Time.Start),
            };
    }

    /// <summary>Holds the powers of bids, activations and the like against the physical ceiling.</summary>
    public static IEnumerable<Warning> InFacts(IEnumerable<Fact> facts)
    {
        HashSet<(Source, string)> warned = [];
        foreach (var fact in facts.Where(fact => FactTables.Timed.Contains(fact.Table)))
        {
            foreach (var (source, row, cells) in fact.Rows)
            {
                foreach (var column in PowerColumns)
                {
                    if (
                        cells?.Find(column) is not { Length: > 4 } text
                        || Math.Abs(decimal.Parse(text)) <= CeilingMw
                        || !warned.Add((source, column))
                    )
                        continue;
                    var days = DayRange.Of(FactTables.IntervalOf(fact.Table, cells));
                    var cause = new PowerBeyondCeiling(fact.Table, fact.Key, decimal.Parse(text), CeilingMw);
                    yield return new(new InFile(source.ToString(), cause, row, column))
                    {
                        Scope = WarningScope.Of(days, fact.Table, fact.Key),
                    };
                }
            }
        }
    }

    private Message? Judge(BlockSummary block)
    {
        var value = new NamedValue(_key, block.Peak.Time, block.Peak.Value);
        if (_recorded.Count > 0 && _recorded.All(day => day.Size.Currency != block.Size!.Currency))
            return new CurrencyDiffersFromHistory(value, _recorded[0].Size.Currency, _recorded[0].Day);
        if (Level.Of(block.Size!) is not { } level)
            return null;
        return BeyondCapacity(value, level) ?? FarFromOthers(value, level) ?? BeyondCeiling(value, level);
    }

    /// <summary>A recorded capacity is what is left for balancing, so metered and scheduled flows may be well above it.</summary>
    private FlowBeyondCapacity? BeyondCapacity(NamedValue value, Level level)
    {
        if (_key.Kind != SeriesKind.Flow || _key.Route is not { } route)
            return null;
        if (_history.CapacityMw(value.Value.Numerator < 0 ? route.Reversed : route) is not { } capacityMw)
            return null;
        var isBalancing = _key.Product is { IsBalancingEnergy: true } || _key.Product == Product.Netting;
        var mostMw = isBalancing ? Math.Max(3 * capacityMw, capacityMw + 100) : Math.Max(10 * capacityMw, 5_000);
        return level.Peak > mostMw ? new(value, capacityMw) : null;
    }

    /// <summary>Balancing prices have limits of their own, which the readers apply.</summary>
    private ValueBeyondCeiling? BeyondCeiling(NamedValue value, Level level)
    {
        if (!IsPower && _key.Product is { IsBalancingEnergy: true })
            return null;
        var ceiling =
            IsPower ? CeilingMw
            : IsDayAhead ? DayAheadCeilingEur
            : OtherPriceCeilingEur;
        return level.Peak > ceiling ? new(value, ceiling) : null;
    }

    private Message? FarFromOthers(NamedValue value, Level level)
    {
        if (_levels.Count == 0)
            return null;
        var usual = _levels[(_levels.Count - 1) / 2];
        var hasOtherDays = _recorded.Count > 0 || _levels.Count > 1;
        if (hasOtherDays && (IsSpike(level, usual.Typical, usual.Peak) || IsTooLarge(level, usual)))
            return new ValueFarFromSeries(value, usual.Typical, IsRecorded: _recorded.Count > 0, IsLarger: true);
        if (
            level.High > 0
            && IsSpike(level, level.Typical, level.High)
            && !(hasOtherDays && level.Peak <= 4 * usual.Peak)
        )
            return new ValueFarFromSeries(value, level.Typical, IsRecorded: false, IsLarger: true);

        // Values that replace far larger ones are probably the correction of those.
        if (!hasOtherDays || level.Count < LeastValues || (_recorded.Count > 0 && _isOnlyCorrection))
            return null;
        var middle = _levels[_levels.Count / 2].Typical;
        if (
            middle >= SmallestLevel
            && level.Peak * TooSmallFactor < middle
            && (_recorded.Count > 0 || _levels.Count > 2)
        )
            return new ValueFarFromSeries(value, middle, IsRecorded: _recorded.Count > 0, IsLarger: false);
        return InLocalCurrency(value, level, usual);
    }

    private bool IsSpike(Level level, decimal typical, decimal high)
    {
        if (IsPower)
            return level.Peak > PowerFactor * Math.Max(high, SmallestPowerMw);

        // Prices of single cycles of aFRR do reach their limit on ordinary days.
        if (_key.Product == Product.Afrr && level.Count > 100)
            return false;
        var factor = IsDayAhead ? DayAheadSpikeFactor : VolatileSpikeFactor;
        return level.Peak > factor * Math.Max(typical, SmallestLevel) && level.Peak > 4 * high;
    }

    private bool IsTooLarge(Level level, Level usual) =>
        level.Count >= LeastForLevel
        && level.Typical > 4 * usual.Peak
        && level.Typical
            > (
                IsPower
                    ? PowerFactor * Math.Max(usual.Typical, SmallestPowerMw)
                    : PriceLevelFactor * Math.Max(usual.Typical, SmallestLevel)
            );

    /// <summary>Prices that rise by about the rate of their country's currency may be in that currency.</summary>
    private PricesLookLikeLocalCurrency? InLocalCurrency(NamedValue value, Level level, Level usual)
    {
        const decimal LeastEur = 250;
        if (
            !_key.Kind.IsPrice
            || value.Value.Label is not null
            || level.Count < LeastForLevel
            || level.Typical < LeastEur
        )
            return null;
        if (_key.Area is not { } area || Currencies.Of(area) is not { } currency)
            return null;
        var share = level.Typical / usual.Typical / Currencies.RoughRate(currency)!.Value;
        return share is > 0.65m and < 1.55m ? new(value, level.Typical, usual.Typical, currency) : null;
    }

    /// <summary>The sizes of a day, with prices roughly in euros.</summary>
    private sealed record Level(int Count, decimal Typical, decimal High, decimal Peak)
    {
        public static Level? Of(Magnitude size) =>
            (size.Currency is null ? 1 : Currencies.RoughRate(size.Currency)) is { } rate
                ? new(size.Count, size.Typical / rate, size.High / rate, size.Peak / rate)
                : null;
    }
}

/// <summary>The value of a series that a warning names.</summary>
public sealed record NamedValue(SeriesKey Series, Interval Time, Reading Value);

/// <param name="Usual">It is the size that the series usually has, in MW or euros.</param>
/// <param name="IsRecorded">Tells whether that size is from the ledger. Otherwise it is from the same import.</param>
public sealed record ValueFarFromSeries(NamedValue Given, decimal Usual, bool IsRecorded, bool IsLarger) : Message;

public sealed record FlowBeyondCapacity(NamedValue Given, decimal CapacityMw) : Message;

public sealed record ValueBeyondCeiling(NamedValue Given, decimal Ceiling) : Message;

public sealed record PowerBeyondCeiling(string Table, string Id, decimal Mw, decimal CeilingMw) : Message;

/// <param name="Recorded">It is null for the euro.</param>
public sealed record CurrencyDiffersFromHistory(NamedValue Given, string? Recorded, LocalDate Day) : Message;

public sealed record PricesLookLikeLocalCurrency(
    NamedValue Given,
    decimal TypicalEur,
    decimal UsualEur,
    string Currency
) : Message;

/// <summary>The same series has the same cause on further days.</summary>
public sealed record AlsoOnOtherDays(Message Cause, int Days) : Message;
