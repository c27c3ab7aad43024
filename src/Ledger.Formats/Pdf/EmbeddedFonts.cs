using PdfSharp.Drawing;
using PdfSharp.Fonts;

namespace Ledger.Formats.Pdf;

/// <summary>Gives PDFsharp the one font that the program carries, so that no font of the machine is needed or used.</summary>
internal sealed class EmbeddedFonts : IFontResolver
{
    private const string Family = "Inter";

    static EmbeddedFonts() => GlobalFontSettings.FontResolver = new EmbeddedFonts();

    public static XFont Of(int points, bool isBold) =>
        new(
            Family,
            points,
            isBold ? XFontStyleEx.Bold : XFontStyleEx.Regular,
            new XPdfFontOptions(PdfSharp.Pdf.PdfFontEncoding.Unicode)
        );

    public FontResolverInfo ResolveTypeface(string familyName, bool bold, bool italic) =>
        new($"{Family}-{(bold ? "Bold" : "Regular")}");

    public byte[] GetFont(string faceName)
    {
        using var resource = typeof(EmbeddedFonts).Assembly.GetManifestResourceStream($"fonts/{faceName}.ttf")!;
        var bytes = new byte[resource.Length];
        resource.ReadExactly(bytes);
        return bytes;
    }
}
