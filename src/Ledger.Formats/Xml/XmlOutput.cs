using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Ledger.Formats.Xml;

/// <summary>Builds the elements of one document, in its namespace.</summary>
internal sealed class XmlOutput(XNamespace space)
{
    public const int LongestParticipant = 16;

    private const string Unnamed = "TSO-LEDGER";

    /// <summary>Makes an element, or nothing for a value that is not there.</summary>
    public XElement? this[string name, params object?[] content] =>
        content is [null] ? null : new(space + name, content);

    /// <summary>Replaces what XML cannot hold, and cuts the text to the length that the schema allows.</summary>
    public static string? Fitted(string? text, int longest) =>
        text is null
            ? null
            : string.Concat(
                text.Select(character =>
                        XmlConvert.IsXmlChar(character) && !char.IsControl(character) ? character : ' '
                    )
                    .Take(longest)
            );

    public static async Task WriteAsync(XElement? root, Stream output)
    {
        await using var writer = XmlWriter.Create(
            output,
            new()
            {
                Async = true,
                Indent = true,
                Encoding = new UTF8Encoding(false),
            }
        );
        await new XDocument(root).SaveAsync(writer, CancellationToken.None);
    }

    /// <summary>The standard wants an EIC. Without one, the code stands in under the scheme A02.</summary>
    public XElement?[] Participant(string side, string? id, string? role) =>
        [
            this[
                $"{side}_MarketParticipant.mRID",
                new XAttribute("codingScheme", Eic.IsValid(id ?? "") ? "A01" : "A02"),
                Fitted(id ?? Unnamed, LongestParticipant)
            ],
            this[$"{side}_MarketParticipant.marketRole.type", role],
        ];

    public XElement? Interval(string name, Instant start, Instant end) =>
        this[
            name,
            this["start", start.ToString("uuuu-MM-dd'T'HH:mm'Z'", null)],
            this["end", end.ToString("uuuu-MM-dd'T'HH:mm'Z'", null)]
        ];

    public XElement? Reason(string code, string text) =>
        this["Reason", this["code", code], this["text", Fitted(text, 512)]];
}
