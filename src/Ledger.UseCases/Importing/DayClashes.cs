using Ledger.Domain.Inputs;
using Ledger.Evidence.Log;
using Ledger.Formats.Importing;

namespace Ledger.UseCases.Importing;

/// <summary>
/// Finds the values of one day's import that stand beside another value, where they may be meant to replace it. A
/// value replaces only one of the very same series. It compares the names of the series first, and unpacks only those
/// that are related.
/// </summary>
internal sealed class DayClashes
{
    private readonly MarketDay _day;
    private readonly DayRegister _register;
    private readonly ILookup<SeriesKey, Lazy<SeriesRecorded>> _given;
    private readonly ILookup<SeriesKey, SeriesRecorded> _recorded;
    private readonly Dictionary<SeriesKey, Series> _before = [];
    private readonly Dictionary<SeriesKey, Series> _after = [];

    /// <param name="recorded">These are the day's events in force, or null if it has none.</param>
    public DayClashes(Submission submission, MarketDay day, DayEvents? recorded, DayRegister register)
    {
        (_day, _register) = (day, register);
        _given = submission
            .Blocks[day.Date]
            .ToLookup(block => block.Key, block => new Lazy<SeriesRecorded>(() => submission.Open(block)));
        _recorded = (recorded?.Blocks ?? []).ToLookup(block => block.Key);
    }

    public List<Clash> All()
    {
        var related = _recorded.Select(same => same.Key).ToLookup(SubjectOf);
        List<Clash?> clashes = [];
        foreach (var key in _given.Select(same => same.Key))
        {
            if (key.Kind == SeriesKind.Price)
                clashes.AddRange(OfDirections(key));
            foreach (var other in related[SubjectOf(key)].Where(other => other != key))
                clashes.AddRange(OfVoid(key, other), OfNames(key, other));
        }
        return [.. clashes.OfType<Clash>()];
    }

    /// <summary>Gives what is left of a key without its direction, id and orientation, and with zones for areas.</summary>
    private SeriesKey SubjectOf(SeriesKey key)
    {
        var route = key.Route is { } given ? new Route(ZoneOf(given.From), ZoneOf(given.To)) : (Route?)null;
        return key with
        {
            Area = key.Area is { } area ? ZoneOf(area) : null,
            Route = key.Kind == SeriesKind.Flow ? route?.Border.Forward : route,
            Direction = key.Kind == SeriesKind.Price ? null : key.Direction,
            Name = key.Kind == SeriesKind.Demand ? null : key.Name,
        };
    }

    private Area ZoneOf(Area area) => _register.ZoneOf(area) ?? area;

    /// <summary>Holds a price against those of the same product and area that name another direction, or none.</summary>
    private IEnumerable<Clash?> OfDirections(SeriesKey key)
    {
        var product = key.Product!.Value;
        foreach (var direction in new Direction?[] { null, Direction.Up, Direction.Down })
        {
            var other = key with { Direction = direction };
            if (other == key || !(_given.Contains(other) || _recorded.Contains(other)))
                continue;
            if (key.Direction is null || other.Direction is null)
                yield return WithAndWithoutDirection(key, other);
            else if (HasOnePrice(product) && _recorded.Contains(other))
                yield return First(ClashKind.Direction, key, other, Kept(other), Differ);
        }
    }

    private static bool HasOnePrice(Product product) =>
        product == Product.Afrr || product == Product.Rr || product == Product.MfrrScheduled;

    private Clash? WithAndWithoutDirection(SeriesKey key, SeriesKey other)
    {
        // Where the import gives both, the one with the direction speaks for the pair.
        var values = key.Direction is null ? Kept(other) : After(other);
        if (key.Product == Product.Regulating)
            values = Series.Combine(
                values,
                NotDominating(key.Direction is null ? other : key),
                static (value, excuse) => excuse is null ? value : null
            );
        return First(ClashKind.Direction, key, other, values, Differ);
    }

    /// <summary>
    /// The regulating price without a direction is that of the dominating direction, so the other one may differ from
    /// it. This gives a value wherever the other prices show that a direction does not dominate.
    /// </summary>
    private Series NotDominating(SeriesKey directed)
    {
        var area = directed.Area!.Value;
        var opposite = After(
            directed with
            {
                Direction = directed.Direction == Direction.Up ? Direction.Down : Direction.Up,
            }
        );
        var dayAhead = After(SeriesKey.Price(Product.DayAhead, area))
            .Else(After(SeriesKey.Price(Product.DayAhead, ZoneOf(area))));
        var oppositeDominates = Series.Combine(
            opposite,
            After(directed with { Direction = null }),
            dayAhead,
            (other, single, spot) => AreSame(other, single) && !AreSame(other, spot) ? other : null
        );
        var isNeutral = Series.Combine(After(directed), opposite, dayAhead, (own, other, spot) =>
            other is null && AreSame(own, spot) ? own : null
        );
        return oppositeDominates.Else(isNeutral);

        bool AreSame(Reading? one, Reading? other) => one is { } first && other is { } second && !Differ(first, second);
    }

