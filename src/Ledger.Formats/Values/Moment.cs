using Ledger.Formats.Faults;

namespace Ledger.Formats.Values;

/// <summary>
/// A time as a file gives it, in seconds since 1970. Market time in the repeated autumn hour is two instants.
/// </summary>
public readonly record struct Moment(long Earlier, long Later, int Nanoseconds = 0)
{
    public bool IsAmbiguous => Earlier != Later;

    /// <exception cref="FaultException">The time is ambiguous.</exception>
    public long Certain(string? column) => IsAmbiguous ? throw Ambiguity(column) : Earlier;

    public FaultException Ambiguity(string? column) =>
        new(new AmbiguousTime(Instant.FromUnixTimeSeconds(Earlier), Instant.FromUnixTimeSeconds(Later)), column);

    /// <summary>Gives the interval that starts here and has that length.</summary>
    public MomentInterval Lasting(long seconds) => new(this, new(Earlier + seconds, Later + seconds));
}

/// <summary>An interval as a file gives it. Either end may be ambiguous.</summary>
public readonly record struct MomentInterval(Moment Start, Moment End);
