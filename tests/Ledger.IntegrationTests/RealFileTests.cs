using Ledger.App.CommandLine;

namespace Ledger.IntegrationTests;

/// <summary>Files of ENTSO-E, Energinet and Statnett as they were published, against values read from them.</summary>
[Slow]
public sealed class RealFileTests : LedgerTest
{
    private const string Picasso = "entsoe-xml/A84_picasso_cbmp_PT4S_50Hertz_2023-11-09.xml.gz";

    [Fact]
    public async Task A_merit_order_list_of_PICASSO_gives_all_its_bids()
    {
        var path = Path.Combine(Checkout.RealFiles, "entsoe-xml/A43_PICASSO_CMOL_2025-01-01T2300Z.xml.gz");
        Assert.SkipUnless(File.Exists(path), "The published files are not here.");

        Assert.Contains("recorded 7 bids with 0 MW", (await RunAsync("import", path)).Error);

        var bids = await RowsAsync("inputs", "2025-01-02", "--kind", "energy-bid");
        Assert.Equal((1716, 11), (bids.Count, bids.Pick("area").Distinct().Count()));
    }

    [Theory]
    [InlineData(Picasso, "price,afrr,DE-50HERTZ,,,down", "2023-11-08T23:00:52Z", "52.96")]
    [InlineData(Picasso, "price,afrr,DE-50HERTZ,,,up", "2023-11-08T23:01:00Z", "93.25")]
    [InlineData(
        "entsoe-xml/A30_mari_exchanged_FR-BE_2025-03-01.zip",
        "flow,mfrr-sa,,FR,BE,",
        "2025-03-01T12:00:00Z",
        "0"
    )]
    [InlineData(
        "entsoe-xml/A85_imbalance_prices_AT_2024-01-01_04.zip",
        "price,imbalance,AT,,,up",
        "2024-01-01T00:00:00Z",
        "45.93"
    )]
    [InlineData(
        "entsoe-xml/A37_ReserveBid_mari_elastic_demand_CZ.xml",
        "demand-price,mfrr-sa,CZ,,,",
        "2023-12-01T20:15:00Z",
        "-60"
    )]
    [InlineData(
        "entsoe-xml/A38_cross_zonal_capacity_SE4-DK2_2023-06-15.zip",
        "allocated-capacity,afrr,,SE4,DK2,up",
        "2023-06-14T22:00:00Z",
        "39"
    )]
    [InlineData("entsoe-xml/A09_EE_FI_imports.xml", "flow,scheduled,,FI,EE,", "2024-03-23T23:00:00Z", "258")]
    [InlineData("entsoe-xml/A09_EE_FI_exports.xml", "flow,scheduled,,EE,FI,", "2024-03-23T23:00:00Z", "0")]
    [InlineData("entsoe-xml/A11_DK1_GB_exports.xml", "flow,metered,,DK1,GB,", "2023-12-20T17:00:00Z", "1362")]
    [InlineData("entsoe-xml/A11_DK1_GB_imports.xml", "flow,metered,,GB,DK1,", "2023-12-22T08:00:00Z", null)]
    [InlineData(
        "entsoe-xml/A44_ES_2025-09-29_10-02_60to15.xml",
        "price,day-ahead,ES,,,",
        "2025-10-01T00:45:00Z",
        "100"
    )]
    [InlineData(
        "entsoe-xml/A44_DE_two_sequences_2024-10.xml",
        "price,day-ahead,DE-LU,,,",
        "2024-10-06T12:00:00Z",
        "-0.01"
    )]
    [InlineData(
        "entsoe-xml/SN_Simple_ReserveBid_MarketDocument.xml",
        "energy-bid,mfrr,NO2,,,down",
        "2021-09-04T09:00:00Z",
        "27"
    )]
    [InlineData(
        "entsoe-csv/GUI_ENERGY_PRICES_FI_2025_cut.csv",
        "price,day-ahead,FI,,,",
        "2025-10-26T00:45:00Z 2025-10-26T01:00:00Z",
        "2.18 2.54"
    )]
    [InlineData(
        "entsoe-csv/old_GUI_ImbalancePrices_DK2_2025_Q1.csv",
        "price,imbalance,DK2,,,up",
        "2024-12-31T23:30:00Z",
        "2"
    )]
    [InlineData(
        "entsoe-csv/old_GUI_PhysicalFlow_FR-UK_2021.csv",
        "flow,metered,,FR,GB,",
        "2021-10-31T00:00:00Z 2021-10-31T01:00:00Z",
        "620 188"
    )]
    [InlineData(
        "entsoe-csv/SFTP_PhysicalFlows_2017-02-01_AM.csv",
        "flow,metered,,AT,DE-TRANSNETBW,",
        "2017-02-01T00:00:00Z",
        "1.88"
    )]
    [InlineData("energinet/Elspotprices_2024_cut.csv", "price,day-ahead,DK1,,,", "2024-10-27T01:00:00Z", "80.43")]
    [InlineData(
        "energinet/RegulatingBalancePowerdata_DK2_2024-10.csv",
        "price,imbalance,DK2,,,",
        "2024-10-27T00:00:00Z",
        "-14"
    )]
    public async Task A_published_file_has_its_values(string file, string series, string times, string? values)
    {
        await RunAsync("import", Published.PathOf(file));

        foreach (var (index, time) in times.Split(' ').Select(MarketTime.ParseInstant).Index())
        {
            var rows = await RowsAsync("inputs", MarketTime.DayOf(time).Iso());
            Assert.Equal(
                values?.Split(' ')[index],
                rows.Where(row =>
                        Of(row).Contains(time) && new[] { row }.Pick("kind,product,area,from,to,direction")[0] == series
                    )
                    .Pick("value")
                    .SingleOrDefault()
            );
        }
    }

