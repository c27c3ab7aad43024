using System.Diagnostics;
using Ledger.Formats.Entsoe;
using Ledger.Formats.Grids;
using Ledger.Formats.Published;
using Ledger.Formats.Reconciling;

namespace Ledger.App.Wording;

/// <summary>Words what is said about published files and about ENTSO-E's market documents.</summary>
internal static class PublishedFileWording
{
    public static void AddTo(Wordings words)
    {
        words.Add<UnusedPublication>(file => $"this is {Publication(file.Kind)}. Its columns are {Headings(file)}");
        words.Add<NationalPricesOnly>(_ =>
            "this is a bulk file of national prices for reserves or balancing energy, which are not cross-border marginal prices"
        );
        words.Add<NoRateForLedger>(file => $"this is {file.Format}, with no rate for the ledger");
        words.Add<UnknownTsoColumn>(column =>
            $"passed over the column '{column.Heading}', which names no known TSO or area"
        );

        words.Add<MalformedJson>(json =>
            $"this is not valid JSON{(json.Line is null ? "" : $", from line {json.Line} on")}: {json.Diagnosis}"
        );
        words.Add<UnknownJsonDataset>(_ => "this is JSON, but not a list of records");
        words.Add<OtherAuctionOfNordPool>(_ =>
            "by its name, this is Nord Pool's export of an intraday or half-hourly auction. Its prices are not those of the coupled day-ahead market"
        );
        words.Add<ZerosBetweenPrices>(_ =>
            "all prices of this row are zero, so it was passed over as not yet published. If they are true prices, import them in a table of prices"
        );
        words.Add<SummaryOfFigures>(_ => "passed over, since it only sums up the first sheet");
        words.Add<EmptyJsonDataset>(_ => "this is a list of records in JSON, and it is empty");
        words.Add<GreatBeltListedTwice>(_ =>
            "the Great Belt is listed from both ends, and the exchanges of DK1's end were taken"
        );
        words.Add<PartialSchedule>(schedule =>
            $"where {schedule.Border} has only one of the day-ahead and intraday schedules, no schedule was recorded"
        );

        words.Add<UnknownXmlRoot>(xml =>
            $"this is XML with the root '{xml.Root}', and neither a market document of IEC 62325-451 nor the ECB's rates"
        );
        words.Add<UnusedDocumentType>(document =>
            $"this is a {document.Root} of type {DocumentType(document.Type)}, which no rule of the settlement uses"
        );
        words.Add<DocumentCancelled>(document =>
            $"this says that document {document.Mrid} is cancelled or withdrawn. To take back its values, withdraw the import that brought them"
        );
        words.Add<SettlementReportAsInput>(
            (_, reader) =>
                $"this is a financial settlement report, which has results and no inputs. {reader.Command("reconcile")} reads it"
        );
        words.Add<AcknowledgementAsInput>(answer =>
            $"this is an acknowledgement, which has no values. It says: '{answer.Text}'"
        );
        words.Add<NotASettlementReport>(document =>
            $"this is a {document.Root}, and not a financial settlement report"
        );
        words.Add<FiguresOfAdjustment>(_ =>
            "this is an adjustment statement, which agrees only in one zip with those that it adjusts"
        );

        words.Add<ElementAfterPeriods>(_ => "this must come before the Periods");
        words.Add<UnsupportedCurveType>(curve =>
            $"the curve type '{curve.Text}' is not A01 or A03, so its Points are not steps"
        );
        words.Add<UnreadablePointPosition>(position =>
            $"'{position.Text}' is not a position from 1 to {position.Most:N0}"
        );
        words.Add<PointBeyondPeriod>(point => $"position {point.Position} lies beyond the end of its Period");
        words.Add<UnknownDirectionCode>(code => $"'{code.Text}' is not A01 (up), A02 (down) or A03 (both)");
        words.Add<PriceNotPerMwh>(price => $"the price is per '{price.Unit}', and not per MWH");
        words.Add<NegativeNettedVolume>(_ => "a netted volume cannot be negative");
        words.Add<BidWithoutDirection>(_ => "a bid must be up (A01) or down (A02)");
        words.Add<BidNotInEuros>(_ => "the platforms take bids only in EUR");
        words.Add<AfrrVolumesSpread>(_ =>
            "each aFRR volume is spread evenly over its step, so its amount only approximates that of the cycles"
        );
        words.Add<ParticipantSchedulesSummed>(_ =>
            "its market participants' schedules are added up, and taken for the whole of their borders'"
        );
        words.Add<UpwardReserveAssumed>(_ =>
            "it names no direction, so its capacity is recorded as for upward reserve"
        );
    }

    private static string Publication(PublicationKind kind) =>
        kind switch
        {
            PublicationKind.BulkFile =>
                "a bulk file of the Transparency Platform, but not of prices, physical flows or total schedules",
            PublicationKind.PageExport =>
                "an export of the Transparency Platform, but not of prices, physical flows or total schedules",
            PublicationKind.NordPoolExport =>
                "an export of Nord Pool without prices. Its flows and volumes are not read",
            PublicationKind.NordPoolWithoutArea =>
                "an export of Nord Pool whose price is for no area, as the Nordic system price is",
            PublicationKind.Netztransparenz => "a file of netztransparenz, but not of the imbalance price (reBAP)",
            PublicationKind.EnerginetDataset =>
                "a dataset of Energinet that has no prices in euros, physical flows or total schedules",
            _ => throw new UnreachableException(),
        };

    private static string Headings(UnusedPublication file)
    {
        var listed = string.Join(", ", file.Headings.Select(heading => $"'{heading}'"));
        return file.MoreHeadings == 0 ? listed : $"{listed}, … and {file.MoreHeadings:N0} more";
    }

    private static string DocumentType(string? code) =>
        code switch
        {
            null => "none",
            "A25" => "A25 (allocation results)",
            "A26" => "A26 (capacities)",
            "A31" => "A31 (offered capacities)",
            "A61" => "A61 (forecast transfer capacities)",
            "A65" => "A65 (total load)",
            "A69" => "A69 (wind and solar forecasts)",
            "A73" => "A73 (actual generation)",
            "A75" => "A75 (actual generation by type)",
            "A81" => "A81 (contracted reserves)",
            "A82" => "A82 (accepted offers)",
            "A83" => "A83 (activated balancing volumes)",
            "A86" => "A86 (imbalance volumes)",
            "A87" => "A87 (the financial result of balancing)",
            "A89" => "A89 (prices of contracted reserves)",
            _ => code,
        };
}
