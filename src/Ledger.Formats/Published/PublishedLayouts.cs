using Ledger.Formats.Faults;
using Ledger.Formats.Headers;
using Ledger.Formats.Sheets;

namespace Ledger.Formats.Published;

/// <summary>Lists the layouts of publishers, and knows those of their files that hold nothing for the ledger.</summary>
public static class PublishedLayouts
{
    public const int FirstYearOfRates = EcbRates.FirstYear;

    private const int MostHeadingsListed = 12;

    internal static IReadOnlyList<Layout> All =>
        field ??= [
            .. PageExports.All,
            .. BulkFiles.All,
            .. NordicLayouts.All,
            .. ContinentalLayouts.All,
            .. EcbRates.All,
        ];

    /// <summary>Says what a file is, if its headings leave no doubt about its publisher. It is for a header that fits no layout.</summary>
    internal static Message? Unread(string[] header)
    {
        if (KindOf(header) is not { } kind)
            return null;

        TextList listed = [.. header.Take(MostHeadingsListed).Select(heading => Excerpt.From(heading))];
        return new UnusedPublication(kind, listed, header.Length - listed.Count);
    }

    private static PublicationKind? KindOf(string[] header)
    {
        var bare = header.Select(Table.Bare).ToHashSet();
        if (bare.Contains("product"))
            return null;
        if (bare.Contains("resolutioncode") && bare.Overlaps(["areatypecode", "outareatypecode", "mapcode"]))
            return PublicationKind.BulkFile;
        if (
            ((string[])["hour", "time", "minutes5", "minutes1"]).Any(time =>
                bare.Contains($"{time}utc") && bare.Contains($"{time}dk")
            )
        )
            return PublicationKind.EnerginetDataset;
        if (header.Any(PageExports.Time.Pattern!.IsMatch) && (bare.Contains("outarea") || header.Any(NamesTypeOfArea)))
            return PublicationKind.PageExport;
        if (
            bare.IsSupersetOf(["deliverystartcet", "deliveryendcet"])
            && header.Any(heading => heading.Contains("Position (MW)") || heading.Contains("Volume (MW)"))
        )
            return PublicationKind.NordPoolExport;
        if (
            bare.IsSupersetOf(["deliverystartcet", "deliveryendcet"])
            && header is [_, _, ['P', 'r', 'i', 'c', 'e', ' ', '(', ..]]
        )
            return PublicationKind.NordPoolWithoutArea;
        if (bare.IsSupersetOf(["datum", "zeitzone", "datenkategorie", "datentyp"]))
            return PublicationKind.Netztransparenz;
        return null;

        static bool NamesTypeOfArea(string heading) =>
            ((string[])["BZN|", "CTA|", "CTY|", "MBA|", "IBA|", "IPA|", "SCA|"]).Any(heading.Contains);
    }
}
