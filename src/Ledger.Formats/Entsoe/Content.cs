using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Values;

namespace Ledger.Formats.Entsoe;

/// <summary>Says what the TimeSeries of one kind of document mean.</summary>
internal abstract class Content
{
    protected const string NettingArea = "10Y1001C--00119X";

    private static readonly string[] Platforms =
    [
        NettingArea,
        "10Y1001C--00085O",
        "10Y1001C--00090V",
        "10Y1001C--00031A",
        "10Y1001A1001A91G",
    ];

    private readonly NumberReader _numbers = NumberReader.ForXml();

    public Intake Intake { get; set; } = null!;

    /// <summary>The document's own Reason follows its series, so it is known only when they have been read.</summary>
    public string? Reason { get; set; }

    /// <returns>
    /// A function that takes each Point and says whether it had a value, or null to pass the series over.
    /// </returns>
    public abstract Func<Point, bool>? Open(Fields series);

    /// <summary>Tells whether the Points become facts, which an import holds in memory, and not series.</summary>
    public virtual bool GivesFacts => false;

    public virtual void Finish() { }

    /// <summary>Opens a series, unless it is about a zone that is no area of the settlement.</summary>
    public Func<Point, bool>? OpenUnlessPassedOver(Fields series)
    {
        try
        {
            return Open(series);
        }
        catch (DeclinedException declined) when (declined.Cause is PartsPassedOver zone)
        {
            return Skip(zone.Cause, zone.Term);
        }
    }

    /// <summary>Counts a series as passed over, and gives what <see cref="Open"/> returns for it.</summary>
    public Func<Point, bool>? Skip(PassOverCause cause, string? term = null)
    {
        Intake.PassOver(cause, FilePart.Series, term);
        return null;
    }

    /// <summary>Tells whether a code is a platform's virtual area.</summary>
    protected static bool IsPlatform(string? code) => Platforms.Contains(code);

    protected static Direction? DirectionOf(Fields fields) =>
        fields["flowDirection.direction", "direction"] switch
        {
            "A01" => Direction.Up,
            "A02" => Direction.Down,
            null or "A03" => null,
            var other => throw new FaultException(
                new UnknownDirectionCode(Excerpt.From(other)),
                "flowDirection.direction"
            ),
        };

    /// <summary>Finds the reserve that a process or business type names.</summary>
    protected static Product? ReserveOf(string? code) =>
        code switch
        {
            "A51" or "A67" or "A68" or "A96" => Product.Afrr,
            "A47" or "A58" or "A60" or "A61" or "A97" => Product.Mfrr,
            "A46" or "A98" => Product.Rr,
            _ => null,
        };

    /// <exception cref="DeclinedException">The series is about a zone that is passed over.</exception>
    protected Area AreaIn(Fields fields, params ReadOnlySpan<string> names)
    {
        var code = fields.Required(names);
        return Intake.Names.FindPassedOver(code) is { } zone
            ? throw new DeclinedException(new PartsPassedOver(FilePart.Series, PassOverCause.UnsettledZone, zone, 1))
            : Intake.Names.Published(code, names[0]);
    }

    protected Route RouteIn(Fields series, string from, string to)
    {
        return Intake.Landed(End(from, to), End(to, from), to);

        // The border of Burshtyn with a neighbour was all of Ukraine's, though its prices were not Ukraine's.
        Area End(string own, string other)
        {
            if (
                series[own] != PlatformZones.BurshtynEic
                || !Intake.Names.IsPassedOver(PlatformZones.BurshtynEic)
                || Intake.Names.FindPublished(series[other] ?? "") is not { Code: "SK" or "HU" or "RO" }
            )
                return AreaIn(series, own);
            Intake.Notice(new BurshtynTakenForUkraine());
            return Intake.Names.AreaNamed("UA", own);
        }
    }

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
            _ => throw new FaultException(
                new NotOneOfChoices(Excerpt.From(unit), ["MAW", "KWT", "MWH", "KWH", "GWH"]),
                Unit
            ),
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
            throw new FaultException(new PriceNotPerMwh(Excerpt.From(unit)), "price_Measure_Unit.name");
        var currency = series.Required("currency_Unit.name");
        if (currency.Length != 3 || !currency.All(char.IsAsciiLetterUpper))
            throw new FaultException(
                new UnreadableValue(Excerpt.From(currency), ExpectedValue.Currency),
                "currency_Unit.name"
            );
        return point =>
            Number(point, Bounds.Price, element) is { } micros
                ? Reading.Of(micros, label: currency == "EUR" ? null : currency)
                : null;
    }

    protected bool Add(SeriesKey key, Point point, Reading? reading)
    {
        if (reading is { } value)
            Intake.AddValue(Intake.Series[key], point.Start, point.End, value, point.Fields.Line, point.StepSeconds);
        return reading is not null;
    }

    protected Func<Point, bool> Into(SeriesKey key, Func<Point, Reading?> read) =>
        point => Add(key, point, read(point));

    protected Func<Point, bool> Netted(SeriesKind kind, Area area, Func<Point, Reading?> read) =>
        Into(new(kind, Area: area), point =>
            read(point) is var volume && volume?.Numerator < 0
                ? throw new FaultException(new NegativeNettedVolume(), "quantity")
                : volume
        );
}
