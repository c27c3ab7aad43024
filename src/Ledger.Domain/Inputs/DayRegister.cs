namespace Ledger.Domain.Inputs;

/// <summary>
/// The reference data of one day. It notes what the rules ask of it, so that a run goes stale when one of those answers
/// changes, and not when some other area, key or rate does. A run stores the questions and answers, so a released rule
/// may ask neither more nor fewer.
/// </summary>
public sealed class DayRegister(FactBook reference, LocalDate day, RuleTerms terms)
{
    public const string PriceLimitParameter = "price-limit";
    public const string NettingPeriodParameter = "netting-period";
    public const string RulesParameter = "rules";
    public const string RulesVersionParameter = "rules-version";
    public const string OperatorParameter = "operator";
    public const int OldestRateDays = 7;

    /// <summary>This is the key of the one question about the platform's costs.</summary>
    public const string CostsDue = "due";

    private static readonly string[] DescriptiveColumns =
    [
        "block",
        "country",
        "eic",
        "name",
        "reason",
        "synchronous_area",
    ];

    private readonly Dictionary<Question, IReadOnlyList<Cells>> _asked = [];

    /// <summary>Gets each question so far, as <c>table:key</c>, with its answer.</summary>
    public SortedDictionary<string, string> Answers =>
        new(
            _asked.ToDictionary(asked => $"{asked.Key.Table}:{asked.Key.Key}", asked => Cells.Canonical(asked.Value)),
            StringComparer.Ordinal
        );

    /// <summary>
    /// Gets the highest balancing price in EUR/MWh, which is the lowest too when negated (Pricing, Art. 3(3)).
    /// </summary>
    public Fraction PriceLimit => Micros.Parse(Parameter(PriceLimitParameter));

    /// <summary>Tells whether netting is settled for each optimisation cycle (Settlement, Art. 8(2)).</summary>
    public bool NetsPerCycle => Parameter(NettingPeriodParameter) == "cycle";

    public RuleSet Rules => new(Parameter(RulesParameter));

    /// <summary>Gets the members of each optimisation region for aFRR.</summary>
    public ILookup<string, Area> AfrrRegions =>
        Ask(FactTables.Regions, Product.Afrr.Code)
            .Select(RegionMember.From)
            .ToLookup(member => member.Region, member => member.Area);

    private CostBook CostBook => field ??= new(new(reference), day);

    /// <summary>Tells whether the day's version of the rules has a change.</summary>
    public bool Applies(RuleChange change) => terms.Changes.Contains(change);

    /// <summary>Gives today's answer to a question in <see cref="Answers"/>.</summary>
    public string Answer(string question) =>
        question.Split(':', 2) is [var table, var key] ? Cells.Canonical(Ask(table, key)) : "";

    /// <summary>Tells whether each of these questions still has that answer.</summary>
    public bool Confirms(IReadOnlyDictionary<string, string> answers) =>
        answers.All(asked => Answer(asked.Key) == asked.Value);

    /// <summary>Gives the platform's bills and catch-ups that fall on this day.</summary>
    public IReadOnlyList<Bill> Bills()
    {
        Ask(FactTables.PlatformCosts, CostsDue);
        return CostBook.Bills;
    }

    public Party? TsoOf(Area area) => Ask(FactTables.Areas, area.Code) is [var row] ? row.FindPartyIn("tso") : null;

    public Area? ZoneOf(Area area) => Ask(FactTables.Areas, area.Code) is [var row] ? row.FindAreaIn("zone") : null;

    public Link? LinkOn(Border border) => Ask(FactTables.Links, border.ToString()) is [var row] ? Link.From(row) : null;

    public SharingKey? KeyOf(Border border) =>
        Ask(FactTables.SharingKeys, border.ToString()) is [_, ..] rows ? SharingKey.From(rows) : null;

    /// <summary>Gives the millionths of <paramref name="currency"/> that one euro buys.</summary>
    public long? RateOf(string currency) =>
        Ask(FactTables.Rates, currency) is [var row] ? row.ReadMicros("per_eur") : null;

    /// <summary>Gives the facts that the answer to a question rests on, oldest first.</summary>
    public IEnumerable<Fact> Behind(string table, string key) =>
        KeysBehind(table, key)
            .SelectMany(found => reference.History(table, found))
            .Where(fact => fact.Valid.Contains(day));

    private string Parameter(string name) => Ask(FactTables.Parameters, name)[0]["value"];

    private IReadOnlyList<Cells> Ask(string table, string key)
    {
        if (_asked.TryGetValue(new(table, key), out var known))
            return known;
        var rows = KeysBehind(table, key).SelectMany(found => reference.On(day, table, found));
        return _asked[new(table, key)] = table switch
        {
            FactTables.Parameters =>
            [
                Cells.Of(("value", rows.FirstOrDefault()?["value"] ?? terms.Defaults.On(day, key))),
            ],
            FactTables.PlatformCosts => CostBook.RowsUsed(),
            FactTables.Rates => [.. rows.Select(row => row.Without("date"))],
            _ => [.. rows.Select(row => row.Without(DescriptiveColumns))],
        };
    }

    private IEnumerable<string> KeysBehind(string table, string key) =>
        table switch
        {
            FactTables.Rates => RateKeysNewestFirst(key).Take(1),
            FactTables.Regions => reference
                .Keys(table)
                .Where(member => reference.On(day, table, member).Any(row => row["product"] == key)),
            FactTables.PlatformCosts => CostBook.Bills.Select(bill => bill.Cost.Id),
            FactTables.Members => reference.Keys(table),
            _ => [key],
        };

    /// <summary>Choice: a rate counts if it is from this day or an earlier one, and at most seven days old.</summary>
    private IEnumerable<string> RateKeysNewestFirst(string currency) =>
        Enumerable
            .Range(0, OldestRateDays + 1)
            .Select(age => FactTables.RateKey(currency, day.PlusDays(-age)))
            .Where(dated => reference.On(day, FactTables.Rates, dated).Count > 0);

    private readonly record struct Question(string Table, string Key);
}
