namespace Ledger.UnitTests.Formats;

/// <summary>Synthetic records in the layout of Energinet's Transmissionlines.</summary>
public sealed class EnerginetTests
{
    private const string Hour = "2025-06-02T10:00:00Z..2025-06-02T11:00:00Z";

    [Fact]
    public void A_signed_value_sets_both_orientations_and_the_final_reading_counts() =>
        Assert.Equal(
            [
                $"metered flow DE-TENNET→DK1 {Hour} 0 MW",
                $"metered flow DK1→DE-TENNET {Hour} 81 MW",
                $"scheduled flow DE-TENNET→DK1 {Hour} 0 MW",
                $"scheduled flow DK1→DE-TENNET {Hour} 79.5 MW",
                $"day-ahead price DE-LU {Hour} 44 EUR/MWh",
                $"day-ahead price DK1 {Hour} 40 EUR/MWh",
            ],
            Read(
                    Record(
                        "DK1",
                        "DE",
                        "\"ScheduledExchangeDayAhead\": -100, \"ScheduledExchangeIntraday\": 20.5, \"PhysicalExchangeNonvalidated\": -80, \"PhysicalExchangeSettlement\": -81, \"HomePriceEUR\": 40, \"ConnectedPriceEUR\": 44"
                    )
                )
                .Steps()
        );

    [Fact]
    public void Half_a_schedule_is_no_schedule()
    {
        var ledger = Read(
            Record(
                "DK2",
                "DE",
                "\"ScheduledExchangeDayAhead\": 5, \"ScheduledExchangeIntraday\": null, \"PhysicalExchangeNonvalidated\": 7, \"PhysicalExchangeSettlement\": null"
            )
        );

        Assert.Equal(
            [$"metered flow DE-50HERTZ→DK2 {Hour} 7 MW", $"metered flow DK2→DE-50HERTZ {Hour} 0 MW"],
            ledger.Steps()
        );
        Assert.Contains("no schedule was recorded", Assert.Single(ledger.Notices));
    }

    [Fact]
    public void The_Great_Belt_counts_once() =>
        Assert.Equal(
            [$"metered flow DK1→DK2 {Hour} 100 MW", $"metered flow DK2→DK1 {Hour} 0 MW"],
            Read(
                    Record("DK2", "DK1", "\"PhysicalExchangeSettlement\": 98"),
                    Record("DK1", "DK2", "\"PhysicalExchangeSettlement\": -100")
                )
                .Steps()
        );

    [Fact]
    public void A_fault_names_its_record() =>
        Assert.Equal(
            ["a.csv, row 2, column HomePriceEUR: 'cheap' is not a number"],
            Assert
                .Throws<RefusedException>(() =>
                    Read(
                        Record("DK1", "NO2", "\"HomePriceEUR\": 1"),
                        Record("DK1", "SE3", "\"HomePriceEUR\": \"cheap\"")
                    )
                )
                .Details.Worded()
        );

    private static string Record(string home, string connected, string values) =>
        $$"""{"HourUTC": "2025-06-02T10:00:00", "PriceArea": "{{home}}", "ConnectedArea": "{{connected}}", {{values}}}""";

    private static MemoryLedger Read(params string[] records) =>
        MemoryLedger.Of($$"""{"records": [{{string.Join(',', records)}}]}""");
}
