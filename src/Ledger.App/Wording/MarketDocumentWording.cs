using System.Diagnostics;
using Ledger.Formats.Collecting;
using Ledger.Formats.Entsoe;
using Ledger.Formats.Xml;

namespace Ledger.App.Wording;

/// <summary>Words what is said about envelopes, activations, second auctions and the limits of XML.</summary>
internal static class MarketDocumentWording
{
    public static void AddTo(Wordings words)
    {
        words.Add<EnvelopeWithoutDocument>(envelope =>
            envelope.Parts.Count == 0
                ? "this is a SOAP envelope with no market document in its body"
                : $"this is a SOAP envelope with no market document. Its body has {Phrases.List(envelope.Parts.Select(part => $"'{part}'"))}"
        );
        words.Add<EnvelopeWithSeveralDocuments>(_ =>
            "this SOAP envelope holds more than one market document. Save each in a file of its own"
        );
        words.Add<EnvelopeWithFault>(fault =>
            $"this is a SOAP fault: the request failed, and there are no values. It says: '{fault.Text}'"
        );

        words.Add<UnavailableBidsRecorded>(bids =>
            $"recorded {Phrases.Count(bids.Count, "bid")} with 0 MW, since the list says unavailable, cancelled or withdrawn"
        );
        words.Add<NotAnActivationOrder>(document =>
            $"this is an activation document of type {ActivationType(document.Type)}. Only orders of type A39 (scheduled) and A40 (direct) say which bids were selected"
        );
        words.Add<ActivationTimeAssumed>(order =>
            $"the time of the direct activation is taken to be {order.Time.Iso()}, when the document was created"
            + (
                order.IsRevised
                    ? ". This order is a revision, so the activation may be earlier. If an earlier revision is on record, withdraw it, or its bids are selected twice"
                    : ""
            )
        );
        words.Add<OrderFarFromDelivery>(order =>
            $"the document was created at {order.Time.Iso()}, over an hour before this delivery or after it, so that cannot be the time of the direct activation. Give it in a table of selections, under activated_at"
        );
        words.Add<BurshtynTakenForUkraine>(_ => "the flows of the zone UA-BEI are recorded as those of UA");
        words.Add<PartyNeedsEic>(it =>
            $"The XML names its receiver in at most {it.LongestCode} characters, and {it.Party} has more. Record the party's EIC first: import a table with the columns party and eic."
        );

        words.Add<SecondPricesPassedOver>(prices =>
            $"passed over {Phrases.Count(prices.Count, "day-ahead price")} of {prices.Area} ({prices.Days}). {Why(prices.Cause)}"
        );
        words.Add<XmlLimitExceeded>(exceeded => Limit(exceeded.Limit, exceeded.Most));
    }

    private static string ActivationType(string? code) =>
        code switch
        {
            null => "none",
            "A36" => "A36 (a deactivation)",
            "A41" => "A41 (a response), which may answer a direct order",
            "A42" => "A42 (the reduction of a bid)",
            "A96" => "A96 (redispatch)",
            _ => code,
        };

    private static string Why(SecondPrices cause) =>
        cause switch
        {
            SecondPrices.Exaa =>
                "Before 2025-10-01, prices that change within the hour are those of another auction (EXAA). Use the hourly prices, which are the coupled market's",
            SecondPrices.Shorter =>
                "The file has other prices for the same time in longer steps. Those count, since the coupled market traded hours before 2025-10-01",
            SecondPrices.Longer =>
                "The file has other prices for the same time in shorter steps. Those count, since the coupled market trades quarter-hours from 2025-10-01 on",
            _ => throw new UnreachableException(),
        };

    private static string Limit(XmlLimit limit, long most) =>
        limit switch
        {
            XmlLimit.NodeCharacters => $"one tag, text or comment of the XML has more than {most:N0} characters",
            XmlLimit.NamesInTag => $"one tag of the XML has more than {most:N0} names",
            XmlLimit.NameCharacters => $"the different names in the XML have more than {most:N0} characters in all",
            XmlLimit.PeriodBytes => $"the Points of one Period take more than {most >> 20} MB of memory. Split it",
            XmlLimit.PointsInSchedule => $"a schedule may have at most {most:N0} Points across borders. Split it",
            _ => throw new UnreachableException(),
        };
}
