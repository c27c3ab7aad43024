using System.Text.RegularExpressions;
using Ledger.Formats.Faults;

namespace Ledger.Formats.Values;

/// <summary>
/// Finds areas by the names that published files have for them: <c>BZN|FI</c>, <c>France (FR)</c>, <c>DE(50Hertz)</c>.
/// </summary>
internal static partial class PublishedNames
{
    private static readonly Dictionary<string, string> Aliases = new(StringComparer.OrdinalIgnoreCase)
    {
        ["UK"] = "GB",
        ["National Grid"] = "GB",
        ["10Y1001A1001A92E"] = "GB",
        ["DE(50Hertz)"] = "DE-50HERTZ",
        ["DE(Amprion)"] = "DE-AMPRION",
        ["DE(TenneT GER)"] = "DE-TENNET",
        ["DE(TenneT DE)"] = "DE-TENNET",
        ["DE(TransnetBW)"] = "DE-TRANSNETBW",
        ["IE(SEM)"] = "SEM",
        ["NIE"] = "NI",
    };

    public static Area? FindPublished(this Names names, string text) =>
        names.FindArea(text) ?? names.FindArea(CodeOf(text));

    /// <exception cref="FaultException">There is no such area.</exception>
    public static Area Published(this Names names, string text, string? column) =>
        names.FindArea(text) ?? names.AreaNamed(CodeOf(text), column);

    private static string CodeOf(string text)
    {
        var name = Name().Match(text).Groups["code"].Value.Replace("IT-Z-", "IT-");
        return Aliases.GetValueOrDefault(name, name);
    }

    [GeneratedRegex(@"^([A-Z]{3}[|:] ?)?(.+ \((?<code>[A-Z]{2})\)|(?<code>.*))$", RegexOptions.Singleline)]
    private static partial Regex Name();
}
