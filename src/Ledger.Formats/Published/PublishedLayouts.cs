using Ledger.Formats.Faults;
using Ledger.Formats.Sheets;

namespace Ledger.Formats.Published;

/// <summary>Knows the published tables, and which of them a header may belong to.</summary>
internal static class PublishedLayouts
{
    private const int MostHeadingsListed = 12;

    private static readonly Table[] Fixed =
    [
        new BulkFlows(),
        new BulkPrices(),
        new EnerginetPrices(),
        new EcbObservations(),
    ];

    public static IEnumerable<Table> For(string[] header) =>
        Fixed.Concat(new[] { PageExport.For(header), PicassoPrices.For(header), EcbRates.For(header) }.OfType<Table>());

    /// <summary>Says what a file is, if its publisher is known. It is meant for a header that fits no table.</summary>
    public static Message? Unread(string[] header)
    {
        if (KindOf(header) is not { } kind)
            return null;
        TextList listed = [.. header.Take(MostHeadingsListed).Select(heading => Excerpt.From(heading))];
        return new UnusedPublication(kind, listed, header.Length - listed.Count);
    }

    private static PublicationKind? KindOf(string[] header)
    {
        var bare = Array.ConvertAll(header, Table.Bare);
        if (bare.Contains("resolutioncode"))
            return PublicationKind.BulkFile;
        if (bare.Intersect(["hourutc", "timeutc", "minutes5utc", "minutes1utc"]).Any())
            return PublicationKind.EnerginetDataset;
        if (header.Any(PageExport.IsTime) && header.Any(heading => heading.Contains('[') || heading.Contains("MW")))
            return PublicationKind.PageExport;
        return null;
    }
}
