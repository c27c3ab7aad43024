using Ledger.Domain.Inputs;

namespace Ledger.Domain.Rules.Common;

/// <summary>The part of a recorded series that an explanation uses.</summary>
public readonly record struct SeriesUsed(SeriesKey Key, DayInterval Interval);

/// <summary>A fact that an explanation uses.</summary>
/// <param name="Key">It is the id of a timed fact, or a question to the reference data.</param>
public readonly record struct FactUsed(string Table, string Key);

/// <summary>Collects the recorded values that an explanation uses.</summary>
public sealed class InputsUsed
{
    private readonly List<SeriesUsed> _series = [];
    private readonly List<FactUsed> _facts = [];

    public IReadOnlyList<SeriesUsed> Series => _series;

    public IReadOnlyList<FactUsed> Facts => _facts;

    public void Add(Curve curve, DayInterval interval) => _series.AddRange(curve.Used(interval));

    public void Add(IEnumerable<SeriesKey> keys, DayInterval interval) =>
        _series.AddRange(keys.Select(key => new SeriesUsed(key, interval)));

    public void AddFacts(string table, params IEnumerable<string> keys) =>
        _facts.AddRange(keys.Select(key => new FactUsed(table, key)));

    public void AddAreas(params IEnumerable<Area> areas) => AddFacts(FactTables.Areas, areas.Select(area => area.Code));
}
