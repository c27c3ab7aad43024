namespace Ledger.Domain.Inputs;

/// <summary>
/// Everything that is in force for one day at one position of the log. A series is unpacked, and a table is parsed, at
/// its first use. Each list of a table holds the rows that have an effect on this day.
/// </summary>
public sealed class DayInputs
{
    private readonly Dictionary<SeriesKey, Lazy<Series>> _series;
    private readonly SeriesKey[] _keys;
    private readonly FactBook _timed;
    private readonly Dictionary<string, Lazy<List<Cells>>> _rows;

    /// <param name="blocks">These are the day's blocks, oldest first, without those of withdrawn imports.</param>
    /// <param name="timed">These are the timed facts that can affect the day, in the same order.</param>
    /// <param name="reference">The timed facts override each other in the way that it has for the day.</param>
    /// <param name="during">It leaves the series without values at other times.</param>
    public DayInputs(
        MarketDay day,
        IEnumerable<SeriesRecorded> blocks,
        FactBook timed,
        FactBook reference,
        DayInterval? during = null
    )
    {
        (Day, Reference) = (day, new(reference));
        _series = blocks
            .GroupBy(block => block.Key, block => block.Day == day ? block.Steps : throw Shifted(block))
            .ToDictionary(layers => layers.Key, layers => new Lazy<Series>(() => InForce(layers, during)));
        _keys = [.. _series.Keys.OrderBy(key => key.Canonical, StringComparer.Ordinal)];
        _timed = timed.Under(reference.OverridingOn(day.Date) ?? Overriding.First);
        _rows = RowsByTable(_timed, day);
    }

    private DayInputs(DayInputs same, Overriding overriding)
    {
        (Day, _series, _keys) = (same.Day, same._series, same._keys);
        Reference = new(same.Reference.Facts.Under(overriding));
        _timed = same._timed.Under(overriding);
        _rows = RowsByTable(_timed, Day);
    }

    public MarketDay Day { get; }

    public ReferenceData Reference { get; }

    public IReadOnlyList<AcceptedBid> AcceptedBids => field ??= Read(FactTables.AcceptedBids, AcceptedBid.From);

    public IReadOnlyList<AcceptedVolume> AcceptedVolumes =>
        field ??= Read(FactTables.AcceptedVolumes, AcceptedVolume.From);

    public IReadOnlyList<BorderSetRoute> BorderSetRoutes => field ??= Read(FactTables.BorderSets, BorderSetRoute.From);

    public IReadOnlyList<CapacityAdjustment> CapacityAdjustments =>
        field ??= Read(FactTables.CapacityAdjustments, CapacityAdjustment.From);

    public IReadOnlyList<ConstraintBid> ConstraintBids => field ??= Read(FactTables.ConstraintBids, ConstraintBid.From);

    public IReadOnlyList<Curtailment> Curtailments => field ??= Read(FactTables.Curtailments, Curtailment.From);

    public IReadOnlyList<DirectActivation> DirectActivations =>
        field ??= Read(FactTables.DirectActivations, DirectActivation.From);

    public IReadOnlyList<EnergyBid> EnergyBids => field ??= Read(FactTables.EnergyBids, EnergyBid.From);

    public IReadOnlyList<NettingPublication> NettingPublications =>
        field ??= Read(FactTables.NettingPublications, NettingPublication.From);

    public IReadOnlyList<Publication> Publications => field ??= Read(FactTables.Publications, Publication.From);

    public IReadOnlyList<ReserveBid> ReserveBids => field ??= Read(FactTables.ReserveBids, ReserveBid.From);

    public IReadOnlyList<Selection> Selections => field ??= Read(FactTables.Selections, Selection.From);

    public IReadOnlyList<Suspension> Suspensions => field ??= Read(FactTables.Suspensions, Suspension.From);

    /// <summary>Gets the parts of direct activations that have energy in this day.</summary>
    public IReadOnlyList<ActivationPart> ActivationParts =>
        field ??= [.. DirectActivations.SelectMany(activation => activation.PartsIn(Day))];

    /// <summary>Gets a series, which is empty if nothing is on record for it.</summary>
    public Series this[SeriesKey key] => _series.GetValueOrDefault(key)?.Value ?? Series.Empty;

    /// <summary>Gives the same day with its facts read in another way, for a version that is only tried.</summary>
    public DayInputs Under(Overriding overriding) =>
        overriding.Equals(_timed.OverridingOn(Day.Date)) ? this : new(this, overriding);

    /// <summary>Gives the wanted series that have values, in canonical order.</summary>
    public IEnumerable<SeriesKey> Keys(Func<SeriesKey, bool> isWanted) =>
        _keys.Where(key => isWanted(key) && !this[key].IsEmpty);

    public IEnumerable<SeriesKey> KeysOf(SeriesKind kind, Product? product = null) =>
        Keys(key => key.Kind == kind && (product is null || key.Product == product));

    /// <summary>
    /// Gives the rows of a timed table as they were recorded, for the digest and for listing them. Rules read the typed
    /// lists.
    /// </summary>
    public IEnumerable<Cells> Rows(string table) => _rows.GetValueOrDefault(table)?.Value ?? [];

    /// <summary>Gives the typed rows of a timed table, in the order of <see cref="Rows"/>.</summary>
    public IReadOnlyList<ITimedInput> TypedRows(string table) =>
        table switch
        {
            FactTables.AcceptedBids => AcceptedBids,
            FactTables.CapacityAdjustments => CapacityAdjustments,
            FactTables.ConstraintBids => ConstraintBids,
            FactTables.Curtailments => Curtailments,
            FactTables.DirectActivations => DirectActivations,
            FactTables.EnergyBids => EnergyBids,
            FactTables.AcceptedVolumes => AcceptedVolumes,
            FactTables.NettingPublications => NettingPublications,
            FactTables.Publications => Publications,
            FactTables.ReserveBids => ReserveBids,
            FactTables.Selections => Selections,
            FactTables.Suspensions => Suspensions,
            FactTables.BorderSets => BorderSetRoutes,
            _ => throw new ArgumentException($"{table} is no timed table.", nameof(table)),
        };

    private static Series InForce(IEnumerable<SourcedSteps> layers, DayInterval? during) =>
        Layers.InForce([.. layers.Select(steps => during is { } interval ? steps.During(interval) : steps.Merged)]);

    private static Dictionary<string, Lazy<List<Cells>>> RowsByTable(FactBook timed, MarketDay day) =>
        FactTables.Timed.ToDictionary(
            table => table,
            table => new Lazy<List<Cells>>(() => RowsWithEffect(timed, table, day))
        );

    private static List<Cells> RowsWithEffect(FactBook timed, string table, MarketDay day) =>
        [.. timed.On(day.Date, table).Where(row => !day.Clip(FactTables.IntervalOf(table, row)).IsEmpty)];

    private List<T> Read<T>(string table, Func<Cells, T> parse) => [.. Rows(table).Select(parse)];

    private List<T> Read<T>(string table, Func<Cells, MarketDay, T> parse) => Read(table, row => parse(row, Day));

    private EnvironmentException Shifted(SeriesRecorded block) =>
        new(
            $"{block.Source} was recorded for a {Day} that starts at {block.Day.At(0).Iso()}, but today's time zone data has {Day.At(0).Iso()}. Withdraw its import, and import it again."
        );
}
