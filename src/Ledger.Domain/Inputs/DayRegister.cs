namespace Ledger.Domain.Inputs;

/// <summary>
/// The reference data of one day. It notes what the rules ask of it, so that a run goes stale when one of those
/// answers changes, and not when some other area, key or rate does.
/// </summary>
public sealed class DayRegister(FactBook reference, LocalDate day, ParameterDefaults defaults)
{
    public const string PriceLimitParameter = "price-limit";
    public const string NettingPeriodParameter = "netting-period";
    public const string RulesParameter = "rules";
    public const string RulesVersionParameter = "rules-version";
    public const string OperatorParameter = "operator";
    public const int OldestRateDays = 7;

    private static readonly string[] DescriptiveColumns =
    [
        "block",
        "country",
        "eic",
        "name",
        "reason",
        "synchronous_area",
    ];

    private readonly Dictionary<(string Table, string Key), IReadOnlyList<Cells>> _asked = [];

    /// <summary>Each question so far, as <c>table:key</c>, with its answer.</summary>
    public SortedDictionary<string, string> Answers =>
        new(
            _asked.ToDictionary(asked => $"{asked.Key.Table}:{asked.Key.Key}", asked => Cells.Canonical(asked.Value)),
            StringComparer.Ordinal
        );

    /// <summary>Pricing, Art. 3(3).</summary>
    public Fraction PriceLimit => Micros.Parse(Parameter(PriceLimitParameter));

    /// <summary>Settlement, Art. 8(2).</summary>
    public bool NetsPerCycle => Parameter(NettingPeriodParameter) == "cycle";

    public RuleSet Rules => new(Parameter(RulesParameter));

    /// <summary>The members of each optimisation region for aFRR.</summary>
    public ILookup<string, Area> AfrrRegions =>
        Ask(FactTables.Regions, "afrr").ToLookup(row => row["region"], row => new Area(row["area"]));

    /// <summary>Today's answer to a question in <see cref="Answers"/>.</summary>
    public string Answer(string question) =>
        question.Split(':', 2) is [var table, var key] ? Cells.Canonical(Ask(table, key)) : "";

    /// <summary>Tells whether each of these questions still has that answer.</summary>
    public bool Confirms(IReadOnlyDictionary<string, string> answers) =>
        answers.All(asked => Answer(asked.Key) == asked.Value);

    /// <summary>The platform's bills and catch-ups that fall on this day.</summary>
    public CostBook Costs()
    {
        Ask(FactTables.PlatformCosts, "due");
        return new(reference, day);
    }

    public Party? TsoOf(Area area) =>
        Ask(FactTables.Areas, area.Code) is [var row] && row.Find("tso") is { } tso ? new(tso) : null;

    public Area? ZoneOf(Area area) =>
        Ask(FactTables.Areas, area.Code) is [var row] && row.Find("zone") is { } zone ? new(zone) : null;

    public Link? LinkOn(Border border) => Ask(FactTables.Links, border.ToString()) is [var row] ? Link.From(row) : null;

    public SharingKey? KeyOf(Border border) =>
        Ask(FactTables.SharingKeys, border.ToString()) is [_, ..] rows ? SharingKey.From(rows) : null;

    /// <summary>Millionths of <paramref name="currency"/> per euro.</summary>
    public long? RateOf(string currency) =>
        Ask(FactTables.Rates, currency) is [var row] ? Micros.From(decimal.Parse(row["per_eur"])) : null;

    /// <summary>The facts that the answer to a question rests on, oldest first.</summary>
    public IEnumerable<Fact> Behind(string table, string key) =>
        KeysBehind(table, key)
            .SelectMany(found => reference.History(table, found))
            .Where(fact => fact.Valid.Contains(day));

    private string Parameter(string name) => Ask(FactTables.Parameters, name)[0]["value"];

    private IReadOnlyList<Cells> Ask(string table, string key)
    {
        if (_asked.TryGetValue((table, key), out var known))
            return known;
        var rows = KeysBehind(table, key).SelectMany(found => reference.On(day, table, found));
        return _asked[(table, key)] = table switch
        {
            FactTables.Parameters => [Cells.Of(("value", rows.FirstOrDefault()?["value"] ?? defaults.On(day, key)))],
            FactTables.PlatformCosts => new CostBook(reference, day).Grounds,
            FactTables.Rates => [.. rows.Select(row => row.Without("date"))],
            _ => [.. rows.Select(row => row.Without(DescriptiveColumns))],
        };
    }

    private IEnumerable<string> KeysBehind(string table, string key) =>
        table switch
        {
            // Choice: the latest rate on or before the day, at most seven days old.
            FactTables.Rates => Enumerable
                .Range(0, OldestRateDays + 1)
                .Select(age => FactTables.RateKey(key, day.PlusDays(-age)))
                .Where(dated => reference.On(day, table, dated).Count > 0)
                .Take(1),
            FactTables.Regions => reference
                .Keys(table)
                .Where(member => reference.On(day, table, member).Any(row => row["product"] == key)),
            FactTables.PlatformCosts => new CostBook(reference, day).Bills.Select(bill => bill.Id),
            FactTables.Members => reference.Keys(table),
            _ => [key],
        };
}
