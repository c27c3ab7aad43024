using System.Globalization;
using System.Text;
using PdfSharp.Drawing;
using PdfSharp.Fonts;

namespace Ledger.Formats.Pdf;

/// <summary>How a style of text looks. All lengths are in points.</summary>
internal sealed record Face(int Size, bool IsBold, XBrush Ink, int SpaceBefore = 0)
{
    private static readonly XBrush Grey = new XSolidBrush(XColor.FromArgb(80, 80, 80));
    private static readonly XBrush Red = new XSolidBrush(XColor.FromArgb(176, 0, 32));

    public int LineHeight => Size * 3 / 2;

    public static Face Of(TextStyle style) =>
        style switch
        {
            TextStyle.Strong => new(9, true, XBrushes.Black),
            TextStyle.Small => new(7, false, Grey),
            TextStyle.Warning => new(10, true, Red),
            TextStyle.Heading => new(11, true, XBrushes.Black, SpaceBefore: 10),
            TextStyle.Large => new(15, true, XBrushes.Black, SpaceBefore: 6),
            TextStyle.Title => new(18, true, XBrushes.Black),
            _ => new(9, false, XBrushes.Black),
        };
}

/// <summary>Measures text and breaks it into lines. It notes each letter that the font lacks.</summary>
internal sealed class Typesetter : IDisposable
{
    private const int SmallestSize = 4;

    private readonly XGraphics _ruler = XGraphics.CreateMeasureContext(
        new(1, 1),
        XGraphicsUnit.Point,
        XPageDirection.Downwards
    );
    private readonly Dictionary<(int Size, bool IsBold), XFont> _fonts = [];

    public SortedSet<string> MissingLetters { get; } = new(StringComparer.Ordinal);

    public XFont FontOf(Face face)
    {
        if (!_fonts.TryGetValue((face.Size, face.IsBold), out var font))
            _fonts[(face.Size, face.IsBold)] = font = EmbeddedFonts.Of(face.Size, face.IsBold);
        return font;
    }

    /// <summary>Breaks a text at its spaces, and within a word only where that is wider than a line. It gives at least one line.</summary>
    public List<string> Wrap(string text, Face face, int width)
    {
        List<string> lines = [];
        foreach (var paragraph in text.Split('\n'))
        {
            var line = "";
            foreach (var word in VisibleText.Of(paragraph).Split(' ', StringSplitOptions.RemoveEmptyEntries))
            {
                var letters = LettersOf(word, face);
                var longer = (line == "" ? "" : $"{line} ") + string.Concat(letters);
                if (Fits(longer, face, width))
                {
                    line = longer;
                    continue;
                }
                if (line != "")
                    lines.Add(line);
                line = "";
                foreach (var letter in letters)
                {
                    if (line != "" && !Fits(line + letter, face, width))
                    {
                        lines.Add(line);
                        line = "";
                    }
                    line += letter;
                }
            }
            lines.Add(line);
        }
        return lines;
    }

    /// <summary>Makes the type smaller until a figure fits on one line, since a broken figure would be misread.</summary>
    public Face Shrunk(string figure, Face face, int width)
    {
        while (face.Size > SmallestSize && !Fits(figure, face, width))
            face = face with { Size = face.Size - 1 };
        return face;
    }

    public void Dispose() => _ruler.Dispose();

    private bool Fits(string line, Face face, int width) => _ruler.MeasureString(line, FontOf(face)).Width <= width;

    /// <summary>Gives each letter with its accents, or the code of one that the font lacks.</summary>
    private List<string> LettersOf(string word, Face face)
    {
        List<string> letters = [];
        for (var each = StringInfo.GetTextElementEnumerator(word); each.MoveNext(); )
            letters.Add(string.Concat(each.GetTextElement().EnumerateRunes().Select(rune => Printable(rune, face))));
        return letters;
    }

    private string Printable(Rune rune, Face face)
    {
        if (GlyphHelper.GlyphIndexFromCodePoint(rune.Value, FontOf(face)) != 0)
            return rune.ToString();
        var code = $"U+{rune.Value:X4}";
        MissingLetters.Add(code);
        return $"[{code}]";
    }
}
