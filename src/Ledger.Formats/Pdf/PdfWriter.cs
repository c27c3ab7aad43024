using System.Text;
using System.Text.RegularExpressions;
using PdfSharp.Drawing;
using PdfSharp.Pdf;

namespace Ledger.Formats.Pdf;

/// <summary>Writes a printout as a PDF. The same printout gives the same bytes.</summary>
public static partial class PdfWriter
{
    /// <summary>All documents share PDFsharp's caches of fonts, so they are made one at a time.</summary>
    private static readonly Lock Turn = new();

    public static PdfFile Write(Printout printout)
    {
        lock (Turn)
        {
            using var type = new Typesetter();
            var pages = PageFlow.Lay(printout, type);
            using var document = new PdfDocument { Language = "en" };
            document.Options.CompressContentStreams = true;
            // PDFsharp copies the title into XML without escaping it.
            document.Info.Title = MarkupOrControl().Replace(printout.Title, " ");
            document.Info.Creator = "tso-ledger";
            document.Info.CreationDate = printout.Date.WholeSecond().ToDateTimeUtc();
            foreach (var page in pages)
                Draw(page, document.AddPage(), type);

            var texts = pages.SelectMany(page => page.Texts, (_, text) => text.Text);
            var content = Digest.Of(Encoding.UTF8.GetBytes(string.Join('\n', texts))).Hex;
            document.Internals.FirstDocumentID = document.Internals.SecondDocumentID = content[..16];
            using var output = new MemoryStream();
            document.Save(output);
            return new(WithoutChance(output.ToArray(), content), [.. type.MissingLetters]);
        }
    }

    private static void Draw(LaidPage laid, PdfPage page, Typesetter type)
    {
        (page.Width, page.Height) = (XUnit.FromPoint(PageFlow.PageWidth), XUnit.FromPoint(PageFlow.PageHeight));
        using var graphics = XGraphics.FromPdfPage(page);
        foreach (var rule in laid.Rules)
            graphics.DrawLine(
                new XPen(rule.IsStrong ? XColors.Black : XColors.LightGray, 0.5),
                PageFlow.Left,
                rule.Y,
                PageFlow.Right,
                rule.Y
            );
        foreach (var text in laid.Texts)
            graphics.DrawString(
                text.Text,
                type.FontOf(text.Face),
                text.Face.Ink,
                text.X,
                text.Baseline,
                text.IsAtRight ? XStringFormats.BaseLineRight : XStringFormats.BaseLineLeft
            );
    }

    /// <summary>
    /// PDFsharp gives random names to the subsets of fonts and to the metadata, and has no setting for them. They are
    /// replaced by names that follow from the content. Each keeps its length, so that no offset in the file moves.
    /// </summary>
    private static byte[] WithoutChance(byte[] file, string hash)
    {
        var tag = string.Concat(Convert.FromHexString(hash[..12]).Select(part => (char)('A' + part % 26)));
        var text = SubsetTag().Replace(Encoding.Latin1.GetString(file), tag);
        return Encoding.Latin1.GetBytes(MetadataId().Replace(text, $"{Guid.ParseExact(hash[..32], "N")}"));
    }

    [GeneratedRegex(@"(?<=/(BaseFont|FontName) ?/)[A-Z]{6}(?=\+)")]
    private static partial Regex SubsetTag();

    [GeneratedRegex("(?<=ID>uuid:)[0-9a-f-]{36}")]
    private static partial Regex MetadataId();

    [GeneratedRegex(@"[<>&\p{C}]")]
    private static partial Regex MarkupOrControl();
}
