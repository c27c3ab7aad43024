using Ledger.Formats.Collecting;
using Ledger.Formats.Files;
using Ledger.Formats.Values;

namespace Ledger.UnitTests.Formats;

/// <summary>The files of <c>tests/files</c>, which the first release misread or refused, each with its right result.</summary>
public sealed class FaultyFileTests
{
    private const string French = "mfrr-sa price FR 08:00..08:15";

    [Theory]
    [InlineData("layouts/head-eurmwh.csv", "mfrr-sa price GB 08:00..08:15 50 EUR/MWh")]
    [InlineData("layouts/head-utc.csv", "mfrr-sa price FR 10:00..10:15 50 EUR/MWh")]
    [InlineData("layouts/lay-border.csv", "mfrr-sa flow FR→BE 08:00..08:15 50 MW")]
    [InlineData("layouts/lay-interval.csv", "mfrr-sa price FR 2025-06-01T22:00..2025-06-01T22:15 50 EUR/MWh")]
    [InlineData("layouts/lay-qh.csv", "mfrr-sa price FR 2025-06-01T22:00..2025-06-01T22:15 50 EUR/MWh")]
    [InlineData("layouts/lay-wide-area.csv", $"mfrr-sa price BE 08:00..08:15 80 EUR/MWh|{French} 50 EUR/MWh")]
    [InlineData("layouts/time-juni.csv", $"{French} 50 EUR/MWh")]
    [InlineData("layouts/x-ods.ods", $"{French} 42 EUR/MWh")]
    [InlineData("lock-file/june", "mfrr-sa price FR 10:00..10:15 50 EUR/MWh")]
    [InlineData("far-cell", "mfrr-sa price FR 10:00..10:15 50 EUR/MWh")]
    [InlineData("lost-currency/head-pound.csv", "mfrr-sa price GB 08:00..08:15 50 GBP/MWh")]
    [InlineData("lost-currency/x-format-zl.xlsx", "mfrr-sa price PL 08:00..08:15 420 PLN/MWh")]
    [InlineData(
        "lost-currency/x-merged-currency.xlsx",
        "mfrr-sa price PL 08:00..08:15 420 PLN/MWh|mfrr-sa price PL 08:15..08:30 430 PLN/MWh"
    )]
    [InlineData("time-zone/title-utc.csv", "mfrr-sa price FR 10:00..10:15 50 EUR/MWh")]
    [InlineData("time-zone/x-title-utc.xlsx", "mfrr-sa price FR 10:00..10:15 42 EUR/MWh")]
    [InlineData("misleading-messages/x-time-only.xlsx", $"{French} 42 EUR/MWh")]
    [InlineData("misleading-messages/y1990.csv", "mfrr-sa price FR 1990-01-01T10:00..1990-01-01T10:15 50 EUR/MWh")]
    [InlineData(
        "elia-called-entsoe",
        "imbalance down price BE 2023-05-16T03:15..2023-05-16T03:30 44.5 EUR/MWh|imbalance up price BE 2023-05-16T03:15..2023-05-16T03:30 44.5 EUR/MWh"
    )]
    [InlineData("old-nordic-imbalance", "imbalance price SE4 2021-02-16T09:00..2021-02-16T10:00 55 EUR/MWh")]
    [InlineData(
        "platform-areas/france.csv",
        "metered flow FR→BE 2025-06-17T08:00..2025-06-17T09:00 800 MW|metered flow FR→GB 2025-06-17T08:00..2025-06-17T09:00 2900 MW"
    )]
    [InlineData(
        "price-with-currency",
        "day-ahead price PL 2019-11-19T22:00..2019-11-19T23:00 170 PLN/MWh|day-ahead price PL 2019-11-19T23:00..2019-11-20T00:00 41 EUR/MWh"
    )]
    public void A_file_gives_just_its_values(string path, string steps) =>
        Assert.Equal(steps.Split('|'), Read(path).Brief());

