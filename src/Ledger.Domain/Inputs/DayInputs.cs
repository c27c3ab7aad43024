using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace Ledger.Domain.Inputs;

/// <summary>Everything that is in force for one day at one position of the log. A series is unpacked at its first use.</summary>
public sealed class DayInputs
{
    private readonly Dictionary<SeriesKey, Lazy<Series>> _series;
    private readonly SeriesKey[] _keys;
    private readonly ILookup<string, Cells> _timed;

    /// <param name="blocks">The day's blocks, oldest first, without those of withdrawn imports.</param>
    /// <param name="timed">The timed facts that can affect the day, likewise.</param>
    /// <param name="during">Leaves the series without values at other times.</param>
    public DayInputs(
        MarketDay day,
        IEnumerable<SeriesRecorded> blocks,
        FactBook timed,
        FactBook reference,
        DayInterval? during = null
    )
    {
        (Day, Reference) = (day, reference);
        _series = blocks
            .GroupBy(block => block.Key, block => block.Day == day ? block.Steps : throw Shifted(block))
            .ToDictionary(
                layers => layers.Key,
                layers => new Lazy<Series>(() =>
                    Layers.InForce([
                        .. layers.Select(steps => during is { } interval ? steps.During(interval) : steps.Merged),
                    ])
                )
            );
        _keys = [.. _series.Keys.OrderBy(key => key.Canonical, StringComparer.Ordinal)];
        _timed = FactTables
            .Timed.SelectMany(table => timed.On(day.Date, table).Select(row => (Table: table, Row: row)))
            .Where(fact => !day.Clip(FactTables.IntervalOf(fact.Table, fact.Row)).IsEmpty)
            .ToLookup(fact => fact.Table, fact => fact.Row);
    }

    public MarketDay Day { get; }

    public FactBook Reference { get; }

    /// <summary>The wanted series that have values, in canonical order.</summary>
    public IEnumerable<SeriesKey> Keys(Func<SeriesKey, bool> isWanted) =>
        _keys.Where(key => isWanted(key) && !this[key].IsEmpty);

    public Series this[SeriesKey key] => _series.GetValueOrDefault(key)?.Value ?? Series.Empty;

    public IEnumerable<SeriesKey> KeysOf(SeriesKind kind, Product? product = null) =>
        Keys(key => key.Kind == kind && (product is null || key.Product == product));

    /// <summary>The rows of a timed table that have an effect on this day.</summary>
    public IEnumerable<Cells> Rows(string table) => _timed[table];

    private EnvironmentException Shifted(SeriesRecorded block) =>
        new(
            $"{block.Source} was recorded for a {Day} that starts at {block.Day.At(0).Iso()}, but today's time zone data has {Day.At(0).Iso()}. Withdraw its import, and import it again."
        );
}
