using System.Buffers;
using System.IO.Compression;
using System.Text;
using System.Xml;
using Ledger.Formats.Faults;

namespace Ledger.Formats.Grids;

/// <summary>Walks the XML parts of a workbook forwards, by local names.</summary>
internal static class WorkbookXml
{
    private const int MostDepth = 64;

    public static XmlReader Open(ZipArchiveEntry part) =>
        XmlReader.Create(
            part.Open(),
            new()
            {
                DtdProcessing = DtdProcessing.Prohibit,
                XmlResolver = null,
                CloseInput = true,
                IgnoreComments = true,
            }
        );

    /// <summary>Stands on each element inside the current one in turn, at any depth. At the start, it walks the whole part.</summary>
    public static IEnumerable<string> Descendants(this XmlReader xml)
    {
        var depth = xml.ReadState == ReadState.Initial ? -1 : xml.Depth;
        if (xml.IsEmptyElement)
            yield break;

        while (xml.Step() && xml.Depth > depth)
        {
            if (xml.NodeType == XmlNodeType.Element)
                yield return xml.LocalName;
        }
    }

    /// <summary>Gives an attribute of the current element, whatever its namespace.</summary>
    public static string? Attribute(this XmlReader xml, string name)
    {
        string? found = null;
        for (var more = xml.MoveToFirstAttribute(); more && found is null; more = xml.MoveToNextAttribute())
            found = xml.LocalName == name ? xml.Value : null;
        xml.MoveToElement();
        return found;
    }

    /// <summary>Reads the text inside the current element, up to what a cell can hold.</summary>
    /// <param name="insert">Gives the text that an inner element stands for, or null to leave out all that is in it.</param>
    public static string Text(this XmlReader xml, Func<string, string?>? insert = null)
    {
        var (depth, text, leftOut) = (xml.Depth, new StringBuilder(), int.MaxValue);
        if (xml.IsEmptyElement)
            return "";

        var buffer = ArrayPool<char>.Shared.Rent(1024);
        while (xml.Step() && xml.Depth > depth)
        {
            if (xml.Depth > leftOut || text.Length > SheetCell.MostCharacters)
                continue;

            leftOut = int.MaxValue;
            if (xml.NodeType == XmlNodeType.Element && insert is not null)
            {
                var inserted = insert(xml.LocalName);
                leftOut = inserted is null ? xml.Depth : leftOut;
                text.Append(inserted);
            }
            else if (
                xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.SignificantWhitespace
                || IsSpaceInText()
            )
            {
                while (
                    text.Length <= SheetCell.MostCharacters
                    && xml.ReadValueChunk(buffer, 0, buffer.Length) is > 0 and var count
                )
                    text.Append(buffer, 0, count);
            }
        }

        ArrayPool<char>.Shared.Return(buffer);
        return text.ToString();

        // Other white space only indents the XML.
        bool IsSpaceInText() => xml is { NodeType: XmlNodeType.Whitespace, Value: " " };
    }

    private static bool Step(this XmlReader xml) =>
        xml.Read()
        && (
            xml.Depth <= MostDepth
                ? true
                : throw new FaultException(new InputLimitExceeded(InputLimit.XmlDepth, MostDepth))
        );
}
