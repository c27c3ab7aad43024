using System.Text;
using Ledger.Formats.Collecting;
using Ledger.Formats.Files;
using Ledger.Formats.Values;

namespace Ledger.UnitTests.Formats;

/// <summary>Writes a synthetic market of one day as some person might: in a random shape, language, unit, zone and kind of file.</summary>
internal sealed class RandomLayout
{
    private static readonly LocalDate[] Days = [new(2025, 6, 2), new(2025, 1, 13), new(2025, 3, 30), new(2025, 10, 26)];

    private readonly Random _random;
    private readonly bool _isFlows;
    private readonly string[] _places;
    private readonly List<Interval> _periods;
    private readonly decimal[][] _values;
    private readonly int _language;
    private readonly bool _hasComma;
    private readonly bool _hasThousands;
    private readonly string _negative;
    private readonly string _datePattern;
    private readonly ClockZone _zone;
    private readonly (string Name, decimal Factor) _unit;

    public RandomLayout(int seed)
    {
        _random = new(seed);
        _isFlows = Pick(true, false);
        _places = _isFlows ? ["FR>ES", "DK1>DE-TENNET"] : ["FR", "DE-LU"];
        _zone = Pick(ClockZone.Market, ClockZone.Market, ClockZone.Utc, ClockZone.Eastern);

        var (day, minutes) = (Pick(Days), Pick(15, 60, 60));
        var (start, end) = (
            _zone.Zone.AtStartOfDay(day).ToInstant(),
            _zone.Zone.AtStartOfDay(day.PlusDays(1)).ToInstant()
        );
        var step = Duration.FromMinutes(minutes);
        _periods =
        [
            .. Enumerable
                .Range(0, (int)((end - start).BclCompatibleTicks / step.BclCompatibleTicks))
                .Select(index => new Interval(start + step * index, start + step * (index + 1))),
        ];

        // Whole thousands and three decimals are the numbers that are most easily mistaken for each other.
        var scale = Pick(1m, 0.001m, 0.01m);
        _values = [.. _places.Select(_ => _periods.Select(_ => _random.Next(-2_000, 9_000) * scale).ToArray())];

        _language = _random.Next(3);
        _hasComma = _language > 0 ^ (_random.Next(5) == 0);
        _hasThousands = Pick(true, false);
        _negative = Pick("-{0}", "-{0}", "{0}-", "({0})", "–{0}");
        _datePattern = Pick("uuuu-MM-dd", "dd.MM.uuuu", "dd/MM/uuuu", "MM/dd/uuuu", "dd.MM.yy", "d MMM uuuu");
        _unit = _isFlows
            ? Pick(("MW", 1m), ("kW", 1_000m), ("GW", 0.001m), ("MWh", minutes / 60m), ("kWh", minutes * 1_000m / 60))
            : Pick(("EUR/MWh", 1m), ("€/MWh", 1m), ("ct/kWh", 0.1m), ("EUR/kWh", 0.001m));
    }

    private enum TimeShape
    {
        Offsets,
        StartAndEnd,
        DateAndClocks,
        Interval,
        Number,
        StartOnly,
    }

    /// <summary>The same market in the ledger's own table.</summary>
    public string Clean =>
        (_isFlows ? "product,from,to,start,end,mw\n" : "product,area,start,end,price\n")
        + string.Concat(
            from place in _places.Index()
            from period in _periods.Index()
            select $"rr,{place.Item.Replace('>', ',')},{period.Item.Start.Iso()},{period.Item.End.Iso()},{_values[place.Index][period.Index]}\n"
        );

    /// <summary>Gives the file, the options that its sender would pass on, and its text for the message of a failure.</summary>
    public (InputFile File, ReadOptions Options, string Text) Write()
    {
        var (shape, width, zoneIn, unitIn) = (
            Pick(Enum.GetValues<TimeShape>()),
            _random.Next(4),
            _random.Next(3),
            _random.Next(3)
        );
        var isWideByTime = width == 3;
        var zoneText =
            _zone == ClockZone.Market ? "CET/CEST"
            : _zone == ClockZone.Utc ? "UTC"
            : "EET";
        var unitSuffix =
            unitIn == 0 && !isWideByTime ? Pick($" [{_unit.Name}]", $" ({_unit.Name})", $" in {_unit.Name}") : "";
        var value = _isFlows ? Word("Flow", "Wert", "Flux") : Word("Price", "Preis", "Prix");
        string[] timeHeadings = isWideByTime ? [Word("Date", "Datum", "Jour")] : TimeHeadings(shape);
        var zoneSuffix = zoneIn == 0 ? $" ({zoneText})" : "";
        var hasProduct = Pick(true, false);

        List<string> header =
        [
            .. hasProduct ? [Word("Product", "Produkt", "Produit")] : Array.Empty<string>(),
            .. timeHeadings.Select(heading => heading + zoneSuffix),
        ];
        var keyCount = header.Count;
        header.AddRange(
            width switch
            {
                2 => _places.Select(place => place + unitSuffix),
                3 => [PlaceHeading(), .. Enumerable.Range(1, _periods.Count).Select(number => $"{number}")],
                _ => [PlaceHeading(), value + unitSuffix],
            }
        );

        var hasUnitRow = unitIn == 1 && !isWideByTime;
        List<object?[]> rows = [];
        if (zoneIn == 1)
            rows.Add([$"{Word("All times in", "Alle Zeiten in", "Heures en")} {zoneText}"]);
        if (unitSuffix == "" && !hasUnitRow)
            rows.Add([$"{value} in {_unit.Name}"]);
        rows.Add([.. header]);
        if (hasUnitRow)
            rows.Add([.. header.Select((_, index) => index >= keyCount + (width == 2 ? 0 : 1) ? _unit.Name : null)]);

        var data = DataRows(shape, width);
        rows.AddRange(
            (Pick(true, false, false) ? Enumerable.Reverse(data) : data).Select(row =>
                hasProduct ? ["RR", .. row] : row
            )
        );
        if (Pick(true, false))
            rows.Add([Word("Total", "Summe", "Total"), .. new object?[header.Count - 2], 123m]);

        var options = new ReadOptions
        {
            Zone = zoneIn == 2 && _zone != ClockZone.Market ? _zone : null,
            Constants = hasProduct ? [] : new Dictionary<string, string> { ["product"] = "rr" },
        };
        // Only semicolons hint that a file in English has decimal commas, so no program writes it with another separator.
        var separator = _hasComma && _language == 0 ? ';' : Pick(';', ';', '\t', ',');
        var text = string.Join(
            "\r\n",
            rows.Select(row =>
                string.Join(
                    separator,
                    row.Select(cell =>
                        Spelled(cell) is var spelled && spelled.Contains(separator) ? $"\"{spelled}\"" : spelled
                    )
                )
            )
        );
        var bytes = _random.Next(4) switch
        {
            0 => SheetFiles.Xlsx(rows),
            1 => SheetFiles.Ods(rows),
            _ => Pick(Encoding.UTF8, Encoding.Unicode).GetBytes($"\uFEFF{text}"),
        };
        return (InputFile.Of("market", bytes), options, text);
    }

