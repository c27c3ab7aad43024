using Ledger.Formats.Files;
using Ledger.Formats.Published;
using Ledger.Formats.Tables;

namespace Ledger.Formats.Importing;

/// <summary>Tells a document's format from its content.</summary>
internal static class Recognition
{
    private static readonly string[] ProseExtensions =
    [
        ".md",
        ".pdf",
        ".html",
        ".docx",
        ".png",
        ".jpg",
        ".sha256",
        ".sig",
    ];

    /// <summary>Whether it lay beside the data in a folder or an archive, and by its name is not data itself.</summary>
    public static bool IsProse(Document document)
    {
        var name = Path.GetFileName(document.Member ?? document.File.Name).ToLowerInvariant();
        return (document.File.IsIncidental || document.Member is not null)
            && (
                ProseExtensions.Contains(Path.GetExtension(name))
                || Path.GetFileNameWithoutExtension(name) is "readme" or "license"
            );
    }

    /// <exception cref="FaultException">It is nothing that the ledger reads.</exception>
    public static IReadable Of(Document document) => Of(document, TableCatalog.All, withPublished: true);

    /// <summary>The document as one of some tables.</summary>
    public static IReadable TableIn(Document document, IReadOnlyList<Table> tables) =>
        Of(document, tables, withPublished: false);

    private static IReadable Of(Document document, IReadOnlyList<Table> tables, bool withPublished)
    {
        var encoding = TextDecoding.Detect(document);
        using var text = TextDecoding.Open(document, encoding);
        var buffer = new char[1 << 16];
        var start = new string(buffer, 0, text.ReadBlock(buffer));
        return start.TrimStart() switch
        {
            "" => throw new FaultException("the file is empty"),
            ['P', 'K', '\x03', ..] => throw new FaultException("this is an Office document. Save the table as CSV"),
            _ when start.Contains('\0') => throw new FaultException("this is neither text nor a zip or gzip archive"),
            ['{' or '[', ..] when withPublished => new EnerginetTransmissionLines(document, encoding),
            ['<', ..] => throw new FaultException("this is XML, which is not a format that the ledger reads"),
            _ => CsvTable.Recognise(document, encoding, start, tables),
        };
    }
}
