using Ledger.Formats.Faults;

namespace Ledger.Formats.Values;

/// <summary>
/// Says what an input may be. The limits lie far above real use, and keep every sum of the rules inside its type.
/// </summary>
public sealed record Bounds(decimal Least, decimal Most, string Unit)
{
    public const int LongestRowDays = 400;
    public const int LongestCode = 100;
    public const int LongestText = 2_000;
    public const long MostFileBytes = 64L << 30;

    /// <summary>
    /// The rows of one file may cross so many midnights. A few bytes could otherwise ask for centuries of events.
    /// </summary>
    public const int MostMidnights = 100_000;

    /// <summary>One import may have so many rows that are not series. Unlike series, they are held in memory.</summary>
    public const int MostFactRows = 1_000_000;

    public static readonly Bounds Power = new(-1_000_000, 1_000_000, "MW");
    public static readonly Bounds PositivePower = new(0, Power.Most, Power.Unit);
    public static readonly Bounds Energy = new(-1_000_000_000, 1_000_000_000, "MWh");
    public static readonly Bounds PositiveEnergy = new(0, Energy.Most, Energy.Unit);
    public static readonly Bounds Price = new(-100_000_000, 100_000_000, "per MWh");
    public static readonly Bounds Payment = new(-100_000_000, 100_000_000, "EUR");
    public static readonly Bounds Response = new(0, 1_000_000, "MW/Hz");
    public static readonly Bounds Frequency = new(45, 55, "Hz");
    public static readonly Bounds Rate = new(0.01m, 1_000_000, "per EUR");

    private readonly long _leastMicros = Micros.From(Least);
    private readonly long _mostMicros = Micros.From(Most);

    public long Check(long micros, string? column) =>
        micros < _leastMicros || micros > _mostMicros
            ? throw new FaultException(new BeyondBounds(Micros.ToDecimal(micros), Least, Most, Unit), column)
            : micros;

    /// <summary>Gives the even power that delivers an energy over its interval.</summary>
    public static Reading PowerOf(long mwhMicros, long seconds, string? column)
    {
        var power = Reading.Spread(mwhMicros, seconds);
        return Math.Abs(power.ToDecimal()) <= Power.Most
            ? power
            : throw new FaultException(new EnergyBeyondPower(Micros.ToDecimal(mwhMicros), seconds, Power.Most), column);
    }
}
