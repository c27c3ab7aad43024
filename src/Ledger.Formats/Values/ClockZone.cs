using System.Text.RegularExpressions;
using Ledger.Formats.Faults;

namespace Ledger.Formats.Values;

/// <summary>The zone of times that have no offset.</summary>
/// <param name="Name">It is spelled as the option takes it.</param>
public sealed partial record ClockZone(string Name, DateTimeZone Zone)
{
    public static ClockZone Utc { get; } = new("UTC", DateTimeZone.Utc);

    public static ClockZone Market { get; } = new("market", MarketTime.Zone);

    public static ClockZone Eastern => field ??= Iana("Europe/Helsinki")!;

    public static ClockZone Western => field ??= Iana("Europe/Lisbon")!;

    /// <summary>Finds the zone that a heading, a title or a person names. There, <c>CET</c> includes summer time.</summary>
    public static ClockZone? Find(string text) =>
        text.Replace(" ", "").ToUpperInvariant() switch
        {
            "UTC" or "GMT" or "Z" or "ZULU" or "UTC+0" => Utc,
            "MARKET" or "MARKETTIME" or "LOCAL" or "LOCALTIME" or "ORTSZEIT" or "LOKAL" or "HEURELOCALE" => Market,
            "CET" or "CEST" or "CET/CEST" or "CE(S)T" or "MEZ" or "MESZ" or "MEZ/MESZ" or "HEC" => Market,
            "EET" or "EEST" or "EET/EEST" or "OEZ" => Eastern,
            "WET" or "WEST" or "WET/WEST" or "BST" or "GMT/BST" => Western,
            var other when OffsetFromUtc().Match(other) is { Success: true } offset => Fixed(offset),
            _ => IanaName().IsMatch(text) ? Iana(text) : null,
        };

    /// <exception cref="RefusedException">There is no such zone.</exception>
    public static ClockZone Named(string text) =>
        Find(text)
        ?? throw new RefusedException(
            new TypedValueRefused(new UnreadableValue(Excerpt.From(text), ExpectedValue.Zone))
        );

    private static ClockZone Fixed(Match offset)
    {
        var seconds =
            int.Parse(offset.Groups["hours"].Value) * 3600 + int.Parse($"0{offset.Groups["minutes"].Value}") * 60;
        var zone = DateTimeZone.ForOffset(Offset.FromSeconds(offset.Groups["sign"].Value == "+" ? seconds : -seconds));
        return zone == DateTimeZone.Utc ? Utc : new(zone.Id, zone);
    }

    private static ClockZone? Iana(string name) =>
        DateTimeZoneProviders.Tzdb.Ids.FirstOrDefault(id => id.Equals(name, StringComparison.OrdinalIgnoreCase))
            is { } id
            ? new(id, DateTimeZoneProviders.Tzdb[id])
            : null;

    [GeneratedRegex("^(UTC|GMT)(?<sign>[-+−])(?<hours>0?[0-9]|1[0-4])(:?(?<minutes>[0-5][0-9]))?$")]
    private static partial Regex OffsetFromUtc();

    [GeneratedRegex(
        "^(Africa|America|Arctic|Asia|Atlantic|Australia|Etc|Europe|Indian|Pacific)/[-+/A-Za-z0-9_]+$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex IanaName();
}
