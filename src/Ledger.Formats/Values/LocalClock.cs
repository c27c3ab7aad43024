using Ledger.Formats.Faults;

namespace Ledger.Formats.Values;

/// <summary>Turns what a clock shows into an instant.</summary>
internal sealed class LocalClock
{
    private const int DaySeconds = 86_400;

    private KnownOffset _last;

    public static bool HasOffset(ClockZone zone, long unix, int offsetSeconds) =>
        zone.Zone.GetUtcOffset(Instant.FromUnixTimeSeconds(unix)).Seconds == offsetSeconds;

    /// <param name="localSeconds">The clock's time, in seconds since it showed the start of 1970.</param>
    /// <param name="isEnd">An interval may end at 02:00 on the day when that hour is skipped.</param>
    /// <exception cref="FaultException">The clock skips that time.</exception>
    public Moment Place(long localSeconds, ClockZone zone, bool isEnd, string? column)
    {
        var unix = localSeconds - _last.Offset;
        if (ReferenceEquals(zone, _last.Zone) && unix >= _last.From && unix < _last.To)
            return new(unix, unix);

        var local = Instant.FromUnixTimeSeconds(localSeconds).InUtc().LocalDateTime;
        var mapping = zone.Zone.MapLocal(local);
        var (early, late) = (mapping.EarlyInterval, mapping.LateInterval);
        if (mapping.Count == 1)
            _last = new(
                zone,
                early.HasStart ? early.Start.ToUnixTimeSeconds() + DaySeconds : long.MinValue,
                early.HasEnd ? early.End.ToUnixTimeSeconds() - DaySeconds : long.MaxValue,
                early.WallOffset.Seconds
            );
        if (mapping.Count > 0)
            return new(localSeconds - early.WallOffset.Seconds, localSeconds - late.WallOffset.Seconds);

        return isEnd && local == early.IsoLocalEnd
            ? new(early.End.ToUnixTimeSeconds(), early.End.ToUnixTimeSeconds())
            : throw new FaultException(new SkippedTime(local.Date, local.Hour, local.Minute, zone.Name), column);
    }

    /// <summary>Remembers a span of time, in seconds since 1970, in which a zone has one offset.</summary>
    private readonly record struct KnownOffset(ClockZone? Zone, long From, long To, int Offset);
}

/// <summary>What follows a time to give its offset.</summary>
/// <param name="Region">A label such as <c>CET</c> is right in this zone for only a part of the year.</param>
internal sealed record ZoneLabel(int OffsetSeconds, ClockZone? Region = null, bool IsSummer = false)
{
    /// <param name="text">It is empty, or a label that <see cref="TimeSpelling"/> has matched.</param>
    public static ZoneLabel? Of(string text) =>
        text.ToUpperInvariant() switch
        {
            "" => null,
            "Z" or "UTC" or "GMT" => new(0),
            "WET" => new(0, ClockZone.Western),
            "WEST" or "BST" => new(3600, ClockZone.Western, IsSummer: true),
            "CET" or "MEZ" => new(3600, ClockZone.Market),
            "CEST" or "MESZ" => new(7200, ClockZone.Market, IsSummer: true),
            "EET" => new(7200, ClockZone.Eastern),
            "EEST" => new(10_800, ClockZone.Eastern, IsSummer: true),
            var other => OfOffset(other[other.IndexOfAny(['+', '-'])..]),
        };

    private static ZoneLabel OfOffset(string offset) =>
        new(
            (offset[0] == '-' ? -1 : 1)
                * (
                    int.Parse(offset[1..Math.Min(offset.Length, 3)]) * 3600
                    + (offset.Length > 3 ? int.Parse(offset[^2..]) * 60 : 0)
                )
        );
}