    [Theory]
    [InlineData("platform-areas/germany.csv", "imbalance up price DE-LU 2025-06-17T08:00..2025-06-17T08:15 44 EUR/MWh")]
    [InlineData("old-export-xlsx", "day-ahead price NL 2023-02-13T23:00..2023-02-14T00:00 101 EUR/MWh")]
    [InlineData("old-export-xlsx", "day-ahead price NL 2023-02-14T23:00..2023-02-15T00:00 103 EUR/MWh")]
    [InlineData("nord-pool/auction.csv", "day-ahead price SE3 2024-10-27T00:00..2024-10-27T01:00 12.5 EUR/MWh")]
    [InlineData("nord-pool/auction.csv", "day-ahead price SE3 2024-10-27T01:00..2024-10-27T02:00 13.5 EUR/MWh")]
    [InlineData("nord-pool/balance.csv", "regulating down price SE3 2024-06-03T10:00..2024-06-03T10:15 31.5 EUR/MWh")]
    [InlineData("nord-pool/balance.csv", "imbalance price SE3 2024-06-03T10:00..2024-06-03T10:15 48 EUR/MWh")]
    [InlineData("netztransparenz", "imbalance up price DE-LU 2024-06-03T23:45..2024-06-04T00:00 -12.4 EUR/MWh")]
    [InlineData("transmissionlines-csv", "scheduled flow NO2→DK1 2024-06-15T10:00..2024-06-15T11:00 390 MW")]
    [InlineData("transmissionlines-csv", "metered flow NO2→DK1 2024-06-15T10:00..2024-06-15T11:00 389.1 MW")]
    [InlineData("energinet-two-datasets", "day-ahead price DK1 2025-11-11T10:00..2025-11-11T10:15 71.7 EUR/MWh")]
    [InlineData("energinet-regulating-dropped", "regulating price DK2 2025-11-11T10:00..2025-11-11T10:15 150 EUR/MWh")]
    [InlineData("zoneless-mtu", "metered flow NO2→NL 2025-06-17T00:00..2025-06-17T01:00 610 MW")]
    [InlineData("zoneless-mtu", "metered flow NO2→NL 2025-03-30T02:00..2025-03-30T03:00 602 MW")]
    public void A_file_has_a_value(string path, string step)
    {
        var ledger = Read(path);
        Assert.Contains(step, ledger.Brief());
        Assert.DoesNotContain(ledger.Notices, IsWarning);
    }

    [Theory]
    [InlineData(
        "decimal-guess/tab-de-thousands.csv",
        "row 2, column mw: '1.200' may be 1.2 or 1200. Say which with --decimal"
    )]
    [InlineData(
        "decimal-guess/semi-one-typo-point.csv",
        "row 2, column mw: '12,125' may be 12125 or 12.125, and '12.5' in row 4 is too little to tell"
    )]
    [InlineData("cell-without-heading", "row 2: '25' stands in column 6, which has no heading")]
    [InlineData("xlsx-error-cells/x-error-currency.xlsx", "row 2, column currency: the cell has the error #N/A")]
    [InlineData("xlsx-error-cells/x-error-received.xlsx", "row 2, column mw_received: the cell has the error #REF!")]
    [InlineData("misleading-messages/key-na.csv", "row 3, column share: 'n/a' is not a share")]
    [InlineData("no-plausibility/key-2205.csv", "row 2, column valid_from: '01.01.2205' lies outside")]
    [InlineData("no-plausibility/key-0025.csv", "row 2, column valid_from: '01.01.0025' lies outside")]
    public void A_file_is_refused_with_its_cause(string path, string fault) =>
        Assert.Contains(Assert.Throws<RefusedException>(() => Read(path)).Details.Worded(), found =>
            found.Contains(fault)
        );

    [Theory]
    [InlineData("lost-currency/currency-first-row-only.csv", "row 3: the mfrr-sa price PL has no currency here", 2)]
    [InlineData(
        "xlsx-error-cells/x-error-price.xlsx",
        "row 2, column price: the cell has the error #REF!, so it gives no value",
        1
    )]
    [InlineData(
        "xlsx-error-cells/x-formula-uncached.xlsx",
        "row 2, column price: the formula '=40+2' was saved without its result",
        1
    )]
    [InlineData(
        "time-zone/time-cet_summer.csv",
        "'02.06.2025 10:00 CET' names a zone that the clocks did not follow then",
        1
    )]
    [InlineData(
        "misleading-messages/x-serial.xlsx",
        "'45810.4166666667' is a plain number, and was read as the spreadsheet's date 2025-06-02 10:00:00",
        1
    )]
    public void A_file_is_read_with_a_warning(string path, string warning, int values)
    {
        var ledger = Read(path);
        Assert.Contains(warning, Assert.Single(ledger.Notices, IsWarning));
        Assert.Equal(values, ledger.Steps().Count);
    }

