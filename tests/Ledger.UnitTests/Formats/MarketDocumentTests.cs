using System.IO.Compression;
using System.Security;
using System.Text;
using Ledger.Domain.Inputs;
using static Ledger.TestKit.Documents;

namespace Ledger.UnitTests.Formats;

/// <summary>Merit order lists, activations, the older schemas, envelopes, and the limits of XML.</summary>
public sealed class MarketDocumentTests
{
    private const string Nordic = "10Y1001A1001A91G";
    private const string Flowed = "metered flow AT→CZ 10:00..10:15 12 MW";

    private static readonly string Flows = Samples["A11"].Text;

    [Fact]
    public void A_merit_order_list_gives_energy_bids_and_keeps_an_unavailable_one_without_its_volume()
    {
        var ledger = MemoryLedger.Of(MeritOrder(Offer("one", "A06"), Offer("two", "A11")));

        Assert.Equal(
            ["one afrr AT down 5 -7.5", "two afrr AT down 0 -7.5"],
            Rows(ledger, FactTables.EnergyBids, "id product area direction mw price")
        );
        Assert.Contains(ledger.Notices, notice => notice.Contains("recorded 1 bid with 0 MW"));
    }

    [Fact]
    public void An_activated_quantity_in_a_merit_order_list_is_a_selection()
    {
        var offer = Offer("one", "A07", "<activated_Quantity.quantity>3</activated_Quantity.quantity>");

        Assert.Equal(["one 3"], Rows(MemoryLedger.Of(MeritOrder(offer)), FactTables.Selections, "id mw"));
    }

    [Theory]
    [InlineData("A39", Nordic, "A01", "", null)]
    [InlineData("A39", Cz, "A01", "", null)]
    [InlineData("A40", Nordic, "A01", "2025-06-02T09:55:30Z", null)]
    [InlineData("A40", At, "A01", "2025-06-02T09:55:30Z", null)]
    [InlineData("A40", Cz, "A01", "2025-06-02T09:55:30Z", "order/bid AT CZ up 40")]
    [InlineData("A40", Cz, "A02", "2025-06-02T09:55:30Z", "order/bid CZ AT down 40")]
    public void An_order_is_a_selection_and_across_a_border_a_direct_one_is_also_an_activation(
        string type,
        string acquiring,
        string direction,
        string activatedAt,
        string? activation
    )
    {
        var ledger = MemoryLedger.Of(Order(type, acquiring, direction));

        Assert.Equal([$"bid 40 {activatedAt}"], Rows(ledger, FactTables.Selections, "id mw activated_at"));
        Assert.Equal(
            activation,
            Rows(ledger, FactTables.DirectActivations, "id from to direction mw").SingleOrDefault()
        );
    }

    [Fact]
    public void A_response_is_read_only_if_it_answers_a_scheduled_order()
    {
        Assert.Equal(["bid 40"], Rows(MemoryLedger.Of(Response("10:15")), FactTables.Selections, "id mw"));
        Assert.Contains("may answer a direct order", Refusal(Response("10:30")));

        static string Response(string end) =>
            Order("A41", Nordic, "A01")
                .Replace(
                    "<type>",
                    $"<activation_Time_Period.timeInterval><start>2025-06-02T10:00Z</start><end>2025-06-02T{end}Z</end></activation_Time_Period.timeInterval><type>"
                );
    }

    [Theory]
    [InlineData("<type>A40", "<type>A96", "A96 (redispatch)")]
    [InlineData(">A10<", ">A11<", "unavailable or withdrawn")]
    [InlineData("T09:55:30Z", "T07:00:00Z", "cannot be the time of the direct activation")]
    public void What_is_no_sound_order_records_nothing(string old, string changed, string cause) =>
        Assert.Contains(cause, Refusal(Order("A40", Cz, "A01").Replace(old, changed)));

    [Fact]
    public void The_older_activation_document_gives_selections()
    {
        var text = $"""
            <ActivationDocument><DocumentIdentification v="d"/><DocumentVersion v="1"/><DocumentType v="A39"/>
            <ActivationTimeSeries><AllocationIdentification v="bid"/><ConnectingArea v="{At}"/><MeasureUnit v="MAW"/>
            <Direction v="A01"/><Status v="A10"/>{OlderPeriod("25")}</ActivationTimeSeries></ActivationDocument>
            """;

        Assert.Equal(
            ["bid 2025-06-02T10:15:00Z 25"],
            Rows(MemoryLedger.Of(text), FactTables.Selections, "id start mw")
        );
    }

    [Theory]
    [InlineData("")]
    [InlineData("<!DOCTYPE ScheduleMessage SYSTEM \"../dtd/schedule-xml.dtd\">")]
    public void The_series_of_an_older_schedule_are_added_up(string doctype) =>
        Assert.Equal(
            ["scheduled flow AT→CZ 10:15..10:30 32.5 MW"],
            MemoryLedger.Of(doctype + OlderSchedule("30", "2.5")).Brief()
        );

    [Fact]
    public void A_fault_in_an_older_schedule_names_its_own_element() =>
        Assert.Contains("column Qty", Refusal(OlderSchedule("much")));

    [Fact]
    public void An_older_schedule_may_declare_no_entity() =>
        Assert.Contains("DOCTYPE", Refusal("<!DOCTYPE ScheduleMessage [<!ENTITY a \"1\">]>" + OlderSchedule("&a;")));

