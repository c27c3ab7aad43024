using System.Text.RegularExpressions;
using Ledger.Formats.Importing;

namespace Ledger.Formats.Published;

/// <summary>The names that published files have for areas: <c>BZN|FI</c>, <c>France (FR)</c>, <c>DE(50Hertz)</c>.</summary>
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

    /// <summary>The route of a published flow, with a notice where a bidding zone is taken for one of its areas.</summary>
    public static Route Landed(this Intake intake, Area from, Area to, string? column)
    {
        var route = intake.Names.Landed(new(from, to));
        if (route != new Route(from, to))
            intake.Remarks.Notice(
                $"{intake.Document}: {new Border(from, to)} is recorded as {route.Border}, the only such border of that zone"
            );
        return route.From != route.To
            ? route
            : throw new FaultException($"a border needs two areas, but both are {to}", column);
    }

    private static string CodeOf(string text)
    {
        var name = Name().Match(text).Groups["code"].Value.Replace("IT-Z-", "IT-");
        return Aliases.GetValueOrDefault(name, name);
    }

    [GeneratedRegex(@"^([A-Z]{3}[|:] ?)?(.+ \((?<code>[A-Z]{2})\)|(?<code>.*))$", RegexOptions.Singleline)]
    private static partial Regex Name();
}
