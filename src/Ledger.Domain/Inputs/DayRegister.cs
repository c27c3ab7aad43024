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
    public const string CapacityTimeParameter = "day-ahead-capacity-time";
    public const string ClosureTimeParameter = "day-ahead-closure-time";
    public const string RulesParameter = "rules";
    public const string RulesVersionParameter = "rules-version";
    public const string OperatorParameter = "operator";
    public const string NettingToleranceParameter = "netting-tolerance";
    public const string DirectSecondPriceParameter = "direct-second-price";
    public const string RegionPoolingParameter = "region-pooling";
    public const string RateAgeParameter = "rate-age-days";

    /// <summary>This is the key of the one question about the platform's costs.</summary>
    public const string CostsDue = "due";

    private const int FixedRateAgeDays = 7;

    /// <summary>This is the key of a question about a whole table.</summary>
    private const string EveryRow = "all";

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

    /// <summary>Gets the MWh by which a quarter-hour's netted imports and exports may differ.</summary>
    public Fraction NettingToleranceMwh => Micros.Parse(Parameter(NettingToleranceParameter));

    /// <summary>Tells whether the members of an optimisation region pool their netting amounts (Settlement, Art. 8(11)).</summary>
    public bool RegionsPool => !Applies(RuleChange.OptionalPooling) || Parameter(RegionPoolingParameter) == "whole";

    /// <summary>Tells whether a direct activation's second part falls back on the price of the activation's own window.</summary>
    public bool SecondPartTakesOwnWindow =>
        Applies(RuleChange.OwnWindowPrice) && Parameter(DirectSecondPriceParameter) == "own-window";

    /// <summary>Gets the number of days after its date for which an exchange rate still counts.</summary>
    public int RateAgeDays =>
        Applies(RuleChange.DatedRateAge) ? int.Parse(Parameter(RateAgeParameter)) : FixedRateAgeDays;

    /// <summary>Gets the market time, on the day before, at which the day-ahead capacities are final.</summary>
    public LocalTime DayAheadCapacityTime => TimeOfDay.Parse(Parameter(CapacityTimeParameter));

    /// <summary>Gets the market time, on the day before, at which the day-ahead market closes.</summary>
    public LocalTime DayAheadClosureTime => TimeOfDay.Parse(Parameter(ClosureTimeParameter));

    public RuleSet Rules => new(Parameter(RulesParameter));

    /// <summary>Gets the members of each optimisation region for aFRR.</summary>
    public ILookup<string, Area> AfrrRegions =>
        Ask(FactTables.Regions, Product.Afrr.Code)
            .Select(RegionMember.From)
            .ToLookup(member => member.Region, member => member.Area);

    /// <summary>Gets the facts as this version reads them, also where a rule looks at days of another version.</summary>
    private FactBook Facts { get; } = reference.Under(Overriding.Of(terms.Changes));

    private CostBook CostBook => field ??= new(new(Facts), day, Applies(RuleChange.CostPeriods));

    /// <summary>Tells whether the day's version of the rules has a change.</summary>
    public bool Applies(RuleChange change) => terms.Changes.Contains(change);

    /// <summary>Tells whether some rule has asked this question.</summary>
    public bool WasAsked(string table, string key) => _asked.ContainsKey(new(table, key));

    /// <summary>Tells whether the day's version of the rules knows a parameter.</summary>
    public bool KnowsParameter(string name) => terms.Defaults.On(day, name) is not null;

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

    /// <summary>Gives the applications that are on record.</summary>
    public IEnumerable<Application> Applications() => Ask(FactTables.Applications, EveryRow).Select(Application.From);

    /// <summary>Gives the borders of all links.</summary>
    public IEnumerable<Border> LinkBorders() => Ask(FactTables.Links, EveryRow).Select(row => row.ReadBorder());

    /// <summary>Gives the zone whose values hold for an area that has none of its own, if there is such a zone.</summary>
    public Area? ZoneHoldingFor(Area area) => Applies(RuleChange.ZonesHoldForAreas) ? ZoneOf(area) : null;

    /// <summary>Gives a route itself, and then the same route as the bidding zones of its areas name it.</summary>
    public List<Route> RoutesHoldingFor(Route route)
    {
        var (from, to) = (ZoneHoldingFor(route.From) ?? route.From, ZoneHoldingFor(route.To) ?? route.To);
        if (from == to)
            return [route];
        Route[] routes = [route, new(route.From, to), new(from, route.To), new(from, to)];
        return [.. routes.Distinct()];
    }

    /// <summary>Gives the key that holds for both directions of a border: its own, or else that of its bidding zones.</summary>
    public SharingKey? KeyOf(Border border) =>
        FirstKey(RoutesHoldingFor(border.Forward).Select(route => SharingKey.SubjectOf(route.Border)));

    /// <summary>Gives the key of one direction of a border. A key for that direction comes before one for both.</summary>
    public SharingKey? KeyOf(Route route) =>
        Applies(RuleChange.DirectedKeys)
            ? FirstKey(
                RoutesHoldingFor(route)
                    .SelectMany(same => new[] { SharingKey.SubjectOf(same), SharingKey.SubjectOf(same.Border) })
            )
            : KeyOf(route.Border);

    /// <summary>Tells whether a party was once recorded as an area's TSO, and is that no longer. Only notices may ask this.</summary>
    public bool IsFormerTso(Party party, Area area) =>
        TsoOf(area) != party
        && Facts
            .History(FactTables.Areas, area.Code)
            .Where(fact => fact.Valid.First <= day)
            .Any(fact => fact.Rows.Any(row => row.Cells?.FindPartyIn("tso") == party));

    /// <summary>Gives the millionths of <paramref name="currency"/> that one euro buys.</summary>
    public long? RateOf(string currency) =>
        Ask(FactTables.Rates, currency) is [var row] ? row.ReadMicros("per_eur") : null;

    /// <summary>Gives the facts that the answer to a question rests on, oldest first.</summary>
    public IEnumerable<Fact> Behind(string table, string key) =>
        KeysBehind(table, key)
            .SelectMany(found => Facts.History(table, found))
            .Where(fact =>
                fact.Valid.Overlaps(table == FactTables.Members ? CostBook.DaysOfMembership : DayRange.Of(day))
            );

    /// <summary>Gives the rows that a fact left in force, with all that it kept of the facts before it.</summary>
    public IReadOnlyList<Cells> RowsLeftBy(Fact fact)
    {
        if (!Applies(RuleChange.EmptyColumnsKeep) || !fact.Valid.Contains(day))
            return fact.Over([]);
        return Facts
            .History(fact.Table, fact.Key)
            .TakeWhile(earlier => !ReferenceEquals(earlier, fact))
            .Where(earlier => earlier.Valid.Contains(day))
            .Append(fact)
            .Aggregate((IReadOnlyList<Cells>)[], (rows, later) => Facts.Apply(later, rows, day));
    }

    private SharingKey? FirstKey(IEnumerable<string> subjects)
    {
        foreach (var subject in subjects)
        {
            if (Ask(FactTables.SharingKeys, subject) is [_, ..] rows)
                return SharingKey.From(rows) with { Subject = subject };
        }
        return null;
    }

    private string Parameter(string name) => Ask(FactTables.Parameters, name)[0]["value"];

    private IReadOnlyList<Cells> Ask(string table, string key)
    {
        if (_asked.TryGetValue(new(table, key), out var known))
            return known;
        var rows = KeysBehind(table, key).SelectMany(found => Facts.On(day, table, found));
        return _asked[new(table, key)] = table switch
        {
            FactTables.Parameters =>
            [
                Cells.Of(("value", rows.FirstOrDefault()?["value"] ?? terms.Defaults.On(day, key))),
            ],
            FactTables.PlatformCosts => CostBook.RowsUsed(),
            FactTables.Links => [.. rows.Select(row => Link.KnownTo(terms, row).Without(DescriptiveColumns))],
            FactTables.Rates => [.. rows.Select(row => row.Without("date"))],
            _ => [.. rows.Select(row => row.Without(DescriptiveColumns))],
        };
    }

    private IEnumerable<string> KeysBehind(string table, string key) =>
        table switch
        {
            FactTables.Rates => RateKeysNewestFirst(key).Take(1),
            FactTables.Regions => Facts
                .Keys(table)
                .Where(member => Facts.On(day, table, member).Any(row => row["product"] == key)),
            FactTables.Links or FactTables.Applications when key == EveryRow => Facts.Keys(table),
            FactTables.PlatformCosts when key == CostsDue => CostBook.Bills.Select(bill => bill.Cost.Id),
            FactTables.Members => Facts.Keys(table),
            _ => [key],
        };

    /// <summary>Choice: a rate counts if it is from this day or an earlier one, and not older than <see cref="RateAgeDays"/>.</summary>
    private IEnumerable<string> RateKeysNewestFirst(string currency) =>
        Enumerable
            .Range(0, RateAgeDays + 1)
            .Select(age => FactTables.RateKey(currency, day.PlusDays(-age)))
            .Where(dated => Facts.On(day, FactTables.Rates, dated).Count > 0);

    private readonly record struct Question(string Table, string Key);
}
