using System.Text;
using Ledger.Domain.Rules;
using Ledger.Evidence.KeptBytes;
using Ledger.Evidence.Log;
using Ledger.Formats.Files;
using Ledger.Formats.Importing;
using Ledger.UseCases.Plausibility;

namespace Ledger.UnitTests.Formats;

public sealed class PlausibilityTests
{
    private const string Flows = "product,from,to,start,end,mw\n";
    private const string Prices = "product,area,start,end,price\n";
    private const string Rates = "currency,date,per_eur\n";
    private const string Keys = "area_a,area_b,party,share,valid_from\n";
    private const string Adjustments = "id,from,to,start,end,requested_by,limit_mw,reason\n";

    [Theory]
    [InlineData("flows.csv", "row 2: the mfrr-sa flow FR→BE of 850000 MW")]
    [InlineData("time-yearslip.csv", "lasts 365 days")]
    [InlineData("rate-inverted.csv", "row 2: the rate of 0.2345 PLN per euro on 2025-06-02 looks inverted")]
    public async Task Each_implausible_file_gets_one_warning(string file, string warning) =>
        Assert.Contains(warning, Assert.Single(await WarningsAsync(new(), Text($"no-plausibility/{file}"))));

    [Theory]
    [InlineData("day-ahead,FR", 80, 80_000, "far larger than the usual 80 EUR/MWh of this series on record")]
    [InlineData("day-ahead,FR", 80, 0.08, "far smaller than the usual 80 EUR/MWh")]
    [InlineData("day-ahead,PL", 100, 430, "may be in PLN")]
    [InlineData("day-ahead,FR", 100, 430, null)]
    [InlineData("day-ahead,NO2", 2, 25, null)]
    [InlineData("mfrr-sa,FR", 80, 900, null)]
    public async Task A_day_of_prices_is_held_against_the_day_before(
        string series,
        decimal before,
        decimal now,
        string? warning
    )
    {
        var ledger = MemoryLedger.Of(Prices + Hours(series, 2, _ => before));

        Expect(warning, await WarningsAsync(ledger, Prices + Hours(series, 3, _ => now)));
    }

    [Theory]
    [InlineData(Prices, "imbalance,FR", 12.5, 12_500, "row 7: the imbalance price FR of 12500 EUR/MWh")]
    [InlineData(Prices, "imbalance,FR", 90, 9_000, null)]
    [InlineData(Prices, "day-ahead,FR", 60, 940, null)]
    [InlineData(Flows, "afrr,FR,BE", 12, 12_000, "far larger than the usual 12 MW of this series in this import")]
    [InlineData(Flows, "metered,DK1,GB", 1, 1_400, null)]
    public async Task One_value_is_held_against_the_rest_of_its_day(
        string header,
        string series,
        decimal usual,
        decimal one,
        string? warning
    ) => Expect(warning, await WarningsAsync(new(), header + Hours(series, 2, hour => hour == 5 ? one : usual)));

    [Fact]
    public async Task A_series_gets_one_warning_for_all_its_days()
    {
        var days = Enumerable.Range(2, 5).Select(day => Hours("afrr,FR,BE", day, _ => day < 5 ? 15 : 15_000));

        Expect("The same holds on 1 more day", await WarningsAsync(new(), Flows + string.Concat(days)));
    }

    [Fact]
    public async Task The_correction_of_values_that_were_too_large_gets_no_warning() =>
        Assert.Empty(
            await WarningsAsync(
                MemoryLedger.Of(Prices + Hours("day-ahead,FR", 2, _ => 80_000)),
                Prices + Hours("day-ahead,FR", 2, _ => 80)
            )
        );

    [Fact]
    public async Task A_series_that_changes_its_currency_gets_a_warning()
    {
        var ledger = MemoryLedger.Of("currency," + Prices + "PLN,day-ahead,PL,2025-06-02 10:00,2025-06-02 11:00,430");

        Expect(
            "is recorded in PLN for 2025-06-02",
            await WarningsAsync(ledger, Prices + Hours("day-ahead,PL", 3, _ => 430))
        );
    }

    [Theory]
    [InlineData(500, null)]
    [InlineData(2_000, "at most 400 MW")]
    public async Task A_flow_is_held_against_the_recorded_capacity(int mw, string? warning)
    {
        var ledger = MemoryLedger.Of("from,to,start,end,initial_mw\nFR,BE,2025-06-01 00:00,2025-07-01 00:00,400");

        Expect(warning, await WarningsAsync(ledger, Flows + Hours("afrr,FR,BE", 2, _ => mw)));
    }

    [Theory]
    [InlineData("2025-06-02 11:00", null)]
    [InlineData("2025-06-02 23:00", "lasts 12.25 hours, but the other rows of this series last about 15 minutes")]
    [InlineData("2025-06-03 11:00", "lasts 24.25 hours")]
    public async Task A_row_is_held_against_its_neighbours(string end, string? warning)
    {
        var rows = Enumerable
            .Range(0, 3)
            .Select(index => $"afrr,FR,BE,2025-06-02 10:{15 * index:00},2025-06-02 10:{15 * index + 15},5\n");

        Expect(warning, await WarningsAsync(new(), $"{Flows}{string.Concat(rows)}afrr,FR,BE,2025-06-02 10:45,{end},5"));
    }

