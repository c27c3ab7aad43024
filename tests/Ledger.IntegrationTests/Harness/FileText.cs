using System.IO.Compression;
using System.Text;
using UglyToad.PdfPig;

namespace Ledger.IntegrationTests.Harness;

/// <summary>Reads all the text that a person could find in a file.</summary>
public static class FileText
{
    /// <summary>It looks into PDFs and zips, and so into workbooks too.</summary>
    public static string Of(byte[] file)
    {
        if (file.AsSpan().StartsWith("%PDF"u8))
            return string.Join('\n', PagesOf(file));
        if (!file.AsSpan().StartsWith("PK"u8))
            return Encoding.UTF8.GetString(file);

        using var zip = new ZipArchive(new MemoryStream(file));
        return string.Join('\n', zip.Entries.Select(entry => $"{entry.FullName}\n{Of(BytesOf(entry))}"));
    }

    /// <summary>Gives the words of each page, with one space between them. The reader shares no code with our writer.</summary>
    public static List<string> PagesOf(byte[] pdf)
    {
        using var document = PdfDocument.Open(pdf, ParsingOptions.LenientParsingOff);
        return
        [
            .. document
                .GetPages()
                .Select(page =>
                    string.Join(
                        ' ',
                        page.GetWords()
                            .Where(word => !string.IsNullOrWhiteSpace(word.Text))
                            .OrderByDescending(word => (int)word.Letters[0].StartBaseLine.Y)
                            .ThenBy(word => (int)word.Letters[0].StartBaseLine.X)
                            .Select(word => word.Text)
                    )
                ),
        ];
    }

    public static byte[] BytesOf(ZipArchiveEntry entry)
    {
        using var bytes = new MemoryStream();
        using var stream = entry.Open();
        stream.CopyTo(bytes);
        return bytes.ToArray();
    }
}
