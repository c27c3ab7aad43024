using System.Xml;
using Ledger.Formats.Faults;
using Ledger.Formats.Values;

namespace Ledger.Formats.Xml;

/// <summary>
/// Walks XML forwards, by local names, so that no schema version matters. It allows no DTD, and so no entity.
/// </summary>
internal sealed class XmlCursor : IDisposable
{
    private const int MostDepth = 32;

    private readonly StreamReader _text;
    private readonly XmlReader _xml;
    private readonly char[] _buffer = new char[Bounds.LongestText + 2];
    private int _linesAbove;

    /// <summary>Stands on the root element.</summary>
    public XmlCursor(StreamReader text)
    {
        _text = text;
        while (char.IsWhiteSpace((char)Math.Max(text.Peek(), 0)))
            _linesAbove += text.Read() == '\n' ? 1 : 0;
        _xml = At(() =>
            XmlReader.Create(
                text,
                new()
                {
                    DtdProcessing = DtdProcessing.Prohibit,
                    XmlResolver = null,
                    IgnoreComments = true,
                    IgnoreProcessingInstructions = true,
                    IgnoreWhitespace = true,
                }
            )
        );
        while (_xml.NodeType != XmlNodeType.Element)
            Step();
    }

    public string Name => _xml.LocalName;

    public int Line => _linesAbove + ((_xml as IXmlLineInfo)?.LineNumber ?? 1);

    public long BytesRead => _text.BaseStream.Position;

    public string? Attribute(string name) => _xml.GetAttribute(name);

    /// <summary>
    /// Stands on each child of the current element in turn. What the caller leaves unread of one is passed over.
    /// </summary>
    public IEnumerable<string> Children()
    {
        var depth = _xml.Depth;
        if (_xml.IsEmptyElement)
            yield break;
        while (Step() && _xml.Depth > depth)
        {
            if (_xml.NodeType == XmlNodeType.Element && _xml.Depth == depth + 1)
                yield return _xml.LocalName;
        }
    }

    /// <summary>Reads the text of the current element, and of any inside it, separated by spaces.</summary>
    public string Text()
    {
        var (depth, text) = (_xml.Depth, "");
        if (_xml.IsEmptyElement)
            return text;
        while (Step() && _xml.Depth > depth)
        {
            if (_xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && text.Length <= Bounds.LongestText)
                text = text == "" ? Value() : $"{text} {Value()}";
        }
        return text;
    }

    /// <summary>Reads to the end, since a second document or a fault may follow the first.</summary>
    public void Finish()
    {
        while (Step()) { }
    }

    /// <summary>Gives a fault the current line, unless it has one.</summary>
    public T At<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (FaultException fault) when (fault.Row is null)
        {
            throw new FaultException(fault.Cause, fault.Column, Line);
        }
        catch (XmlException fault)
        {
            throw Malformed(fault);
        }
    }

    public void Dispose()
    {
        _xml.Dispose();
        _text.Dispose();
    }

    private string Value()
    {
        try
        {
            var length = 0;
            while (
                length < Bounds.LongestText
                && _xml.ReadValueChunk(_buffer, length, _buffer.Length - length) is > 0 and var count
            )
                length += count;
            return new(_buffer.AsSpan(0, length).Trim());
        }
        catch (XmlException fault)
        {
            throw Malformed(fault);
        }
    }

    private bool Step()
    {
        try
        {
            if (!_xml.Read())
                return false;
            if (_xml.Depth > MostDepth)
                throw new FaultException(new InputLimitExceeded(InputLimit.XmlDepth, MostDepth), row: Line);
            return true;
        }
        catch (XmlException fault)
        {
            throw Malformed(fault);
        }
    }

    // XmlException has no code, so only the library's text tells a forbidden DTD from other faults.
    private FaultException Malformed(XmlException fault) =>
        fault.Message.Contains("DTD")
            ? new(new UnreadableFile(FileDefect.XmlWithDoctype))
            : new(
                new UnreadableFile(FileDefect.MalformedXml, fault.Message.Split(" Line ")[0].TrimEnd('.')),
                row: _linesAbove + Math.Max(fault.LineNumber, 1)
            );
}
