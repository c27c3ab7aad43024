using Ledger.Formats.Faults;
using Ledger.Formats.Values;
using Ledger.Formats.Xml;

namespace Ledger.Formats.Entsoe;

/// <summary>Holds what a market document says before its first TimeSeries, which tells its kind.</summary>
/// <param name="Root">The name of the root element, such as <c>Schedule_MarketDocument</c>.</param>
/// <param name="Type">The code of its type, such as <c>A44</c>.</param>
internal sealed record DocumentHead(string Root, string? Type, Fields Fields)
{
    /// <summary>The kind is the first part of the root's name, such as <c>Schedule</c>.</summary>
    public string Kind => OlderSchemas.FindKind(Root) ?? Root.Split('_')[0];

    /// <summary>Tells whether an element is the root of a market document.</summary>
    public static bool IsRoot(string name) =>
        (name.EndsWith("MarketDocument", StringComparison.Ordinal) && char.IsAsciiLetterUpper(name[0]))
        || OlderSchemas.FindKind(name) is not null;

    /// <summary>Gives the name that an element of IEC 62325 has in this document's schema.</summary>
    public string? OwnNameOf(string? element) =>
        element is not null && OlderSchemas.FindKind(Root) is { } kind
            ? OlderSchemas.OlderName(element, kind)
            : element;

    public bool IsSettlementReport => Kind == "FinancialSettlementReport";

    /// <param name="xml">It must stand on the root element.</param>
    /// <exception cref="FaultException">The XML is not a market document.</exception>
    /// <exception cref="DeclinedException">The document is cancelled or withdrawn.</exception>
    public static DocumentHead Read(XmlCursor xml)
    {
        var root = xml.Name;
        if (!IsRoot(root))
            throw new FaultException(new UnknownXmlRoot(Excerpt.From(root)));

        var fields = ReadFields(xml);
        var type = fields.Code("type");
        if (fields["docStatus"] is "A09" or "A13")
            throw new DeclinedException(new DocumentCancelled(fields.Code("mRID")));
        return new(root, type, fields);
    }

    /// <summary>Reads the elements before the first TimeSeries, and checks none of them.</summary>
    public static Fields ReadFields(XmlCursor xml)
    {
        var fields = new Fields(xml.Line);
        foreach (var _ in xml.Children().TakeWhile(name => !IsSeries(name)))
            fields.Read(xml);
        return fields;
    }

    /// <summary>Tells whether an element is a series, whose name differs between kinds of document.</summary>
    public static bool IsSeries(string name) => name.EndsWith("TimeSeries", StringComparison.Ordinal);

    /// <summary>Reads which revision of which document this is. It gives null if the document has no mRID.</summary>
    public DocumentVersion? ReadVersion()
    {
        if (Fields.Code("mRID") is not { } mrid)
            return null;

        var text = Fields["revisionNumber"] ?? "1";
        if (!int.TryParse(text, out var revision) || revision < 0)
            throw new FaultException(
                new UnreadableValue(Excerpt.From(text), ExpectedValue.WholeNumber),
                "revisionNumber",
                Fields.Line
            );
        return new(Fields.Code("sender_MarketParticipant.mRID") ?? "", mrid, revision, Type, Fields.Code("docStatus"));
    }
}