    private string PlaceHeading() => _isFlows ? Word("Border", "Grenze", "Frontière") : Word("Area", "Gebiet", "Zone");

    private string[] TimeHeadings(TimeShape shape) =>
        shape switch
        {
            TimeShape.Offsets or TimeShape.StartAndEnd =>
            [
                Word("Start", "Beginn", "Début"),
                Word("End", "Ende", "Fin"),
            ],
            TimeShape.DateAndClocks =>
            [
                Word("Date", "Datum", "Jour"),
                Word("From", "von", "de"),
                Word("To", "bis", "à"),
            ],
            TimeShape.Interval => [Word("Date", "Datum", "Jour"), Word("Period", "Zeitraum", "Période")],
            TimeShape.Number =>
            [
                Word("Date", "Datum", "Jour"),
                _periods.Count > 25 ? Word("QH", "Viertelstunde", "Quart d'heure") : Word("Hour", "Stunde", "Heure"),
            ],
            _ => [Word("Timestamp", "Zeit", "Horodate")],
        };

    private List<object?[]> DataRows(TimeShape shape, int width)
    {
        var (places, periods) = (Enumerable.Range(0, _places.Length), Enumerable.Range(0, _periods.Count));
        return width switch
        {
            0 => [.. from place in places from period in periods select Long(place, period)],
            1 => [.. from period in periods from place in places select Long(place, period)],
            2 =>
            [
                .. periods.Select(period =>
                    (object?[])[.. TimeCells(shape, period), .. places.Select(place => Value(place, period))]
                ),
            ],
            _ =>
            [
                .. places.Select(place =>
                    (object?[])
                        [
                            Local(_periods[0].Start).Date,
                            _places[place],
                            .. periods.Select(period => Value(place, period)),
                        ]
                ),
            ],
        };

        object?[] Long(int place, int period) => [.. TimeCells(shape, period), _places[place], Value(place, period)];
        object Value(int place, int period) => _values[place][period] * _unit.Factor;
    }

    private object[] TimeCells(TimeShape shape, int index)
    {
        var (start, end) = (Local(_periods[index].Start), Local(_periods[index].End));
        return shape switch
        {
            TimeShape.Offsets => [WithOffset(_periods[index].Start), WithOffset(_periods[index].End)],
            TimeShape.StartAndEnd => [start, end],
            TimeShape.DateAndClocks => [start.Date, start.TimeOfDay, end.TimeOfDay],
            TimeShape.Interval => [start.Date, $"{start:HH:mm} - {end:HH:mm}"],
            TimeShape.Number => [start.Date, $"{index + 1}"],
            _ => [start],
        };

        string WithOffset(Instant instant) => $"{instant.InZone(_zone.Zone).ToOffsetDateTime():G}";
    }

    private LocalDateTime Local(Instant instant) => instant.InZone(_zone.Zone).LocalDateTime;

    private string Spelled(object? cell) =>
        cell switch
        {
            decimal number => Spelled(number),
            LocalDate date => date.ToString(_datePattern, null),
            LocalTime time => time.ToString(_language == 2 ? "HH'h'mm" : "HH:mm", null),
            LocalDateTime time => $"{Spelled(time.Date)} {Spelled(time.TimeOfDay)}",
            _ => $"{cell}",
        };

    private string Spelled(decimal number)
    {
        var digits = Math.Abs(number).ToString(_hasThousands ? "#,0.#########" : "0.#########");
        if (_hasComma)
            digits = digits.Replace(',', _language == 2 ? '\u202F' : '_').Replace('.', ',').Replace('_', '.');
        return number < 0 ? string.Format(null, _negative, digits) : digits;
    }

    private string Word(params string[] languages) => languages[_language];

    private T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];
}