    [Theory]
    [InlineData("GBP,2025-06-04,1.18", "looks inverted")]
    [InlineData("CHF,2025-06-04,1.065", "looks inverted")]
    [InlineData("PLN,2025-06-04,42.65", "outside the plausible range")]
    [InlineData("TRY,2025-06-04,4.5", "far from the 45 of the days around it")]
    [InlineData("TRY,2025-06-04,46", null)]
    [InlineData("PLN,2052-06-04,4.3", "far future")]
    public async Task A_rate_is_held_against_its_currency_and_its_neighbours(string rate, string? warning) =>
        Expect(
            warning,
            await WarningsAsync(MemoryLedger.Of($"{Rates}TRY,2025-06-03,45\nCHF,2025-06-03,0.939"), Rates + rate)
        );

    [Theory]
    [InlineData(Prices + "afrr,FR,2052-06-02 10:00,2052-06-02 10:15,50", "2052-06-02 lies in the far future")]
    [InlineData(Prices + "afrr,FR,2015-06-02 10:00,2015-06-02 10:15,50", "far from the nearest recorded values")]
    [InlineData(Prices + "afrr,FR,2025-01-02 10:00,2025-01-02 10:15,50", null)]
    [InlineData(Keys + "FR,BE,RTE,1,2052-01-01", "is valid from 2052-01-01")]
    [InlineData(Keys + "FR,BE,RTE,1,2005-01-01", "years away from the ledger's values")]
    [InlineData(Keys + "FR,BE,RTE,1,2026-01-01", null)]
    [InlineData(Adjustments + "A,FR,BE,2025-06-02 10:00,2025-06-02 10:15,RTE,400000,Why", "has 400000 MW")]
    public async Task Dates_and_powers_are_held_against_the_ledger(string table, string? warning) =>
        Expect(warning, await WarningsAsync(MemoryLedger.Of(Prices + Hours("afrr,FR", 2, _ => 50)), table));

    [Fact]
    public async Task Many_warnings_of_one_cause_are_counted()
    {
        var rows = Enumerable
            .Range(0, 25)
            .Select(index => $"A{index},FR,BE,2025-06-02 10:00,2025-06-02 10:15,OWNER{index},1,Why\n");

        var warnings = await WarningsAsync(new(), Adjustments + string.Concat(rows));

        Assert.Equal(11, warnings.Count);
        Assert.EndsWith("15 more warnings of the kind unknown-party", warnings[^1]);
    }

    [Fact]
    public void Invisible_characters_make_no_second_party()
    {
        var ledger = MemoryLedger.Of(Text("invisible-character-in-party/keys.csv"));

        Assert.Equal(["RTE", "BALTIC CABLE"], ledger.Facts[^1].Over([]).Select(row => row["party"]));
        Assert.Equal(new("BALTIC CABLE"), Party.Named("\uFEFFBaltic\u00A0Ca\u00ADble\u200B "));
    }

    [Theory]
    [InlineData("2025-06-02T00:30Z", true)]
    [InlineData("2025-06-03T00:30Z", false)]
    public void A_clash_is_found_among_many_rows_of_one_id(string start, bool isRefused)
    {
        var first = Instant.FromUtc(2025, 6, 2, 0, 0);
        var rows = Enumerable
            .Range(0, 40)
            .Select(index => first + Duration.FromMinutes(15 * index))
            .Select(at => $"A,FR,BE,{at.Iso()},{(at + Duration.FromMinutes(15)).Iso()},RTE,1,Why\n");
        var table = $"{Adjustments}{string.Concat(rows)}A,FR,BE,{start},2025-06-03T01:00Z,RTE,2,Why";

        Assert.Equal(isRefused, Record.Exception(() => MemoryLedger.Of(table)) is RefusedException);
    }

    private static void Expect(string? warning, List<string> warnings)
    {
        if (warning is null)
            Assert.Empty(warnings);
        else
            Assert.Contains(warning, Assert.Single(warnings));
    }

    private static string Text(string file) => File.ReadAllText(Checkout.PathOf($"tests/files/{file}"));

    private static string Hours(string series, int day, Func<int, decimal> value) =>
        string.Concat(
            Enumerable
                .Range(0, 24)
                .Select(hour =>
                    $"{series},2025-06-{day:00} {hour:00}:00,2025-06-{day:00} {hour + 1:00}:00,{value(hour)}\n"
                )
        );

    private static async Task<List<string>> WarningsAsync(MemoryLedger ledger, string table)
    {
        List<PendingEvent> events =
        [
            .. ledger
                .Facts.GroupBy(fact => fact.Table)
                .Select(same => PendingEvent.Of(new FactsRecorded(same.Key, [.. same]), DayRange.All)),
            .. ledger.Blocks.Select(block => PendingEvent.Of(block, DayRange.Of(block.Day.Date))),
        ];
        var stored = events
            .Select((pending, index) => pending.At(index + 1, events.Count, new("anna", "test"), default))
            .ToList();
        var log = new MemoryLog(stored.ConvertAll(raw => raw.Header), header =>
            stored[(int)header.Position - 1].Payload
        );
        var snapshot = await Snapshot.OfAsync(
            log,
            RuleBook.BuiltIn,
            new(events.Count, null),
            TestContext.Current.CancellationToken
        );

        using var spill = new Spill();
        using var reader = new SubmissionReader(spill, new(), RuleBook.BuiltIn, OperationContext.Quiet);
        reader.Open([InputFile.Of("a.csv", Encoding.UTF8.GetBytes(table))]);
        return (
            await ImportSurvey.WarningsAsync(reader.Read(snapshot.Reference, []), snapshot, new(2025, 7, 1))
        ).Worded();
    }
}
