using Ledger.Formats.Entsoe;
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
        ".xsd",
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

    /// <summary>The document or, of a workbook, each sheet that has a table.</summary>
    /// <param name="only">The one table to look for, in place of all that can be imported.</param>
    /// <exception cref="FaultException">It is nothing that the ledger reads.</exception>
    public static List<IReadable> Of(Document document, ReadOptions options, Remarks remarks, Table? only = null)
    {
        if (document.FirstBytes(4) is [(byte)'P', (byte)'K', 3, 4] or [0xD0, 0xCF, 0x11, 0xE0])
            return Workbook.Tables(document, remarks, only);

        var encoding = TextDecoding.Detect(document, options.Encoding);
        using var text = TextDecoding.Open(document, encoding);
        var buffer = new char[1 << 16];
        var start = new string(buffer, 0, text.ReadBlock(buffer));
        return
        [
            start.TrimStart() switch
            {
                "" => throw new FaultException("the file is empty"),
                ['%', 'P', 'D', 'F', ..] => throw new FaultException(
                    "this is a PDF, which has no table that can be read"
                ),
                _ when start.Contains('\0') => throw new FaultException(
                    "this is neither text, nor a workbook, nor a zip or gzip archive"
                ),
                ['{' or '[', ..] when only is null => JsonRecords.Recognise(document, encoding, start),
                ['<', ..] => XmlDocuments.Recognise(document, encoding, only as Reconciling.FiguresTable),
                _ => CsvTable.Recognise(document, encoding, start, only),
            },
        ];
    }
}