    [Theory]
    [InlineData("A86_imbalance_volumes_AT_2023-11-04.zip", "imbalance volumes")]
    [InlineData("Acknowledgement_no_data.xml", "No matching data found")]
    [InlineData("A84_activated_prices_NL_2025-05-29.xml", "national prices")]
    public async Task A_file_with_nothing_for_us_is_declined(string file, string what) =>
        Assert.Contains(
            what,
            (await TryAsync("import", Published.PathOf($"entsoe-xml/{file}"))).Expect(ExitStatus.Refused).Error
        );

    [Fact]
    public async Task The_netted_volumes_sum_to_their_totals()
    {
        await RunAsync("import", Published.PathOf("entsoe-xml/B17_igcc_netted_50Hertz_2023-01-02.zip"));

        Assert.Equal(
            (591.3407m, 43.2743m),
            (
                (await RowsAsync("inputs", "2023", "--kind", "netted-export")).Sum("value"),
                (await RowsAsync("inputs", "2023", "--kind", "netted-import")).Sum("value")
            )
        );
    }

    [Fact]
    public async Task The_real_PICASSO_day_settles_against_a_synthetic_neighbour()
    {
        const string Whole = "2023-11-09 00:00,2023-11-10 00:00";
        await RunAsync(
            "import",
            Published.PathOf(Picasso),
            Write($"{FlowHeader}afrr,DE-50HERTZ,CZ,{Whole},900"),
            Write($"{PriceHeader}afrr,CZ,{Whole},100")
        );
        var cycles = (await RowsAsync("inputs", "2023-11-09", "--area", "DE-50HERTZ", "--kind", "price"))
            .SelectMany(
                row =>
                    Enumerable.Range(0, (int)(Of(row).End.ToUnixTimeSeconds() - Of(row).Start.ToUnixTimeSeconds()) / 4),
                (row, cycle) => (At: Of(row).Start + Duration.FromSeconds(4 * cycle), Row: row)
            )
            .GroupBy(cycle => cycle.At, cycle => cycle.Row)
            .ToList();
        Assert.Equal(
            [("down", 7_111), ("down up", 9_232), ("up", 5_257)],
            cycles
                .CountBy(cycle => string.Join(' ', cycle.Pick("direction")))
                .Select(count => (count.Key, count.Value))
                .Order()
        );

        // 900 MW for 4 s are 1 MWh, so the exporter gets the sum of the cycles' prices.
        Assert.Contains(
            $"50HERTZ,afrr,energy,{cycles.Sum(cycle => decimal.Parse(cycle.First()["value"])):0.00}",
            (await RowsAsync("settle", "2023-11-09")).Pick(Totals)
        );
    }

    private static Interval Of(Dictionary<string, string> row) =>
        new(MarketTime.ParseInstant(row["start"]), MarketTime.ParseInstant(row["end"]));
}
