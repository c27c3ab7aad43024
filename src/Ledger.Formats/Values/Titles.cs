using System.Text.RegularExpressions;

namespace Ledger.Formats.Values;

/// <summary>Finds what the prose above or below a table says about its times and units.</summary>
internal static partial class Titles
{
    /// <summary>Lists the zones that a text names for the table. That of a time in the text itself is not one.</summary>
    public static List<ClockZone> ZonesStatedIn(string text) => ZonesIn(text, ofOwnTimes: false);

    /// <summary>Lists the zones that follow a time in the text, as in <c>Exported at 10:00 UTC</c>.</summary>
    public static List<ClockZone> ZonesOfTimesIn(string text) => ZonesIn(text, ofOwnTimes: true);

    /// <summary>Lists the units in a text such as <c>Prices in PLN</c> or <c>Flows [kW]</c>.</summary>
    public static List<Unit> UnitsIn(string text) =>
        [
            .. UnitWord()
                .Matches(text)
                .Select(match => Unit.Find(match.Groups["unit"].Value.TrimEnd('.')))
                .OfType<Unit>()
                .Where(IsUnmistakable),
        ];

    // The codes of some currencies are also words.
    private static bool IsUnmistakable(Unit unit) =>
        unit.Measure != Measure.Money || unit.Text is not ("all" or "All" or "ALL" or "try" or "gel" or "ft" or "ct");

    private static List<ClockZone> ZonesIn(string text, bool ofOwnTimes) =>
        [
            .. ZoneWord()
                .Matches(text)
                .Where(match => match.Groups["time"].Success == ofOwnTimes)
                .Select(match => ClockZone.Find(match.Groups["zone"].Value))
                .OfType<ClockZone>()
                .Distinct(),
        ];

    [GeneratedRegex(
        @"(?<time>[0-9]:[0-9]{2}\s?)?(?<![\p{L}/]|\b(?i:not|nicht|non|pas|kein)( in| en)? )(?<zone>(?i:UTC|GMT)(\s?[-+−]\s?[0-9]{1,2}(:?[0-9]{2})?)?|(?i:[CE]ES?T(/[CE]EST)?|MES?Z(/MESZ)?)|WET(/WEST)?|Europe/[A-Za-z_]+|(?i:local time|market time|Ortszeit|heure locale))(?![\p{L}0-9])",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex ZoneWord();

    [GeneratedRegex(
        @"(?<unit>[\p{L}\p{Sc}]+\s?/\s?[kKMGm][wW][hH]?(/h)?)\b|(\b(?i:in|en|currency|währung|devise|units?|einheit|unité)\b\s?[:=]?\s*|[(\[])(?<unit>[\p{L}\p{Sc}]+)(?![\p{L}\p{Sc}0-9]|\s?/)|(?<![0-9]\s?)\b(?<unit>PLN|GBP|CZK|DKK|NOK|SEK|CHF|HUF|RON|BGN|kWh?|GWh?)\b(?!\s?/)",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex UnitWord();
}