    [Fact]
    public void A_SOAP_envelope_is_read_as_what_it_holds() =>
        Assert.Equal(
            ["metered flow BE→NL 2025-06-17T08:00..2025-06-17T09:00 120 MW"],
            MemoryLedger.Of(File.ReadAllText(Checkout.PathOf("tests/files/soap-called-ecb/wrapped.xml"))).Brief()
        );

    [Theory]
    [InlineData("elements")]
    [InlineData("escaped")]
    [InlineData("cdata")]
    [InlineData("base64")]
    [InlineData("gzip")]
    public void A_document_is_found_however_an_envelope_holds_it(string way)
    {
        var payload = way switch
        {
            "elements" => Flows[Flows.IndexOf('\n')..],
            "escaped" => SecurityElement.Escape(Flows),
            "cdata" => $"\n<![CDATA[{Flows}]]>\n",
            "base64" => Convert.ToBase64String(Encoding.UTF8.GetBytes(Flows), Base64FormattingOptions.InsertLineBreaks),
            _ => Convert.ToBase64String(Packed(Flows)),
        };

        Assert.Equal(
            [Flowed],
            MemoryLedger.Of(Envelope($"<Reply><id>abcd</id><data>{payload}</data></Reply>")).Brief()
        );
    }

    [Theory]
    [InlineData("<s:Fault><faultstring>No access</faultstring></s:Fault>", "SOAP fault", "No access")]
    [InlineData("<Weather><Wind>5</Wind></Weather>", "no market document", "'Weather' and 'Wind'")]
    [InlineData("<A_MarketDocument/><B_MarketDocument/>", "SOAP envelope", "more than one")]
    public void An_envelope_without_one_document_says_what_it_is(string body, string what, string detail)
    {
        var refusal = Refusal(Envelope(body));

        Assert.Contains(what, refusal);
        Assert.Contains(detail, refusal);
        Assert.DoesNotContain("ECB", refusal);
    }

    [Fact]
    public void Another_root_named_Envelope_is_not_taken_for_rates() =>
        Assert.Contains("XML with the root 'Envelope'", Refusal("<Envelope><Letter/></Envelope>"));

    [Fact]
    public void A_tag_or_a_set_of_names_beyond_the_limits_is_refused()
    {
        Assert.Contains("20,000,000 characters", Refusal(WithHead($"<a b=\"{new string('x', 21_000_000)}\"/>")));
        Assert.Contains("10,000 names", Refusal(WithHead($"<a {Many(11_000, number => $"b{number}=\"\" ")}/>")));
        Assert.Contains("different names", Refusal(WithHead(Many(200_000, number => $"<name{number}/>"))));

        static string WithHead(string more) => Flows.Replace("<type>", $"{more}<type>");
        static string Many(int count, Func<int, string> text) => string.Concat(Enumerable.Range(0, count).Select(text));
    }

    private static string MeritOrder(params string[] offers) =>
        Xml("MeritOrderList", "type=A43 process.processType=A51", offers);

    private static string Offer(string id, string status, string more = "") =>
        Series(
            $"marketAgreement.mRID={id} connecting_Domain.mRID={At} businessType=B74 quantity_Measurement_Unit.name=MAW currency_Unit.name=EUR direction=A02 marketObjectStatus.status={status}",
            Hour("quantity.quantity", "1=5")
                .Replace("</Point>", $"<energy_Price.amount>-7.5</energy_Price.amount>{more}</Point>")
                .Replace("Point>", "point>")
        );

    private static string Order(string type, string acquiring, string direction) =>
        Xml(
            "Activation",
            $"mRID=order type={type} process.processType=A47 createdDateTime=2025-06-02T09:55:30Z",
            Series(
                $"mRID=bid acquiring_Domain.mRID={acquiring} connecting_Domain.mRID={At} measurement_Unit.name=MAW flowDirection.direction={direction} marketObjectStatus.status=A10",
                Hour("quantity", "1=40")
            )
        );

    private static string OlderPeriod(string quantity) =>
        $"""
            <Period><TimeInterval v="2025-06-02T10:00Z/2025-06-02T11:00Z"/><Resolution v="PT15M"/>
            <Interval><Pos v="2"/><Qty v="{quantity}"/></Interval></Period>
            """;

    private static string OlderSchedule(params string[] quantities) =>
        """<ScheduleMessage DtdVersion="2" DtdRelease="3"><MessageIdentification v="m"/><MessageType v="A01"/>"""
        + string.Concat(
            quantities.Select(quantity =>
                $"""<ScheduleTimeSeries><BusinessType v="A03"/><InArea v="{Cz}"/><OutArea v="{At}"/><MeasurementUnit v="MAW"/>{OlderPeriod(quantity)}</ScheduleTimeSeries>"""
            )
        )
        + "</ScheduleMessage>";

    private static string Envelope(string body) =>
        $"""<s:Envelope xmlns:s="http://www.w3.org/2003/05/soap-envelope"><s:Header><To>us</To></s:Header><s:Body>{body}</s:Body></s:Envelope>""";

    private static byte[] Packed(string text)
    {
        using var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, CompressionLevel.Fastest))
            gzip.Write(Encoding.UTF8.GetBytes(text));
        return bytes.ToArray();
    }

    private static List<string> Rows(MemoryLedger ledger, string table, string columns) =>
        [
            .. ledger
                .Facts.Where(fact => fact.Table == table)
                .SelectMany(fact => fact.Over([]))
                .Select(row => string.Join(' ', columns.Split(' ').Select(row.Find))),
        ];

    private static string Refusal(string text) =>
        string.Join('\n', Assert.Throws<RefusedException>(() => MemoryLedger.Of(text)).Details.Worded());
}
