using Ledger.App.CommandLine;
using static Ledger.TestKit.Documents;

namespace Ledger.IntegrationTests;

/// <summary>Revisions of documents that come in, and the files that go out to other systems.</summary>
[Slow]
public sealed class ExchangeFormatTests : LedgerTest
{
    [Fact]
    public async Task A_higher_revision_brings_its_own_reason_and_a_lower_never_overrides()
    {
        await ImportAsync(Revision(1, 50));
        var third = await ImportAsync(Revision(3, 70, "A02"));
        var position = await PositionAsync();

        Assert.Contains(
            "there is a revision 3",
            (await RunAsync("import", Write(Revision(2, 60)), "--reason", "Late")).Error
        );
        (await TryAsync("import", Write(Revision(3, 71)))).Expect(ExitStatus.Refused);
        Assert.Equal((position, "70"), (await PositionAsync(), await PriceAsync()));
        Assert.Equal(
            "revision 3 of document D-1, final, in place of revision 1",
            (await RowsAsync("log", "--type", "import"))[^1]["reason"]
        );

        await RunAsync("withdraw", third, "--reason", "Wrong");
        await ImportAsync(Revision(2, 60), Revision(1, 50));
        Assert.Equal("60", await PriceAsync());
        await RunAsync("verify");
    }

    [Fact]
    public async Task A_revision_gives_no_reason_to_another_files_change()
    {
        await ImportAsync([Revision(1, 50), .. Exchange()]);

        (await TryAsync("import", Write(Revision(2, 60)), Write(BelgianPrice(90)))).Expect(ExitStatus.Refused);
    }

    [Fact]
    public async Task An_import_notices_a_meter_against_the_schedule_on_record()
    {
        await ImportAsync($"{FlowHeader}scheduled,NL,NO2,{Day} 06:00,{Day} 18:00,500");

        Assert.Contains(
            "probably swapped",
            (await RunAsync("import", Write($"{FlowHeader}metered,NO2,NL,{Day} 06:00,{Day} 18:00,498"))).Error
        );
    }

    [Fact]
    public async Task Statements_are_valid_settlement_reports_that_reconcile()
    {
        await AuditedHistoryAsync();
        var (initial, adjustment) = (
            (await RunAsync("statement", "1", "--format", "xml")).Output,
            (await RunAsync("statement", "3", "--format", "xml")).Output
        );
        await File.WriteAllBytesAsync(PathOf("both.zip"), Zip(initial, adjustment), Cancellation);

        Assert.Contains("<quantity>-25</quantity>", initial);
        Assert.Contains("0 of 2 figures", (await RunAsync("reconcile", PathOf("both.zip"))).Error);
        Assert.Equal(
            ["congestion-income,-125.00", "energy,250.00"],
            (await TryAsync("reconcile", Write(initial), "--format", "json"))
                .Expect(ExitStatus.Difference)
                .Rows()
                .Pick("component,difference_eur")
        );
        Schemas.AssertValid("iec62325-451-n-financialsettlementreport_v1_0.xsd", initial, adjustment);
    }

    [Fact]
    public async Task The_report_of_every_party_and_component_is_valid()
    {
        await ImportAsync([.. new RandomMarket(1).Tables(), "name,value\noperator,10X1001A1001A450"]);
        await RunAsync("settle", Day);
        List<string> reports = [];
        foreach (var number in (await RowsAsync("issue", Day)).Pick("number"))
        {
            reports.Add((await RunAsync("statement", number, "--format", "xml")).Output);
            await RunAsync("reconcile", Write(reports[^1]));
        }

        Assert.All(reports, report => Assert.Contains("\"A01\">10X1001A1001A450<", report));
        Schemas.AssertValid("iec62325-451-n-financialsettlementreport_v1_0.xsd", [.. reports]);
    }

    [Theory, InlineData, InlineData("--party", "SVK")]
    public async Task Hledger_accepts_the_journal_with_the_balances_of_the_positions(params string[] options)
    {
        var market = new RandomMarket(1);
        await ImportAsync(market.Tables());
        await RunAsync("settle", Day);
        await CorrectAsync("Two lines;\n2025-01-01 injected", RandomMarket.TablesOf(market.Correction().New));
        await RunAsync("settle", Day);
        await RunAsync(["journal", Day, "--out", PathOf("june.journal"), .. options]);

        var balances = await Processes
            .Start("hledger", ["-f", PathOf("june.journal"), "balance", "parties", "--no-total", "-O", "csv"], start =>
                start.Environment["LC_ALL"] = "C.UTF-8"
            )
            .FinishAsync();
        Assert.Equal(
            (await PositionsAsync([Day, .. options])).Order(),
            balances
                .Expect(ExitStatus.Done)
                .Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Skip(1)
                .Select(line => line.Replace("\"", "").Replace("parties:", "").Replace(':', ',').Replace(" EUR", ""))
                .Order()
        );
    }

    [Theory, InlineData("lines.xlsx"), InlineData("lines.csv", "--locale", "de-DE")]
    public async Task What_we_write_for_spreadsheets_is_read_back(string name, params string[] options)
    {
        await ImportAsync(new RandomMarket(1).Tables());
        await RunAsync("settle", Day);
        await RunAsync(["lines", Day, "--out", PathOf(name), .. options]);

        Assert.Contains("0 of ", (await RunAsync("reconcile", PathOf(name), "--complete")).Error);
    }

    private static string Revision(int number, int price, string status = "A01") =>
        Xml(
            "Publication",
            $"mRID=D-1 revisionNumber={number} type=A44 docStatus={status}",
            Series(DayAhead, Hour("price.amount", $"1={price}"))
        );

    private async Task<string> PriceAsync() => (await RowsAsync("inputs", Day)).Single()["value"];
}
