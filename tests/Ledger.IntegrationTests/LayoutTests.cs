using Ledger.App.CommandLine;

namespace Ledger.IntegrationTests;

public sealed class LayoutTests : LedgerTest
{
    [Fact]
    public async Task A_proposed_layout_is_recorded_and_reads_the_next_file()
    {
        const string Header = "Wann;Bis wann;Wo;Tarif [ct/kWh]\n";
        var (first, layout) = (Write($"{Header}02.06.2025 10:00;02.06.2025 10:15;FR;5,5"), PathOf("layout.csv"));
        Assert.Contains("Not understood: 'Wann'", (await TryAsync("import", first)).Expect(ExitStatus.Refused).Error);

        await RunAsync("layout", first, "--layout", "tariffs", "--set", "product=rr", "--zone", "UTC", "--out", layout);
        await RunAsync("import", layout);
        var next = await RunAsync("import", Write($"{Header}02.06.2025 10:15;02.06.2025 10:30;FR;6"), "--strict");

        Assert.Contains("read as prices, by the layout tariffs", next.Error);
        Assert.Equal(
            ["rr,FR,2025-06-02T10:15:00Z,60"],
            (await RowsAsync("inputs", Day)).Pick("product,area,start,value")
        );
        Assert.Equal(5, (await RowsAsync("register", "layouts")).Count);
    }

    [Fact]
    public async Task The_options_say_what_a_file_lacks_and_the_preview_says_how_it_was_read()
    {
        var file = Write("start;end;price\n02.06.2025 13:00;02.06.2025 13:15;50");
        string[] import = ["import", file, "--set", "product=afrr", "--set", "area=FI", "--zone", "europe/helsinki"];
        var preview = (await RunAsync([.. import, "--dry-run"])).Error;
        Assert.Contains("Times without an offset are in Europe/Helsinki, as --zone says.", preview);
        Assert.Contains("row 2: afrr price FI, 2025-06-02 12:00–12:15 CEST: 50 EUR/MWh", preview);

        await RunAsync(import);
        Assert.Equal(["afrr,FI,2025-06-02T10:00:00Z"], (await RowsAsync("inputs", Day)).Pick("product,area,start"));
    }

    [Theory]
    [InlineData("--set", "prodct=afrr", "No table has a column 'prodct'. Nearest: product")]
    [InlineData("--set", "afrr", "'afrr' is not a name with its value")]
    [InlineData("--zone", "Brussels", "'Brussels' is not a zone")]
    [InlineData("--layout", "none", "no layout 'none' is recorded")]
    public async Task A_slip_in_an_option_is_refused(string option, string value, string cause) =>
        Assert.Contains(
            cause,
            (await TryAsync("import", Write(BelgianPrice(80)), option, value)).Expect(ExitStatus.Refused).Error
        );

    [Fact]
    public async Task Reconcile_reads_the_workbooks_that_the_ledger_writes()
    {
        await RunAsync("import", Checkout.PathOf("tests/files/reconcile-own-xlsx"));
        await ImportAsync(Exchange("2025-07-01"));
        await RunAsync("settle", "2025");
        await RunAsync("issue", "2025-06");
        foreach (
            var report in (string[][])
                [
                    ["statement", "1"],
                    ["positions", "2025-06"],
                    ["daily", "2025"],
                    ["lines", Day],
                ]
        )
        {
            await RunAsync([.. report, "--out", PathOf("report.xlsx")]);
            var rows = await RowsAsync("reconcile", PathOf("report.xlsx"), "--all");
            Assert.Equal(["agrees"], rows.Pick("result").Distinct());
        }
    }
}
