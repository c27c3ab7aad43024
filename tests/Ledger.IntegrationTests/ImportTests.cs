using Ledger.App.CommandLine;

namespace Ledger.IntegrationTests;

public sealed class ImportTests : LedgerTest
{
    [Fact]
    public async Task One_bad_file_refuses_the_whole_import()
    {
        var before = await PositionAsync();
        var (good, bad) = (
            Write(Exchange()[0]),
            Write($"{PriceHeader}mfrr-sa,FR,{Quarter()},x\nmfrr-sa,QQ,{Quarter()},1")
        );

        var refusal = (await TryAsync("import", good, bad)).Expect(ExitStatus.Refused);

        Assert.Contains($"{bad}, row 2, column price: 'x' is not a number", refusal.Error);
        Assert.Contains($"{bad}, row 3, column area", refusal.Error);
        Assert.Equal(("", before), (refusal.Output, await PositionAsync()));
        Assert.Equal(5L, await SqlAsync("select count(*) from ledger.source_chunks"));
    }

    [Fact]
    public async Task The_same_file_again_changes_nothing()
    {
        var first = await ImportAsync(Exchange());
        var position = await PositionAsync();

        Assert.Equal(first, await ImportAsync(Exchange()));
        Assert.Equal(first, await CorrectAsync("Even with a reason", Exchange()));
        Assert.Equal(position, await PositionAsync());
    }

    [Fact]
    public async Task A_changed_value_needs_a_reason_and_shows_old_and_new()
    {
        await ImportAsync(Exchange());

        Assert.Contains(
            "row 2: the mfrr-sa price BE at 2025-06-02 12:00–12:15 CEST was 80 EUR/MWh, and would be 90 EUR/MWh",
            (await TryAsync("import", Write(BelgianPrice(90)))).Expect(ExitStatus.Refused).Error
        );
        Assert.Contains(
            "BE in areas was tso=ELIA, and would be tso=OTHER",
            (await TryAsync("import", Write("area,tso\nBE,OTHER"), "--reason", " ")).Expect(ExitStatus.Refused).Error
        );
    }

    [Fact]
    public async Task An_old_file_after_its_correction_is_a_change_again()
    {
        await ImportAsync(BelgianPrice(80));
        await CorrectAsync("Republished", BelgianPrice(90));

        (await TryAsync("import", Write(BelgianPrice(80)))).Expect(ExitStatus.Refused);
        await CorrectAsync("It was right at first", BelgianPrice(80));
        Assert.Equal(["80"], (await RowsAsync("inputs", Day)).Pick("value"));
    }

    [Fact]
    public async Task Withdrawing_an_import_loses_nothing_that_another_asserts()
    {
        var first = await ImportAsync(Exchange());
        await ImportAsync(BelgianPrice(80) + "\n");
        var correction = await CorrectAsync("Republished", BelgianPrice(90));

        await RunAsync("withdraw", correction, "--reason", "A mistake");
        await RunAsync("withdraw", first, "--reason", "A mistake");
        var position = await PositionAsync();
        await RunAsync("withdraw", first, "--reason", "Again");

        Assert.Equal(["price,BE,80,EUR"], (await RowsAsync("inputs", Day)).Pick("kind,area,value,currency"));
        Assert.Equal(position, await PositionAsync());
        (await TryAsync("withdraw", position, "--reason", "Not an import")).Expect(ExitStatus.Refused);
        Assert.NotEqual(first, await ImportAsync(Exchange()));
    }

    [Fact]
    public async Task Void_erases_and_an_empty_value_does_not()
    {
        await ImportAsync(BelgianPrice(80));
        await ImportAsync($"{PriceHeader}mfrr-sa,BE,{Quarter()},");
        var erasing = $"{PriceHeader}mfrr-sa,BE,{Day}T10:05Z,{Day}T10:10Z,void";

        (await TryAsync("import", Write(erasing))).Expect(ExitStatus.Refused);
        await CorrectAsync("Never published", erasing);

        Assert.Equal(
            [$"{Day}T10:00:00Z,{Day}T10:05:00Z", $"{Day}T10:10:00Z,{Day}T10:15:00Z"],
            (await RowsAsync("inputs", Day)).Pick("start,end")
        );
    }

    [Fact]
    public async Task The_opposite_orientation_gets_a_notice()
    {
        await ImportAsync(Exchange());

        Assert.Contains(
            "added beside the recorded flow FR→BE",
            (await RunAsync("import", Write($"{FlowHeader}mfrr-sa,BE,FR,{Quarter()},-100"))).Error
        );
    }

    [Fact]
    public async Task Empty_cells_of_the_register_keep_their_values()
    {
        await CorrectAsync("A merger", "area,tso,valid_from\nDE-TENNET,NEWCO,2026-01-01");

        Assert.Equal(
            ["TENNET-DE,10YDE-EON------1,DE-LU,,2025-12-31", "NEWCO,10YDE-EON------1,DE-LU,2026-01-01,"],
            (await RowsAsync("register", "areas"))
                .Where(row => row["area"] == "DE-TENNET")
                .Pick("tso,eic,zone,valid_from,valid_to")
        );
    }

    [Fact]
    public async Task An_empty_ledger_knows_only_the_areas_that_it_is_given()
    {
        await UseBlankDatabaseAsync();
        await RunAsync("init", "--empty");
        Assert.Equal("0", await PositionAsync());
        (await TryAsync("import", Write(Exchange()[0]))).Expect(ExitStatus.Refused);

        await ImportAsync([.. Exchange(), "area,tso\nFR,SOUTH\nBE,NORTH"]);

        Assert.Contains("SOUTH,mfrr-sa,energy,1250.00", (await RowsAsync("settle", Day)).Pick(Totals));
    }
}
