using System.Text;
using Ledger.Domain.Inputs;
using Ledger.Formats.Files;
using static Ledger.TestKit.Documents;

namespace Ledger.UnitTests.Formats;

/// <summary>Each published layout, and each way in which readers of them are known to go wrong.</summary>
public sealed class PublishedTests
{
    public static TheoryData<string> Layouts => [.. Samples.Keys];

    [Theory, MemberData(nameof(Layouts))]
    public void A_published_layout_gives_its_values(string name) =>
        Assert.Equal(Samples[name].First, MemoryLedger.Of(Samples[name].Text).Brief()[0]);

    [Theory]
    [InlineData("A03", "1=5 3=7", "10:00..10:30 5|10:30..11:00 7")]
    [InlineData("A03", "3=7 1=5", "10:00..10:30 5|10:30..11:00 7")]
    [InlineData("A03", "1= 2=5 4=", "10:15..10:45 5")]
    [InlineData("A01", "1=5 3=7", "10:00..10:15 5|10:30..10:45 7")]
    public void A_point_is_placed_by_its_position_and_held_only_under_A03(string curve, string points, string steps) =>
        Assert.Equal(steps, Prices(Series($"{DayAhead} curveType={curve}", Hour("price.amount", points))));

    [Fact]
    public void A_hole_between_periods_is_never_filled() =>
        Assert.Equal(
            "10:00..11:00 5|12:00..13:00 6",
            Prices(
                Series(
                    $"{DayAhead} curveType=A03",
                    Hour("price.amount", "1=5"),
                    Period("12:00", "13:00", "PT60M", "price.amount", "1=6")
                )
            )
        );

    [Fact]
    public void The_resolution_belongs_to_the_period() =>
        Assert.Equal(
            "10:00:04..10:00:08 5|11:01..11:02 6",
            Prices(
                Series(
                    DayAhead,
                    Period("10:00", "11:00", "PT4S", "price.amount", "2=5"),
                    Period("11:00", "12:00", "PT1M", "price.amount", "2=6")
                )
            )
        );

    [Fact]
    public void Days_follow_the_local_calendar() =>
        Assert.Equal(
            "2025-10-25T22:00..2025-10-26T23:00 5|2025-10-26T23:00..2025-10-27T23:00 6",
            Prices(Series(DayAhead, Period("2025-10-25T22:00Z", "2025-10-27T23:00Z", "P1D", "price.amount", "1=5 2=6")))
        );

    [Fact]
    public void Only_sequence_1_is_the_price()
    {
        string Sequence(int number) =>
            Series(
                $"{DayAhead} classificationSequence_AttributeInstanceComponent.position={number}",
                Hour("price.amount", $"1={number}")
            );

        Assert.Equal("10:00..10:15 1", Prices(Sequence(2), Sequence(1)));
        Assert.Contains("another auction than sequence 1", Refusal(Xml("Publication", "type=A44", Sequence(2))));
    }

    [Fact]
    public void Intraday_prices_are_not_day_ahead_prices() =>
        Assert.Equal(
            "10:00..10:15 5",
            Prices(
                Series($"{DayAhead} contract_MarketAgreement.type=A07", Hour("price.amount", "1=9")),
                Series($"{DayAhead} contract_MarketAgreement.type=A01", Hour("price.amount", "1=5"))
            )
        );

    [Theory, InlineData("Publication", "contract_MarketAgreement.type"), InlineData("Schedule", "marketAgreement.type")]
    public void The_schedule_is_the_total_and_never_a_sum_with_day_ahead(string root, string contract) =>
        Assert.Equal(
            ["scheduled flow AT→CZ 10:00..10:15 30 MW"],
            MemoryLedger
                .Of(
                    Xml(
                        root,
                        "type=A09",
                        Series($"{Flow} {contract}=A01", Hour("quantity", "1=20")),
                        Series($"{Flow} {contract}=A05", Hour("quantity", "1=30"))
                    )
                )
                .Brief()
        );

    [Fact]
    public void A_file_is_known_by_its_content_and_every_member_is_read() =>
        Assert.Equal(
            3,
            new MemoryLedger()
                .Import([
                    InputFile.Of("a.xml", Zip(Samples["A44"].Text, Samples["A11"].Text)),
                    InputFile.Of("b.zip", Encoding.UTF8.GetBytes(Samples["A85"].Text)),
                ])
                .Steps()
                .Count
        );

    [Fact]
    public void A_comma_in_XML_is_a_thousands_mark()
    {
        Assert.Equal(
            "11:06:36..11:06:40 1000",
            Prices(Series(DayAhead, Period("10:00", "12:00", "PT4S", "price.amount", "1,000=1,000")))
        );
        Assert.Contains(
            "row 5, column price.amount: '1,5' is not a number",
            Refusal(Xml("Publication", "type=A44", Series(DayAhead, Hour("price.amount", "1=1,5"))))
        );
    }

    [Fact]
    public void A_price_keeps_its_currency() =>
        Assert.Equal(
            ["day-ahead price AT 10:00..10:15 400 PLN/MWh"],
            MemoryLedger
                .Of(
                    Xml(
                        "Publication",
                        "type=A44",
                        Series(DayAhead.Replace("EUR", "PLN"), Hour("price.amount", "1=400"))
                    )
                )
                .Brief()
        );

    [Theory, InlineData("13:00", true), InlineData("12:00", false)]
    public void A_meter_against_its_schedule_for_hours_is_a_notice(string end, bool isNoted) =>
        Assert.Equal(
            isNoted,
            MemoryLedger
                .Of(
                    $"product,from,to,start,end,mw\nscheduled,NL,NO2,2025-06-02T10:00Z,2025-06-02T{end}Z,500\nmetered,NO2,NL,2025-06-02T10:00Z,2025-06-02T{end}Z,498"
                )
                .Settle(new(2025, 6, 2))
                .Notices.Any(notice => notice.Text.Contains("probably swapped"))
        );