    /// <summary>A <c>void</c> that finds nothing to erase may be meant for a value that is recorded under another name.</summary>
    private Clash? OfVoid(SeriesKey key, SeriesKey other)
    {
        if (!Covers(key, other) && !Covers(other, key))
            return null;
        if (_given[key].All(block => block.Value.Values.IsPlain))
            return null;
        var kept = Series.Combine(Kept(other), Before(key), static (value, own) => own is null ? value : null);
        return First(ClashKind.ErasesNothing, key, other, kept, static (given, _) => given.IsVoid);
    }

    /// <summary>Holds a value against one that names a zone for its area or the reverse, or another orientation or id.</summary>
    private Clash? OfNames(SeriesKey key, SeriesKey other)
    {
        var kind = key.Kind;
        var isForZone = Covers(key, other) && !Covers(other, key);
        var isForArea = Covers(other, key) && !Covers(key, other);
        var isForSamePlace = Covers(key, other) && Covers(other, key);
        var addsUp =
            kind == SeriesKind.Flow
            || kind == SeriesKind.Demand
            || kind == SeriesKind.NettedImport
            || kind == SeriesKind.NettedExport;
        if (!addsUp)
        {
            var isForOtherDirection = key.Direction is { } way && other.Direction is { } otherWay && way != otherWay;
            return isForZone && !isForOtherDirection
                ? First(ClashKind.AreaHasItsOwn, key, other, Kept(other), kind.IsPrice ? Differ : IsAnother)
                : null;
        }

        // A new flow beside its opposite has a notice of its own, so only one that was zero is left to find here.
        if (isForSamePlace && kind == SeriesKind.Flow)
            return First(ClashKind.AddsUp, key, other, KeptWhere(static own => own is { Numerator: 0 }), BothCount);
        if (isForZone || isForArea || (isForSamePlace && (key.Name is null || other.Name is null)))
            return First(ClashKind.AddsUp, key, other, KeptWhere(static own => own is null), static (given, _) =>
                !given.IsVoid
            );
        return null;

        Series KeptWhere(Func<Reading?, bool> wasOwn) =>
            Series.Combine(Kept(other), Before(key), (value, own) => wasOwn(own) ? value : null);

        static bool IsAnother(Reading given, Reading kept) => !given.IsVoid && given != kept;

        static bool BothCount(Reading given, Reading kept) => given.Numerator != 0 && kept.Numerator != 0;
    }

    /// <summary>Tells whether each area that <paramref name="inner"/> names is named by the other key, or its zone is.</summary>
    private bool Covers(SeriesKey outer, SeriesKey inner) =>
        inner.Areas.All(area => outer.Areas.Contains(area) || outer.Areas.Contains(ZoneOf(area)));

    /// <summary>Prices in two currencies are compared at the day's rates. Without a rate, nothing can be said.</summary>
    private bool Differ(Reading given, Reading other)
    {
        if (given.IsVoid || given == other)
            return false;
        if (given.Label == other.Label)
            return true;
        return RateOf(given) is { } rate
            && RateOf(other) is { } otherRate
            && Math.BigMul(given.Numerator, otherRate) != Math.BigMul(other.Numerator, rate);
    }

    private long? RateOf(Reading price) => price.Label is { } currency ? _register.RateOf(currency) : Micros.One;

    /// <summary>Gives the first step of the import at which it clashes with <paramref name="values"/>.</summary>
    private Clash? First(
        ClashKind kind,
        SeriesKey key,
        SeriesKey other,
        Series values,
        Func<Reading, Reading, bool> clash
    )
    {
        if (values.IsEmpty)
            return null;
        foreach (var block in _given[key].Select(opened => opened.Value))
        {
            var (given, cursor) = (block.Values, values.From(0));
            for (var index = 0; index < given.Count; index++)
            {
                var step = given.Steps[index];
                for (int at = step.Start, until; at < step.End; at = until)
                {
                    until = step.End;
                    if (cursor.Read(at, ref until) is { } value && clash(given[index], value))
                        return new(
                            kind,
                            block.Source,
                            block.Steps.Rows[index],
                            _day.At(new DayInterval(at, until)),
                            key,
                            given[index],
                            other,
                            value
                        );
                }
            }
        }
        return null;
    }

    /// <summary>Gives what is on record for a series, wherever the import leaves it alone.</summary>
    private Series Kept(SeriesKey key)
    {
        if (!_recorded.Contains(key))
            return Series.Empty;
        return _given[key]
            .Aggregate(Before(key), (kept, block) =>
                Series.Combine(kept, block.Value.Values, static (value, given) => given is null ? value : null)
            );
    }

    private Series Before(SeriesKey key) =>
        _before.TryGetValue(key, out var known)
            ? known
            : _before[key] = Layers.InForce([.. _recorded[key].Select(block => block.Steps.Merged)]);

    private Series After(SeriesKey key) =>
        _after.TryGetValue(key, out var known)
            ? known
            : _after[key] = Layers.InForce([Before(key), .. _given[key].Select(block => block.Value.Values)]);
}
