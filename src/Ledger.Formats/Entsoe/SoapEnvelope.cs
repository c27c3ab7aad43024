using System.Buffers.Text;
using System.IO.Compression;
using System.Text;
using Ledger.Formats.Faults;
using Ledger.Formats.Xml;

namespace Ledger.Formats.Entsoe;

/// <summary>
/// Finds the market document in a SOAP envelope. It may stand anywhere in the body: as elements, as escaped text, as
/// CDATA or in base64, and then also packed with gzip.
/// </summary>
internal static class SoapEnvelope
{
    /// <summary>Gives what opens the document in an envelope. For any other XML, that is <paramref name="open"/>.</summary>
    /// <exception cref="FaultException">The envelope holds no market document, or several.</exception>
    /// <exception cref="DeclinedException">The envelope reports a fault.</exception>
    public static Func<XmlCursor> Unwrap(Func<XmlCursor> open)
    {
        using var xml = open();
        if (!MoveToBody(xml))
            return open;

        List<string> parts = [];
        var count = PayloadsIn(xml, parts).Take(2).Count();
        if (count == 0)
            throw new FaultException(new EnvelopeWithoutDocument([.. parts]));
        if (count > 1)
            throw new FaultException(new EnvelopeWithSeveralDocuments(), row: xml.Line);
        xml.Finish();
        return () => OpenPayload(open());
    }

    private static bool MoveToBody(XmlCursor xml) => xml.Name == "Envelope" && xml.Children().Contains("Body");

    private static XmlCursor OpenPayload(XmlCursor envelope)
    {
        MoveToBody(envelope);
        var payload = PayloadsIn(envelope, []).First();
        if (payload.Bytes is null)
            return envelope;
        envelope.Dispose();
        return payload.Open();
    }

    /// <summary>Walks the current element. For a payload of elements, the cursor stands on its root.</summary>
    /// <param name="parts">Is given the first few names of other elements.</param>
    private static IEnumerable<Payload> PayloadsIn(XmlCursor xml, List<string> parts)
    {
        var (line, text, isBody) = (xml.Line, new StringBuilder(), xml.Name == "Body");
        foreach (var name in xml.Children(text))
        {
            if (isBody && name == "Fault")
                throw new DeclinedException(new EnvelopeWithFault(Excerpt.From(xml.Text(), 300)));
            if (DocumentHead.IsRoot(name))
            {
                yield return new(null, 0);
                continue;
            }
            Note(name);
            foreach (var inner in PayloadsIn(xml, parts))
                yield return inner;
        }
        if (Decode(text.ToString(), line) is not { } payload)
            yield break;

        using var inside = payload.Open();
        if (DocumentHead.IsRoot(inside.Name))
            yield return payload;
        else
            Note(inside.Name);

        void Note(string name)
        {
            if (parts.Count < 5 && !parts.Contains(Excerpt.From(name)))
                parts.Add(Excerpt.From(name));
        }
    }

    /// <summary>Gives the XML that a text holds, if it holds any.</summary>
    private static Payload? Decode(string text, int line)
    {
        if (StartsWithTag(text))
            return new(Encoding.UTF8.GetBytes(text), line - 1);
        if (!Base64.IsValid(text))
            return null;

        var bytes = Convert.FromBase64String(text);
        if (bytes is [0x1F, 0x8B, 8, ..])
            bytes = Unpack(bytes);
        using var start = new StreamReader(new MemoryStream(bytes, 0, Math.Min(bytes.Length, 1024)));
        return StartsWithTag(start.ReadToEnd()) ? new(bytes, 0) : null;
    }

    // A token or a signature in base64 may decode to a first '<' by chance, but hardly to a whole tag.
    private static bool StartsWithTag(string text) =>
        text.AsSpan().TrimStart().TrimStart('\uFEFF') is ['<', var first, .. var rest]
        && (first is '?' or '!' || char.IsAsciiLetter(first))
        && rest.IndexOf('>') is > 0 and var end
        && !rest[..end].Contains('\uFFFD');

    private static byte[] Unpack(byte[] packed)
    {
        using var gzip = new GZipStream(new MemoryStream(packed), CompressionMode.Decompress);
        var bytes = new byte[XmlGuard.MostNodeCharacters + 1];
        var length = gzip.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        return length < bytes.Length
            ? bytes[..length]
            : throw new FaultException(new XmlLimitExceeded(XmlLimit.NodeCharacters, XmlGuard.MostNodeCharacters));
    }

    /// <param name="Bytes">They are null where the document's elements are those of the envelope itself.</param>
    private sealed record Payload(byte[]? Bytes, int LinesAbove)
    {
        public XmlCursor Open() => new(new(new MemoryStream(Bytes!)), LinesAbove);
    }
}