    [Fact]
    public void Netted_volumes_that_leave_out_their_zeros_settle_if_they_balance()
    {
        const string Values =
            "product,area,direction,start,end,price\nin-value,AT,down,2025-06-02T10:00Z,2025-06-02T11:00Z,20\nin-value,CZ,up,2025-06-02T10:00Z,2025-06-02T11:00Z,100";
        var ledger = MemoryLedger.Of(Samples["B17"].Text, Values);
        Assert.Contains("differ by more than", Assert.Single(ledger.Settle(new(2025, 6, 2)).Gaps).Text);

        ledger.Import(
            Xml(
                "Balancing",
                "type=B17 process.processType=A63",
                Series(Exchange(Netting, Cz), Hour("quantity", "1=2.5"))
            )
        );
        Assert.Equal(
            [15_000, -15_000],
            Total.Of(ledger.Settle(new(2025, 6, 2)).Entries).Select(total => total.Amount.Cents)
        );
    }

    [Fact]
    public void A_bulk_file_counts_what_it_passes_over() =>
        Assert.Equal(
            [
                "a.csv: passed over 1 row of areas that are not in the register",
                "a.csv: passed over 1 row that give a border again under another type of area",
            ],
            MemoryLedger.Of(Samples["bulk flows"].Text).Notices
        );

    [Fact]
    public void The_repeated_hour_of_an_old_export_is_placed_even_where_one_pass_has_no_value() =>
        Assert.Equal(
            ["metered flow FR→GB 2021-10-31T01:00..2021-10-31T02:00 188 MW"],
            MemoryLedger
                .Of(
                    "Time (CET/CEST),France (FR) > United Kingdom (UK) [MW]\n31.10.2021 02:00 - 31.10.2021 03:00,N/A\n31.10.2021 02:00 - 31.10.2021 03:00,188"
                )
                .Brief()
        );

    [Fact]
    public void The_ECBs_rates_are_read_in_each_of_their_forms() =>
        Assert.All(Rates, text =>
            Assert.Equal(
                ["currency=PLN, date=2025-06-02, per_eur=4.25"],
                new FactBook(MemoryLedger.Of(text).Facts).Ever(FactTables.Rates).Select(row => $"{row}")
            )
        );

    [Theory]
    [InlineData(
        "<Balancing_MarketDocument><type>A86</type></Balancing_MarketDocument>",
        "of type A86 (imbalance volumes)"
    )]
    [InlineData(
        "<Acknowledgement_MarketDocument><Reason><code>999</code><text>No matching data</text></Reason></Acknowledgement_MarketDocument>",
        "It says: '999 No matching data'"
    )]
    [InlineData(
        "<Publication_MarketDocument><type>A44</type><docStatus><value>A13</value></docStatus></Publication_MarketDocument>",
        "cancelled or withdrawn"
    )]
    [InlineData(
        "Time (CET/CEST),Actual Total Load [MW] - BZN|FR\nx,1",
        "an export of the Transparency Platform, but not of prices"
    )]
    [InlineData("MTU (CET),Day-ahead Price [EUR/MWh]\n02.06.2025 12:00 - 02.06.2025 13:00,4", "Name it with --area")]
    [InlineData("<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>", "has a DOCTYPE")]
    [InlineData("<Publication_MarketDocument><type>A44</type><TimeSeries>", "not well-formed XML")]
    [InlineData("<svg/>", "XML with the root 'svg'")]
    public void A_file_with_nothing_for_the_ledger_says_what_it_is(string text, string message) =>
        Assert.Contains(message, Refusal(text));

    [Theory]
    [InlineData(At, "10YAT-APG------M", "mistyped EIC")]
    [InlineData("<position>1<", "<position>5<", "beyond the end of its Period")]
    [InlineData("PT15M", "PT0S", "is not a resolution")]
    [InlineData("2025-06-02T11:00Z", "2099-06-02T11:00Z", "spans more than 400 days")]
    [InlineData("MWH", "KWH", "not per MWH")]
    [InlineData("</Period>", "</Period><curveType>A03</curveType>", "must come before the Periods")]
    public void A_faulty_document_is_refused_with_its_cause(string part, string replacement, string message) =>
        Assert.Contains(message, Refusal(Samples["A44"].Text.Replace(part, replacement)));

    [Fact]
    public void Nesting_and_time_spans_have_limits()
    {
        Assert.Contains(
            "nested more than 32 deep",
            Refusal($"<A_MarketDocument>{string.Concat(Enumerable.Repeat("<a>", 100_000))}")
        );
        Assert.Contains(
            "100,000 midnights",
            Refusal(
                $"product,area,start,end,price\n{string.Concat(Enumerable.Repeat("rr,FR,2025-01-01,2026-01-01,1\n", 300))}"
            )
        );
    }

    // The prices are moved to CZ, since those of AT that vary within an hour would be another auction's.
    private static string Prices(params string[] series) =>
        string.Join(
            '|',
            MemoryLedger
                .Of(Xml("Publication", "type=A44", series).Replace(At, Cz))
                .Brief()
                .Select(step => step.Replace("day-ahead price CZ ", "").Replace(" EUR/MWh", ""))
        );

    private static string Refusal(string text) =>
        string.Join('\n', Assert.Throws<RefusedException>(() => MemoryLedger.Of(text)).Details.Worded());
}
