using System.Text;
using Ledger.Evidence.EventFormats;
using Ledger.Formats.Files;
using Ledger.Formats.Importing;
using Ledger.Formats.Published;
using Ledger.Formats.Reconciling;

namespace Ledger.Formats.Entsoe;

/// <summary>Tells an XML document's kind from its root and head.</summary>
internal static class XmlDocuments
{
    private static readonly Dictionary<string, string> Types = new()
    {
        ["A25"] = "allocation results",
        ["A26"] = "capacities",
        ["A31"] = "offered capacities",
        ["A61"] = "forecast transfer capacities",
        ["A65"] = "total load",
        ["A69"] = "wind and solar forecasts",
        ["A73"] = "actual generation",
        ["A75"] = "actual generation by type",
        ["A81"] = "contracted reserves",
        ["A82"] = "accepted offers",
        ["A83"] = "activated balancing volumes",
        ["A86"] = "imbalance volumes",
        ["A87"] = "the financial result of balancing",
        ["A89"] = "prices of contracted reserves",
    };

    /// <param name="figures">Takes the amounts of a financial settlement report, if that is what is wanted.</param>
    public static IReadable Recognise(Document document, Encoding encoding, FiguresTable? figures)
    {
        using var xml = Open();
        var root = xml.Name;
        if (root == "Envelope" && figures is null)
            return new EcbXml(document, Open);
        if (!root.EndsWith("MarketDocument", StringComparison.Ordinal))
            throw new FaultException(
                $"this is XML with the root {Remarks.Quote(root)}, and neither a market document of IEC 62325-451 nor the ECB's rates"
            );

        var head = HeadOf(xml);
        var type = head.Code("type");
        if (head["docStatus"] is "A09" or "A13")
            throw new DeclinedException(
                $"this says that document {head.Code("mRID")} is cancelled or withdrawn. To take back its values, withdraw the import that brought them"
            );
        var (title, content) = (root.Split('_')[0], type, figures) switch
        {
            ("FinancialSettlementReport", _, not null) => (
                "a financial settlement report",
                new SettlementReportContent(head, figures)
            ),
            (_, _, not null) => throw new FaultException($"this is a {root}, and not a financial settlement report"),
            ("FinancialSettlementReport", _, _) => throw new DeclinedException(
                "this is a financial settlement report, which has results and no inputs. `tso-ledger reconcile` reads it"
            ),
            ("Acknowledgement", _, _) => throw new DeclinedException(
                $"this is an acknowledgement, which has no values. It says: {Remarks.Quote(head["Reason"], 300)}"
            ),
            ("ReserveBid", _, _) => ("bids and demands", new BidContent(head)),
            ("Schedule", _, _) => ("a schedule", new ScheduleContent(head)),
            ("EnergyAccount", _, _) => ("an energy account", new AccountContent(head)),
            (_, "A44", _) => ("day-ahead prices", new PriceContent(head)),
            (_, "A84", _) => ("prices of balancing energy", new PriceContent(head)),
            (_, "A85", _) => ("imbalance prices", new PriceContent(head)),
            (_, "A09", _) => ("commercial schedules", new FlowContent(head)),
            (_, "A11", _) => ("physical flows", new FlowContent(head)),
            (_, "A30" or "B17", _) => ("netted and exchanged volumes", new FlowContent(head)),
            (_, "A38", _) => ("allocated capacity", (Content)new AllocationContent(head)),
            _ => throw new DeclinedException(
                $"this is a {root} of type {type ?? "none"}{(Types.TryGetValue(type ?? "", out var what) ? $" ({what})" : "")}, which no rule of the settlement uses"
            ),
        };
        return new MarketDocument(document, $"ENTSO-E {type ?? "XML"}, {title}", VersionOf(head), content, Open);

        XmlCursor Open() => new(TextDecoding.Open(document, encoding));
    }

    /// <summary>The elements before the first TimeSeries.</summary>
    public static Fields HeadOf(XmlCursor xml)
    {
        var head = new Fields(xml.Line);
        foreach (var name in xml.Children().TakeWhile(name => !MarketDocument.IsSeries(name)))
            head.Add(name, xml.Text());
        return head;
    }

    private static DocumentVersion? VersionOf(Fields head) =>
        head.Code("mRID") is not { } mrid ? null
        : int.TryParse(head["revisionNumber"] ?? "1", out var revision) && revision >= 0
            ? new(
                head.Code("sender_MarketParticipant.mRID") ?? "",
                mrid,
                revision,
                head.Code("type"),
                head.Code("docStatus")
            )
        : throw new FaultException(
            $"{Remarks.Quote(head["revisionNumber"])} is not a whole number",
            "revisionNumber",
            head.Line
        );
}
