using System.Text.RegularExpressions;
using Ledger.Formats.Faults;

namespace Ledger.Formats.Values;

/// <summary>
/// Finds areas by the names that published files have for them: <c>BZN|FI</c>, <c>France (FR)</c>, <c>DE(50Hertz)</c>,
/// <c>NL BZN</c>, <c>Oslo</c>.
/// </summary>
internal static partial class PublishedNames
{
    public static Area? FindPublished(this Names names, string text)
    {
        if (names.FindArea(text) is { } exact)
            return exact;
        var name = WithoutType(text);
        return names.FindArea(name)
            ?? names.FindArea(PlatformZones.KeyOf(name))
            ?? (PlatformZones.FindCode(name) is { } code ? names.FindArea(code) : null);
    }

    /// <exception cref="FaultException">There is no such area.</exception>
    public static Area Published(this Names names, string text, string? column) =>
        names.FindPublished(text) ?? names.AreaNamed(WithoutType(text), column);

    /// <summary>Gives the usual name of a zone whose values are passed over. For any other text it gives null.</summary>
    public static string? FindPassedOver(this Names names, string text) =>
        names.FindPublished(text) is null ? PlatformZones.FindUnsettled(WithoutType(text)) : null;

    /// <summary>Leaves out the type of area, and the name of a country before its code.</summary>
    private static string WithoutType(string text) =>
        Name()
            .Match(Names.Visible(text))
            .Groups["code"]
            .Value.Replace("IT-Z-", "IT-", StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(
        @"^([A-Za-z]{3} ?[|:] ?)?(.+ \((?<code>[A-Z]{2})\)|(?<code>.*?)( (BZN|BZA?|CTA|CA|CTY|MBA|IBA|IPA|SCA|LFA|LFB))?)$",
        RegexOptions.Singleline
    )]
    private static partial Regex Name();
}