    [Theory]
    [InlineData("decimal-guess/tab-de-thousands.csv", DecimalMark.Comma, "1200 MW")]
    [InlineData("decimal-guess/tab-de-thousands.csv", DecimalMark.Point, "1.2 MW")]
    public void The_option_settles_the_decimal_mark(string path, DecimalMark mark, string value) =>
        Assert.EndsWith(value, Read(path, new(mark)).Steps()[0]);

    [Fact]
    public void With_market_time_a_summer_CET_is_the_time_on_the_clock()
    {
        const string File = "time-zone/time-cet_summer.csv";
        var ledger = Read(File, new() { Zone = ClockZone.Market });
        Assert.Equal([$"{French} 50 EUR/MWh"], ledger.Brief());
        Assert.Empty(ledger.Notices);
        Assert.Equal(["mfrr-sa price FR 09:00..09:15 50 EUR/MWh"], Read(File).Brief());
    }

    [Fact]
    public void An_export_without_its_stamps_gets_a_warning_until_its_zone_is_named()
    {
        var file = InputFile.Of(
            "flows.csv",
            File.ReadAllBytes(PathOf("zoneless-mtu/GUI_NET_CROSS_BORDER_PHYSICAL_FLOWS_202506170000-202506180000.csv"))
        );
        Assert.Contains(
            "does not say which zone was chosen",
            Assert.Single(new MemoryLedger().Import([file]).Notices, IsWarning)
        );

        var ledger = new MemoryLedger().Import([file], new() { Zone = ClockZone.Utc });
        Assert.Contains("metered flow NO2→NL 2025-06-17T00:00..2025-06-17T01:00 610 MW", ledger.Brief());
        Assert.Empty(ledger.Notices);
    }

    [Theory]
    [InlineData("xlsx-number-as-text", "id", "2025.1")]
    [InlineData("xlsx-number-as-text", "reason", "4.2")]
    [InlineData("misleading-messages/adj-inch1.csv", "reason", "12\" pipe")]
    [InlineData("ecb-portal-csv", "per_eur", "4.31")]
    [InlineData("invisible-character-in-party/keys.csv", "party", "RTE")]
    [InlineData("escapes-and-apostrophe", "reason", "- per  [31mletter")]
    public void A_row_has_a_cell(string path, string column, string value) =>
        Assert.Contains(
            value,
            Read(path)
                .Facts.SelectMany(fact => fact.Rows)
                .Where(row => row.Source.File.Contains("tests"))
                .Select(row => row.Cells!.Find(column))
        );

    /// <summary>The 10 MWh beyond the schedule are settled at 20 EUR/MWh, and the 2.5 MWh at 150 EUR/MWh.</summary>
    [
        Theory,
        InlineData("energinet-float-noise", "2024-05-14", 20_000),
        InlineData("energinet-regulating-dropped", "2025-11-11", 37_500)
    ]
    public void The_Great_Belt_settles_at_Energinets_regulating_price(string folder, string day, long cents)
    {
        var settled = Read(folder).Settle(MarketTime.ParseDate(day));
        Assert.Empty(settled.Gaps);
        Assert.Equal(
            [-cents, cents],
            settled
                .Entries.SelectMany(entry => entry.Postings)
                .GroupBy(posting => posting.Account.Area)
                .Select(area => area.Sum(posting => posting.Amount.Cents))
                .Order()
        );
    }

    private static bool IsWarning(string notice) => notice.StartsWith("Warning", StringComparison.Ordinal);

    private static string PathOf(string path) => Checkout.PathOf($"tests/files/{path}");

    private static MemoryLedger Read(string path, ReadOptions? options = null) =>
        new MemoryLedger().Import(InputFile.At([PathOf(path)]), options);
}
