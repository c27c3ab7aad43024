using Ledger.Evidence.KeptBytes;
using Ledger.Formats.Faults;
using Ledger.Formats.Files;
using Ledger.Formats.Xml;

namespace Ledger.Formats.Entsoe;

/// <summary>Writes the answer of IEC 62325-451-1 to a document that was received.</summary>
public static class Acknowledgement
{
    /// <param name="texts">What was recorded, or each fault.</param>
    /// <param name="sender">Our EIC, if it is known. Otherwise we answer as whom the document was sent to.</param>
    public static Task WriteAsync(
        InputFile received,
        bool isAccepted,
        IReadOnlyList<string> texts,
        string? sender,
        Instant now,
        Stream output
    )
    {
        var (head, x) = (
            HeadOf(received),
            new XmlOutput("urn:iec62325.351:tc57wg16:451-1:acknowledgementdocument:8:1")
        );
        return XmlOutput.WriteAsync(
            x[
                "Acknowledgement_MarketDocument",
                x["mRID", $"{Guid.NewGuid():N}"],
                x["createdDateTime", now.WholeSecond().Iso()],
                x.Participant("sender", sender ?? head["receiver_MarketParticipant.mRID"], "A10"),
                x.Participant("receiver", head["sender_MarketParticipant.mRID"] ?? "UNKNOWN", null),
                x["received_MarketDocument.mRID", XmlOutput.Fitted(head["mRID"], 60)],
                x[
                    "received_MarketDocument.revisionNumber",
                    int.TryParse(head["revisionNumber"], out var revision) && revision is >= 1 and <= 999
                        ? revision
                        : null
                ],
                x["received_MarketDocument.title", XmlOutput.Fitted(received.Name, 150)],
                texts.Select(
                    (text, index) =>
                        x.Reason(
                            index == 0
                                ? isAccepted
                                    ? "A01"
                                    : "A02"
                                : isAccepted
                                    ? "A95"
                                    : "999",
                            text
                        )
                )
            ],
            output
        );
    }

    /// <summary>Reads as much of the document's head as it can.</summary>
    private static Fields HeadOf(InputFile received)
    {
        try
        {
            using var scratch = new Spill();
            if (new Archives(scratch).Unpack(new(received, new(), null, received.Open)) is not [var document])
                return new(0);
            using var xml = SoapEnvelope.Unwrap(() => new(new(document.Open())))();
            return DocumentHead.ReadFields(xml);
        }
        catch (Exception fault) when (fault is FaultException or DeclinedException or InvalidDataException)
        {
            return new(0);
        }
    }
}
