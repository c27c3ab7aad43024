using ClosedXML.Excel;
using Ledger.App.CommandLine;

namespace Ledger.IntegrationTests;

public sealed class StatementTests : LedgerTest
{
    private const string Statements = "number,party,kind,status,amount_eur";

    [Fact]
    public async Task A_final_statement_stays_and_a_rerun_adds_only_the_difference()
    {
        var (before, correction) = await AuditedHistoryAsync();

        Assert.Equal(
            [
                "1,ELIA,initial,approved,-1625.00",
                "2,RTE,initial,approved,1625.00",
                "3,ELIA,adjustment,draft,-125.00",
                "4,RTE,adjustment,draft,125.00",
            ],
            (await RowsAsync("statements", "2025-06")).Pick(Statements)
        );
        Assert.Equal(2, (await RowsAsync("statements", Day, "--as-of", before)).Count);
        Assert.Equal(
            $"1,Republished (position {correction})",
            (await RowsAsync("statement", "3")).Pick("adjusts,corrections")[0]
        );
        Assert.Contains("Nothing to issue", (await RunAsync("issue", "2025")).Error);
        Assert.Contains(
            "never changes",
            (await TryAsync("reject", Day, "--number", "1", "--reason", "x")).Expect(ExitStatus.Refused).Error
        );
    }

    [Theory]
    [InlineData("unsettled")]
    [InlineData("stale")]
    [InlineData("provisional")]
    public async Task Nothing_is_issued_or_approved_unless_every_day_is_settled(string state)
    {
        const string Other = "2025-06-03";
        await ImportAsync(Exchange());
        await RunAsync("settle", Day);
        await RunAsync("issue", "2025-06");
        await CorrectAsync("More", state == "stale" ? BelgianPrice(90) : Exchange(Other)[0]);
        if (state == "provisional")
            await RunAsync("settle", Other, "--provisional");
        var position = await PositionAsync();

        Assert.Contains($"{state}: 2025-06-0", (await TryAsync("issue", "2025-06")).Expect(ExitStatus.Refused).Error);
        (await TryAsync("approve", "2025-06", "--user", "ben")).Expect(ExitStatus.Refused);
        Assert.Equal(position, await PositionAsync());
    }

    [Fact]
    public async Task Approval_takes_another_user_and_a_draft_that_still_stands()
    {
        await ImportAsync(Exchange());
        await RunAsync("settle", Day);
        await RunAsync("issue", Day);
        Assert.Contains(
            "another user",
            (await TryAsync("approve", Day, "--user", "ANNA")).Expect(ExitStatus.Refused).Error
        );

        await CorrectAsync("Republished", BelgianPrice(90));
        await RunAsync("settle", Day);
        Assert.Contains("outdated", (await TryAsync("approve", Day, "--user", "ben")).Expect(ExitStatus.Refused).Error);
        await RunAsync("issue", Day);
        await RunAsync("reject", Day, "--party", "rte", "--reason", "Not yet");
        await RunAsync("approve", Day, "--user", "ben");

        Assert.Equal(
            [
                "1,ELIA,initial,rejected,-1625.00",
                "2,RTE,initial,rejected,1625.00",
                "3,ELIA,initial,approved,-1750.00",
                "4,RTE,initial,rejected,1750.00",
            ],
            (await RowsAsync("statements", Day, "--all")).Pick(Statements)
        );
        Assert.Equal("5,RTE,initial,draft,1750.00", (await RowsAsync("issue", Day)).Pick(Statements)[^1]);
        await RunAsync("verify");
    }

    [Theory, InlineData(1), InlineData(2)]
    public async Task Statements_sum_to_the_positions_however_their_periods_overlap(int seed)
    {
        var random = new Random(seed);
        string[] days = ["2025-06-01", "2025-06-02", "2025-06-03"];
        await ImportAsync(days.SelectMany(Exchange));
        for (var round = 0; round < 6; round++)
        {
            var (first, last) = (random.Next(3), random.Next(3));
            var period = $"{days[Math.Min(first, last)]}..{days[Math.Max(first, last)]}";
            await CorrectAsync($"Round {round}", BelgianPrice(random.Next(40, 99), days[random.Next(3)]));
            await RunAsync("settle", "2025-06");
            await RunAsync("issue", period);
            if (random.Next(3) > 0)
                await TryAsync("approve", "2025-06", "--user", "ben");
        }

        var statements = await RowsAsync("issue", "2025-06");
        Assert.All(["ELIA", "RTE"], party =>
            Assert.NotEqual(0, statements.Where(row => row["party"] == party).Sum("amount_eur"))
        );
        foreach (var party in (string[])["ELIA", "RTE"])
            Assert.Equal(
                (await RowsAsync("positions", "2025-06", "--party", party)).Sum("amount_eur"),
                statements.Where(row => row["party"] == party).Sum("amount_eur")
            );
        await RunAsync("verify");
    }

    [Fact]
    public async Task A_statement_comes_as_a_workbook_and_a_page_with_text_as_text()
    {
        await ImportAsync(Exchange());
        await RunAsync("settle", Day);
        await RunAsync("issue", Day, "--user", "=1+<b>2</b>");
        await RunAsync("statement", "1", "--out", PathOf("1.xlsx"));
        var page = (await RunAsync("statement", "1", "--format", "html")).Output;

        using var book = new XLWorkbook(PathOf("1.xlsx"));
        var cells = book.Worksheet(1).CellsUsed().ToList();
        Assert.DoesNotContain(cells, cell => cell.HasFormula);
        Assert.Contains(cells, cell => cell.Value.IsText && cell.GetText() == "=1+<b>2</b>");
        Assert.Contains(cells, cell => cell.Value.IsNumber && cell.GetValue<decimal>() == -2000);
        Assert.Contains("=1+&lt;b&gt;2&lt;/b&gt;", page);
        Assert.Contains(
            (await RunAsync("checkpoint", "--as-of", (await RowsAsync("statement", "1"))[0]["position"])).Output.Split(
                '\n'
            )[2],
            System.Net.WebUtility.HtmlDecode(page)
        );
    }

    [Fact]
    public async Task A_dispute_is_raised_commented_on_and_resolved()
    {
        await AuditedHistoryAsync();
        var id = (await RowsAsync("dispute", "raise", "1", "--reason", "Too dear"))[0]["dispute"];
        Assert.Contains("is open: Too dear", (await RunAsync("statement", "1")).Error);
        await RunAsync("dispute", "comment", id, "--text", "Checking", "--user", "ben");
        await RunAsync("dispute", "resolve", id, "--reason", "See statement 3");

        Assert.Equal(
            [
                "resolved,raised,anna,Too dear",
                "resolved,commented,ben,Checking",
                "resolved,resolved,anna,See statement 3",
            ],
            (await RowsAsync("disputes", "--party", "ELIA")).Pick("status,step,user,text")
        );
        Assert.Empty(await RowsAsync("log", "--party", "RTE", "--type", "dispute"));
        Assert.Equal(3, (await RowsAsync("log", Day, "--party", "ELIA", "--type", "dispute")).Count);
        (await TryAsync("dispute", "comment", id, "--text", "Late")).Expect(ExitStatus.Refused);
        (await TryAsync("dispute", "raise", "99", "--reason", "None")).Expect(ExitStatus.Refused);
    }
}
