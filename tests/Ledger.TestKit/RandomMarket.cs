namespace Ledger.TestKit;

/// <summary>A row of an input table. One with an interval can be cut into equal-valued pieces.</summary>
public sealed record MarketRow(string Header, string Cells, Interval? Interval = null)
{
    /// <summary>Gets a cell. It is null if the row's table has no such column.</summary>
    public string? this[string column] =>
        Array.IndexOf(Header.Split(','), column) is var index and >= 0 ? ToString().Split(',')[index] : null;

    /// <summary>Gives the row with another cell in a column, which must not be one of its interval.</summary>
    public MarketRow With(string column, object value)
    {
        var cells = Cells.Split(',');
        cells[Array.IndexOf(Header.Split(','), column)] = $"{value}";
        return this with { Cells = string.Join(',', cells) };
    }

    public override string ToString() => Interval is { } time ? $"{Cells},{time.Start.Iso()},{time.End.Iso()}" : Cells;
}

/// <summary>A seeded, synthetic hour of a small market, with every product and without gaps.</summary>
public sealed class RandomMarket
{
    public const string Flows = "product,from,to,mw,mw_received,start,end";
    public const string Prices = "product,area,direction,price,currency,start,end";

    private static readonly string[] Areas = ["DE-TENNET", "DK1", "DK2", "NL", "NO2", "PL", "SE4"];
    private static readonly string[] Borders =
    [
        "DE-TENNET,DK1",
        "DK1,DK2",
        "NL,DE-TENNET",
        "NO2,NL",
        "SE4,DE-TENNET",
        "SE4,PL",
        "DK2,SE4",
    ];
    private static readonly string[] Links = ["DK1,DK2", "NO2,NL", "SE4,PL"];

    private readonly Random _random;
    private readonly Instant _start;

    /// <param name="day">By default a day of 2023 or 2025, so that netting settles per quarter-hour or per cycle.</param>
    public RandomMarket(int seed, LocalDate? day = null)
    {
        _random = new(seed);
        Day = day ?? new LocalDate(seed % 2 == 0 ? 2023 : 2025, 6, 2);
        _start = new MarketDay(Day).At(MarketTime.HourSeconds * _random.Next(1, 20));
        foreach (var border in Borders)
        {
            foreach (var (product, seconds) in new[] { ("afrr", 100), ("in", 180), ("mfrr-sa", 900), ("rr", 900) })
                AddSeries(Flows, $"{product},{border}", seconds, () => Flow(isLossy: border == "SE4,DE-TENNET"));
        }
        foreach (var area in Areas)
        {
            foreach (
                var (product, direction, seconds) in new[]
                {
                    ("afrr", "", 60),
                    ("in-value", "up", 300),
                    ("in-value", "down", 450),
                    ("mfrr-sa", "", 900),
                    ("rr", "", 900),
                    ("mfrr-da", "up", 900),
                    ("mfrr-da", "down", 900),
                    ("day-ahead", "", 3600),
                    ("regulating", "", 900),
                    ("imbalance", "", 300),
                }
            )
                AddSeries(Prices, $"{product},{area},{direction}", seconds, () =>
                    $"{Number(-80, 300)},{(area == "PL" && product != "rr" ? "PLN" : "")}"
                );
            AddSeries("area,demand_mw,start,end", area, 300, () => $"{Number(-200, 200)}");
        }
        foreach (var link in Links)
        {
            AddSeries(Flows, $"scheduled,{link}", 3600, () => Flow(isLossy: false));
            AddSeries(Flows, $"metered,{link}", 300, () => Flow(isLossy: false));
        }
        AddSeries("provider,receiver,mw_per_hz,frequency_hz,start,end", "SE4,PL", 450, () =>
            $"{Number(0, 400)},{50 + _random.Next(-90, 90) / 1000m}"
        );
        AddTerms();
    }

    public LocalDate Day { get; }

    public List<MarketRow> Rows { get; } = [];

    public List<string> Tables() => TablesOf(Rows);

    public static List<string> TablesOf(IEnumerable<MarketRow> rows) =>
        [.. rows.GroupBy(row => row.Header).Select(table => $"{table.Key}\n{string.Join('\n', table)}\n")];

    /// <summary>Some flows and prices as they are, and the same with other values.</summary>
    public (List<MarketRow> Old, List<MarketRow> New) Correction()
    {
        var old = Rows.Where(row => row.Header is Flows or Prices && _random.Next(12) == 0).ToList();
        return (
            old,
            old.ConvertAll(row =>
                row with
                {
                    Cells = $"{string.Join(',', row.Cells.Split(',')[..3])},{Number(-90, 90)},",
                }
            )
        );
    }

    private void AddTerms()
    {
        Rows.Add(new("currency,date,per_eur", $"PLN,{Day.PlusDays(-_random.Next(8)).Iso()},{Number(4, 5)}"));
        Rows.AddRange(
            "SVK TENNET-DE CABLE"
                .Split(' ')
                .Select(party => new MarketRow("area_a,area_b,party,share", $"SE4,DE-TENNET,{party},1/3"))
        );
        Rows.AddRange("DK1 DE-TENNET".Split(' ').Select(area => new MarketRow("region,area", $"NORTH,{area}")));
        for (var index = 0; index < 4; index++)
        {
            var (id, from) = ($"{Day.Iso()}-{index}", At(_random.Next(3000)));
            Rows.Add(
                new(
                    "id,from,to,start,end,requested_by,limit_mw,reason",
                    $"A-{id},{Pick(Borders)},{from.Iso()},{(from + Duration.FromSeconds(_random.Next(1, 1500))).Iso()},{Pick(["SVK", "TENNET-NL"])},0,Synthetic"
                )
            );
            Rows.Add(
                new(
                    "id,from,to,direction,activated_at,mw",
                    $"D-{id},{Pick(Borders)},{Pick(["up", "down"])},{At(_random.Next(2200)).Iso()},{Number(-90, 90)}"
                )
            );
        }
    }

    private void AddSeries(string header, string key, int seconds, Func<string> values)
    {
        for (var at = 0; at < MarketTime.HourSeconds; at += seconds)
            Rows.Add(new(header, $"{key},{values()}", new(At(at), At(at + seconds))));
    }

    private string Flow(bool isLossy)
    {
        var mw = _random.Next(6) == 0 ? 0 : Number(-400, 400);
        return $"{mw},{(isLossy ? $"{decimal.Round(mw * 0.97m, 6)}" : "")}";
    }

    /// <summary>Often round, so that remainders tie, and often with all six decimals.</summary>
    private decimal Number(int least, int most) =>
        _random.Next(least, most) + (_random.Next(2) == 0 ? 0 : _random.Next(1_000_000) / 1_000_000m);

    private string Pick(string[] choices) => choices[_random.Next(choices.Length)];

    private Instant At(int second) => _start + Duration.FromSeconds(second);
}
