using System.Xml;
using Ledger.Formats.Faults;

namespace Ledger.Formats.Xml;

/// <summary>
/// Stands between a text and its parser, which would hold a whole tag in memory, and every name that it has met. It
/// stops the parser before those grow too large.
/// </summary>
internal sealed class XmlGuard : TextReader
{
    public const int MostNodeCharacters = 20_000_000;

    private const int MostNameCharacters = 1_000_000;
    private const int MostNamesInTag = 10_000;

    private readonly TextReader _text;
    private ReadOnlyMemory<char> _unreadStart;
    private long _nodeCharacters;
    private int _namesInTag;

    public XmlGuard(TextReader text)
    {
        var start = new char[2048];
        _text = text;
        Start = new(start, 0, text.ReadBlock(start));
        _unreadStart = Start.AsMemory();
        Names = new CountedNames(this);
    }

    /// <summary>Gets the first characters of the text, which are still to be read.</summary>
    public string Start { get; }

    public XmlNameTable Names { get; }

    /// <summary>Tells the guard that the parser goes on to the next tag or text.</summary>
    public void BeginNode() => (_nodeCharacters, _namesInTag) = (0, 0);

    public override int Read(char[] buffer, int index, int count)
    {
        if (_unreadStart.IsEmpty)
            count = _text.Read(buffer, index, count);
        else
        {
            count = Math.Min(count, _unreadStart.Length);
            _unreadStart[..count].CopyTo(buffer.AsMemory(index));
            _unreadStart = _unreadStart[count..];
        }
        return (_nodeCharacters += count) <= MostNodeCharacters
            ? count
            : throw new FaultException(new XmlLimitExceeded(XmlLimit.NodeCharacters, MostNodeCharacters));
    }

    private sealed class CountedNames(XmlGuard guard) : NameTable
    {
        private long _characters;

        public override string Add(char[] key, int start, int len) =>
            ++guard._namesInTag > MostNamesInTag
                ? throw new FaultException(new XmlLimitExceeded(XmlLimit.NamesInTag, MostNamesInTag))
                : Get(key, start, len) ?? Counted(base.Add(key, start, len));

        public override string Add(string key) => Get(key) ?? Counted(base.Add(key));

        private string Counted(string name) =>
            (_characters += name.Length) <= MostNameCharacters
                ? name
                : throw new FaultException(new XmlLimitExceeded(XmlLimit.NameCharacters, MostNameCharacters));
    }
}

/// <summary>Some part of an XML file is larger than the readers allow.</summary>
public sealed record XmlLimitExceeded(XmlLimit Limit, long Most) : Message;

public enum XmlLimit
{
    NodeCharacters,
    NamesInTag,
    NameCharacters,
    PeriodBytes,
    PointsInSchedule,
}
