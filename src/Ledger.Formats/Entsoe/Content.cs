using Ledger.Domain.Rules.Netting;
using Ledger.Formats.Importing;
using Ledger.Formats.Published;
using Ledger.Formats.Tables;

namespace Ledger.Formats.Entsoe;

/// <summary>What the TimeSeries of one kind of document mean.</summary>
internal abstract class Content
{
    protected const string NettingArea = "10Y1001C--00119X";

    private static readonly string[] Platforms =
    [
        NettingArea,
        "10Y1001C--00085O",
        "10Y1001C--00090V",
        "10Y1001C--00031A",
    ];

    private readonly NumberReader _numbers = XmlCursor.Numbers();

    public Intake Intake { get; set; } = null!;

    /// <summary>The document's own, which follows its series.</summary>
    public string? Reason { get; set; }

    /// <returns>What takes the series' Points, and says of each whether it had a value. None to pass the series over.</returns>
    public abstract Func<Point, bool>? Open(Fields series);

    public virtual void Finish() { }

    public Func<Point, bool>? Skip(string why)
    {
        Intake.PassOver(why, "series");
        return null;
    }

    /// <summary>Whether a code is a platform's virtual area.</summary>
    protected static bool IsPlatform(string? code) => Platforms.Contains(code);

    protected static Direction? DirectionOf(Fields fields) =>
        fields["flowDirection.direction"] switch
        {
            "A01" => Direction.Up,
            "A02" => Direction.Down,
            null or "A03" => null,
            var other => throw new FaultException(
                $"{Remarks.Quote(other)} is not A01 (up), A02 (down) or A03 (both)",
                "flowDirection.direction"
            ),
        };

    /// <summary>The reserve that a process or business type names.</summary>
    protected static Product? ReserveOf(string? code) =>
        code switch
        {
            "A51" or "A67" or "A68" or "A96" => Product.Afrr,
            "A47" or "A58" or "A60" or "A61" or "A97" => Product.Mfrr,
            "A46" or "A98" => Product.Rr,
            _ => null,
        };

    protected Area AreaIn(Fields fields, params ReadOnlySpan<string> names) =>
        Intake.Names.Published(fields.Required(names), names[0]);

    protected Route RouteIn(Fields series, string from, string to) =>
        Intake.Landed(AreaIn(series, from), AreaIn(series, to), to);

    protected long? Number(Point point, Bounds bounds, params ReadOnlySpan<string> names) =>
        point.Fields[names] is { } text ? bounds.Check(_numbers.Read(text, names[0]), names[0]) : null;

    /// <summary>Reads a quantity as a power, whether its unit is one or an energy.</summary>
    protected Func<Point, Reading?> Power(Fields series, string element = "quantity")
    {
        const string Unit = "quantity_Measure_Unit.name";
        var unit = series.Required(
            Unit,
            "quantity_Measurement_Unit.name",
            "measurement_Unit.name",
            "measure_Unit.name"
        );
        var (factor, isEnergy) = unit switch
        {
            "MAW" => (1m, false),
            "KWT" => (0.001m, false),
            "MWH" => (1m, true),
            "KWH" => (0.001m, true),
            "GWH" => (1000m, true),
            _ => throw new FaultException($"{Remarks.Quote(unit)} is not MAW, KWT, MWH, KWH or GWH", Unit),
        };
        return point =>
            Number(point, Bounds.Energy, element) is not { } given ? null
            : Micros.From(Micros.ToDecimal(given) * factor) is var micros && isEnergy
                ? Bounds.PowerOf(Bounds.Energy.Check(micros, element), point.StepSeconds, element)
            : new Reading(Bounds.Power.Check(micros, element));
    }

    /// <summary>Reads a price per MWh, in its own currency.</summary>
    protected Func<Point, Reading?> Price(Fields series, string element)
    {
        if (
            series[
                "energyPrice_Measure_Unit.name",
                "energyPrice_Measurement_Unit.name",
                "price_Measure_Unit.name",
                "price_Measurement_Unit.name"
            ]
            is { } unit
                and not "MWH"
        )
            throw new FaultException(
                $"the price is per {Remarks.Quote(unit)}, and not per MWH",
                "price_Measure_Unit.name"
            );
        var currency =
            series.Required("currency_Unit.name") is { Length: 3 } code && code.All(char.IsAsciiLetterUpper)
                ? code
                : throw new FaultException("this is not a currency code", "currency_Unit.name");
        return point =>
            Number(point, Bounds.Price, element) is { } micros
                ? Reading.Of(micros, label: currency == "EUR" ? null : currency)
                : null;
    }

    protected bool Add(SeriesKey key, Point point, Reading? reading)
    {
        if (reading is { } value)
            Intake.Series[key].Add(point.Start, point.End, value, point.Fields.Line);
        return reading is not null;
    }

    protected Func<Point, bool> Into(SeriesKey key, Func<Point, Reading?> read) =>
        point => Add(key, point, read(point));

    protected Func<Point, bool> Netted(SeriesKind kind, Area area, Func<Point, Reading?> read) =>
        Into(new(kind, Area: area), point =>
            read(point) is var volume && volume?.Numerator < 0
                ? throw new FaultException("a netted volume cannot be negative", "quantity")
                : volume
        );
}
