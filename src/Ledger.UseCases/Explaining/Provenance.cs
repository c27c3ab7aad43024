using Ledger.Domain.Inputs;
using Ledger.Domain.Rules;
using Ledger.Domain.Rules.Common;
using Ledger.Evidence.Log;

namespace Ledger.UseCases.Explaining;

/// <summary>A recorded value, and where it came from.</summary>
/// <param name="Rows">The first and last row of the source.</param>
/// <param name="Reason">Of its import.</param>
public sealed record Origin(
    string Value,
    Header Header,
    Source Source,
    (int First, int Last) Rows,
    string? Reason,
    bool IsWithdrawn
);

/// <summary>An input of an amount: the value in force, and the values that it replaced, latest first.</summary>
public sealed record InputTrace(string What, Origin InForce, IReadOnlyList<Origin> Replaced)
{
    /// <summary>Gets the series and the time, where the input is part of a series.</summary>
    public SeriesUsed? Series { get; init; }
}

/// <summary>Traces the grounds of one day's explanations to their events and source rows.</summary>
internal sealed class Provenance(
    Snapshot snapshot,
    MarketDay day,
    RulesVersion rules,
    List<Recorded<LedgerEvent>> events,
    Dictionary<long, string?> reasons
)
{
    private const int MostValuesShown = 4;

    private readonly DayRegister _register = rules.RegisterOn(day.Date, snapshot.Reference);

    /// <summary>The day's inputs, with series only during <paramref name="interval"/>.</summary>
    public DayInputs InputsDuring(DayInterval interval)
    {
        var inForce = new DayEvents(day, events.FindAll(recorded => !snapshot.IsWithdrawn(recorded.Position)));
        return new(day, inForce.Blocks, new(inForce.Facts), snapshot.Reference, interval);
    }

    /// <param name="only">It picks the events of the day that can be traced. By default, all can.</param>
    /// <param name="rules">It takes the place of the version of the rules that is in force.</param>
    public static async Task<Provenance> OfAsync(
        Snapshot snapshot,
        LocalDate day,
        EventFilter? only = null,
        RulesVersion? rules = null
    )
    {
        var imports = await snapshot.ReadAsync<ImportRecorded>(snapshot.Everything with { Days = DayRange.Of(day) });
        return new(
            snapshot,
            new(day),
            rules ?? snapshot.RulesOn(day),
            await snapshot.ReadAsync<LedgerEvent>(only ?? snapshot.DayInputs with { Days = DayRange.Of(day) }),
            imports.ToDictionary(import => import.Header.CommitEnd, import => import.Event.Reason)
        );
    }

    /// <param name="only">Leaves out all but the series of this party's areas and borders.</param>
    /// <param name="period">This is the period of the entry that is explained. By default, it is the whole day.</param>
    public List<InputTrace> Trace(InputsUsed inputsUsed, Party? only, DayInterval? period = null)
    {
        List<FactUsed> facts = [.. inputsUsed.Facts];
        List<InputTrace> series =
        [
            .. inputsUsed
                .Series.Where(used => only is null || used.Key.Areas.Any(area => _register.TsoOf(area) == only))
                .Distinct()
                .GroupBy(used => used.Key, used => used.Interval)
                .SelectMany(used => OfSeries(used.Key, [.. used], facts)),
        ];
        return only is not null
            ? series
            : [.. series, .. facts.Distinct().SelectMany(fact => OfFact(fact.Table, fact.Key, period ?? day.Whole))];
    }

    /// <param name="facts">Gets the rates of the currencies that turn up.</param>
    private IEnumerable<InputTrace> OfSeries(SeriesKey key, List<DayInterval> used, List<FactUsed> facts)
    {
        var blocks = events
            .Where(recorded => (recorded.Event as SeriesRecorded)?.Key == key)
            .Select(recorded => new Recorded<SeriesRecorded>(recorded.Header, (SeriesRecorded)recorded.Event))
            .Reverse()
            .ToList();
        var around = new DayInterval(used.Min(interval => interval.Start), used.Max(interval => interval.End));
        var pieces = around
            .CutBy(blocks.SelectMany(block => block.Event.Values.Within(around), (_, step) => step.Interval))
            .Where(piece => used.Exists(piece.Overlaps))
            .Select(piece => (Interval: piece, Layers: LayersAt(piece, blocks)))
            .Where(piece => piece.Layers.Count > 0)
            .ToList();
        if (key.Kind.IsPrice)
            facts.AddRange(
                pieces
                    .Select(piece => piece.Layers[0].Reading.Label)
                    .OfType<string>()
                    .Select(currency => new FactUsed(FactTables.Rates, currency))
            );

        return pieces
            .GroupBy(piece => string.Join(' ', piece.Layers.Select(layer => layer.Block.Position)))
            .SelectMany(same => same.Chunk(same.Count() > MostValuesShown ? int.MaxValue : 1))
            .OrderBy(same => same[0].Interval.Start)
            .Select(same =>
            {
                var origins = same[0]
                    .Layers.Select((_, depth) => OriginOf(key, [.. same.Select(piece => piece.Layers[depth])]))
                    .ToList();
                var interval = new DayInterval(same[0].Interval.Start, same[^1].Interval.End);
                return new InputTrace($"{key}, {day.At(interval).Local()}", origins[0], origins[1..])
                {
                    Series = new(key, interval),
                };
            });
    }

    /// <summary>The value in force, then each different one that was recorded for the same time.</summary>
    private List<Layer> LayersAt(DayInterval piece, List<Recorded<SeriesRecorded>> blocks)
    {
        List<Layer> layers =
        [
            .. blocks
                .Where(block => block.Event.Values.Touches(piece))
                .Select(block => new Layer(block, block.Event.Values.IndexAfter(piece.Start))),
        ];
        var inForce = layers.Find(layer => !snapshot.IsWithdrawn(layer.Block.Position));
        return inForce is null ? [] : [inForce, .. layers.Where(layer => layer.Reading != inForce.Reading)];
    }

    private Origin OriginOf(SeriesKey key, List<Layer> layers)
    {
        var (least, most) = (
            layers.MinBy(layer => layer.Reading.Value)!.Reading,
            layers.MaxBy(layer => layer.Reading.Value)!.Reading
        );
        var value =
            layers.Count == 1
                ? key.Describe(least)
                : $"{layers.Count} values{(least == most ? " of" : $" from {key.Describe(least)} to")} {key.Describe(most)}";
        var block = layers[0].Block;
        return OriginOf(
            value,
            block.Header,
            block.Event.Source,
            [.. layers.Select(layer => block.Event.Steps.Rows[layer.Index])]
        );
    }

    private IEnumerable<InputTrace> OfFact(string table, string key, DayInterval period)
    {
        var isTimed = FactTables.Timed.Contains(table);
        var behind = isTimed ? null : _register.Behind(table, key).ToHashSet(ReferenceEqualityComparer.Instance);
        var versions =
            from recorded in isTimed
                ? events.Select(own => (own.Header, Facts: own.Event as FactsRecorded))
                : snapshot.ReferenceEvents.Select(facts => (facts.Header, Facts: (FactsRecorded?)facts.Event))
            where recorded.Facts?.Table == table && !snapshot.IsWithdrawn(recorded.Header.Position)
            from fact in recorded.Facts!.Facts
            where behind?.Contains(fact) ?? fact.Key == key
            let rows = isTimed ? TimedRows(fact, period) : _register.RowsLeftBy(fact)
            where rows is not null
            select (
                fact.Key,
                Origin: OriginOf(
                    rows.Count > 0 ? Cells.Canonical(rows).Replace("\\,", ",") : "void",
                    recorded.Header,
                    fact.Rows[0].Source,
                    [.. fact.Rows.Select(row => row.Row)]
                )
            );
        return versions
            .Reverse()
            .GroupBy(version => version.Key, version => version.Origin)
            .Select(same => new InputTrace(
                $"{table}, {same.Key}",
                same.First(),
                [.. same.Where(origin => origin.Value != same.First().Value)]
            ));
    }

    /// <summary>Gives the rows of a timed fact, or null for a recurring bid that speaks only of other times.</summary>
    private IReadOnlyList<Cells>? TimedRows(Fact fact, DayInterval period)
    {
        var rows = fact.Over([]);
        if (fact.Table != FactTables.ConstraintBids || !rules.Overriding.KeepsBidsOfOtherTimes)
            return rows;
        if (rows.Count == 0)
            return FactMarks.Times(fact.Keeps) is [_, ..] times && !times.Exists(IsInPeriod) ? null : rows;
        return rows.Where(row => IsInPeriod(FactTables.GivenInterval(row))).ToList() is [_, ..] own ? own : null;

        bool IsInPeriod(Interval time) => FactTables.Overlap(time, day.At(period));
    }

    private Origin OriginOf(string value, Header header, Source source, List<int> rows) =>
        new(
            value,
            header,
            source,
            (rows.Min(), rows.Max()),
            reasons.GetValueOrDefault(header.CommitEnd),
            snapshot.IsWithdrawn(header.Position)
        );

    private sealed record Layer(Recorded<SeriesRecorded> Block, int Index)
    {
        public Reading Reading => Block.Event.Values[Index];
    }
}
