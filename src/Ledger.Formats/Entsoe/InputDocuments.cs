using Ledger.Formats.Faults;
using Ledger.Formats.Files;
using Ledger.Formats.Xml;

namespace Ledger.Formats.Entsoe;

/// <summary>Knows the market documents that hold inputs.</summary>
internal static class InputDocuments
{
    /// <summary>Chooses what a document's series mean, from its kind and its type.</summary>
    /// <exception cref="DeclinedException">The document holds no inputs.</exception>
    public static MarketDocument Recognise(Document document, DocumentHead head, Func<XmlCursor> open)
    {
        var fields = head.Fields;
        return head switch
        {
            { IsSettlementReport: true } => throw new DeclinedException(new SettlementReportAsInput()),
            { Kind: "Acknowledgement" } => throw new DeclinedException(
                new AcknowledgementAsInput(Excerpt.From(fields["Reason"], 300))
            ),
            { Kind: "ReserveBid" } => ReadAs("bids and demands", new BidContent(fields)),
            { Kind: "MeritOrderList" } => ReadAs("a merit order list", new BidContent(fields, isMeritOrder: true)),
            { Kind: "Activation", Type: "A39" or "A40" } => ReadAs(
                "an activation order",
                new ActivationContent(fields)
            ),
            { Kind: "Activation", Type: "A41" } when ActivationContent.AnswersScheduledOrder(fields) => ReadAs(
                "a response to a scheduled activation",
                new ActivationContent(fields)
            ),
            { Kind: "Activation" } => throw new DeclinedException(new NotAnActivationOrder(head.Type)),
            { Kind: "Schedule" } => ReadAs("a schedule", new ScheduleContent(fields)),
            { Kind: "EnergyAccount" } => ReadAs("an energy account", new AccountContent(fields)),
            { Type: "A44" } => ReadAs("day-ahead prices", new PriceContent(fields)),
            { Type: "A84" } => ReadAs("prices of balancing energy", new PriceContent(fields)),
            { Type: "A85" } => ReadAs("imbalance prices", new PriceContent(fields)),
            { Type: "A09" } => ReadAs("commercial schedules", new FlowContent(fields)),
            { Type: "A11" } => ReadAs("physical flows", new FlowContent(fields)),
            { Type: "A30" or "B17" } => ReadAs("netted and exchanged volumes", new FlowContent(fields)),
            { Type: "A38" } => ReadAs("allocated capacity", new AllocationContent(fields)),
            _ => throw new DeclinedException(new UnusedDocumentType(head.Root, head.Type)),
        };

        MarketDocument ReadAs(string title, Content content) => new(document, head, title, content, open);
    }
}
