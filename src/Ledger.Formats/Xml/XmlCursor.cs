using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using Ledger.Formats.Faults;
using Ledger.Formats.Values;

namespace Ledger.Formats.Xml;

/// <summary>
/// Walks XML forwards, by local names, so that no schema version matters. It reads no DTD, and so no entity.
/// </summary>
internal sealed partial class XmlCursor : IDisposable
{
    private const int MostDepth = 32;

    private readonly StreamReader _text;
    private readonly XmlGuard _guard;
    private readonly XmlReader _xml;
    private readonly char[] _buffer = new char[Bounds.LongestText + 2];
    private int _linesAbove;

    /// <summary>Stands on the root element.</summary>
    /// <param name="linesAbove">The number of lines that come before this text in its file.</param>
    public XmlCursor(StreamReader text, int linesAbove = 0)
    {
        (_text, _linesAbove) = (text, linesAbove);
        while (char.IsWhiteSpace((char)Math.Max(text.Peek(), 0)))
            _linesAbove += text.Read() == '\n' ? 1 : 0;
        _guard = new(text);
        _xml = At(() =>
            XmlReader.Create(
                _guard,
                new()
                {
                    DtdProcessing = OlderDoctype().IsMatch(_guard.Start)
                        ? DtdProcessing.Ignore
                        : DtdProcessing.Prohibit,
                    NameTable = _guard.Names,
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
    /// <param name="ownText">Is given the whole text that stands directly in the current element.</param>
    public IEnumerable<string> Children(StringBuilder? ownText = null)
    {
        var depth = _xml.Depth;
        if (_xml.IsEmptyElement)
            yield break;
        while (Step() && _xml.Depth > depth)
        {
            if (_xml.NodeType == XmlNodeType.Element && _xml.Depth == depth + 1)
                yield return _xml.LocalName;
            else if (ownText is not null && _xml.Depth == depth + 1 && _xml.HasValue)
                Append(ownText);
        }
    }

    /// <summary>
    /// Reads the text of the current element, and of any inside it, separated by spaces. An attribute <c>v</c> counts as
    /// text, since older schemas keep their values there.
    /// </summary>
    public string Text()
    {
        var (depth, text) = (_xml.Depth, AttributeValue());
        if (_xml.IsEmptyElement)
            return text;
        while (Step() && _xml.Depth > depth)
        {
            if (text.Length > Bounds.LongestText)
                continue;
            var more = _xml.NodeType switch
            {
                XmlNodeType.Text or XmlNodeType.CDATA => Value(),
                XmlNodeType.Element => AttributeValue(),
                _ => "",
            };
            text =
                text == "" ? more
                : more == "" ? text
                : $"{text} {more}";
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

    /// <summary>Older documents name their DTD. Where they declare nothing themselves, that line is passed over.</summary>
    [GeneratedRegex(@"<!DOCTYPE\s+[A-Za-z]+(Message|Document)\s+(SYSTEM|PUBLIC)\s[^\[>]*>")]
    private static partial Regex OlderDoctype();

    private string AttributeValue() =>
        _xml.HasAttributes && _xml.GetAttribute("v") is { } value
            ? new(value.AsSpan(0, Math.Min(value.Length, _buffer.Length)).Trim())
            : "";

    private void Append(StringBuilder text)
    {
        if (text.Append(At(() => _xml.Value)).Length > XmlGuard.MostNodeCharacters)
            throw new FaultException(
                new XmlLimitExceeded(XmlLimit.NodeCharacters, XmlGuard.MostNodeCharacters),
                row: Line
            );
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
            _guard.BeginNode();
            if (!_xml.Read())
                return false;
            if (_xml.Depth > MostDepth)
                throw new FaultException(new InputLimitExceeded(InputLimit.XmlDepth, MostDepth), row: Line);
            return true;
        }
        catch (FaultException fault) when (fault.Row is null)
        {
            throw new FaultException(fault.Cause, row: Line);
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
