namespace Ledger.IntegrationTests;

public sealed class OverridingTests : LedgerTest
{
    [Theory]
    [InlineData("id,from,to,direction,activated_at,mw", "X,FR,BE,up,DAY 12:01,5", "direct activations")]
    [InlineData(
        "id,from,to,start,end,requested_by,limit_mw,reason",
        "X,FR,BE,DAY 12:00,DAY 13:00,RTE,5,Works",
        "capacity adjustments"
    )]
    [InlineData(
        "id,from,to,start,end,curtailed_mw,capacity_mw,requested_by",
        "X,FR,BE,DAY 12:00,DAY 13:00,5,9,RTE",
        "curtailments"
    )]
    [InlineData("id,area,start,end,reason", "X,FR,DAY 12:00,DAY 13:00,Works", "suspensions")]
    public async Task An_import_says_when_an_id_moves_to_another_time(string header, string row, string table)
    {
        await ImportAsync(row.Replace("DAY", "2025-06-02"));

        var moved = await ImportAsync(row.Replace("DAY", "2025-06-03"));
        var corrected = await ImportAsync(
            row.Replace("DAY", "2025-06-03").Replace(",5", ",6").Replace("Works", "Storm")
        );

        Assert.Contains(
            $"X in {table} replaces 1 recorded row of that id at another time or place, for 2025-06-02",
            moved.Error
        );
        Assert.DoesNotContain("another time", corrected.Error);

        Task<Outcome> ImportAsync(string given) =>
            RunAsync("import", Write($"{header}\n{given}"), "--reason", "Later data");
    }

    [Theory]
    [InlineData("kontek-price-area-reset", "period.csv", "2025-06-02")]
    [InlineData("constraint-bid-id", "next-day.csv", "2025-07-23")]
    public async Task Facts_that_were_recorded_under_version_1_are_read_anew_by_version_2(
        string name,
        string later,
        string day
    )
    {
        var folder = Checkout.PathOf($"tests/cases/{name}");
        await RunAsync("import", Checkout.PathOf("tests/cases/version-1.csv"), $"{folder}/input", "--reason", "First");
        await RunAsync("import", $"{folder}/{later}", "--reason", "Later");
        await RunAsync("settle", day);
        var expected = File.ReadLines($"{folder}/positions.csv").Skip(1).ToList();

        Assert.Equal(
            expected,
            (await TryAsync("recompute", day, "--rules-version", "2", "--format", "json")).Rows().Pick(Totals)
        );

        await RunAsync("import", Write("name,value\nrules-version,2"), "--reason", "Adopted");
        Assert.Equal(expected, (await RowsAsync("settle", day)).Pick(Totals));
        await RunAsync("verify");
    }
}
