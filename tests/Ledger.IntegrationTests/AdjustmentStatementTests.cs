using Ledger.App.CommandLine;
using Ledger.Evidence.Log;
using Ledger.UseCases.Stating;

namespace Ledger.IntegrationTests;

public sealed class AdjustmentStatementTests : LedgerTest
{
    private const string Next = "2025-06-03";

    [Fact]
    public async Task An_adjustment_names_only_the_corrections_that_moved_its_party_each_with_its_amount()
    {
        await ImportAsync([
            .. Exchange(),
            .. Exchange(Next),
            $"{FlowHeader}mfrr-sa,CZ,AT,{Quarter()},40",
            $"{PriceHeader}mfrr-sa,CZ,{Quarter()},10\nmfrr-sa,AT,{Quarter()},30",
        ]);
        await StateAsync();
        var before = await PositionAsync();
        var key = await CorrectAsync("Austrian key", "area_a,area_b,party,share\nAT,CZ,APG,1/4\nAT,CZ,CEPS,3/4");
        var price = await CorrectAsync("Price", BelgianPrice(90), BelgianPrice(84, Next));
        await RunAsync("withdraw", await CorrectAsync("Mistake", BelgianPrice(500)), "--reason", "Undone");
        var volume = await CorrectAsync("Volume", $"{FlowHeader}mfrr-sa,FR,BE,{Quarter()},120");
        await StateAsync();

        // ELIA pays the mean of both prices: 25 MWh × (5 + 2) EUR for the prices, and then 5 MWh × 70 EUR.
        var elia = await AdjustmentAsync("ELIA");
        Assert.Equal($"Price (position {price}); Volume (position {volume})", elia["corrections"]);
        Assert.Equal($"-175.00 EUR (position {price}); -350.00 EUR (position {volume})", elia["correction_amounts"]);
        Assert.Equal(("-3250.00", "-525.00", "-3775.00"), (elia["previous_eur"], elia["total_eur"], elia["new_eur"]));
        Assert.Equal($"-50.00 EUR (position {key})", (await AdjustmentAsync("APG"))["correction_amounts"]);
        Assert.Superset(
            new HashSet<string> { $"{price},-175.00", $"{volume},-350.00" },
            (await RowsAsync("diff", "2025-06", "--from", before, "--party", "ELIA"))
                .Pick("position,amount_eur")
                .ToHashSet()
        );
        Assert.Equal(["Austrian key"], (await RowsAsync("adjustments", Day, "--party", "APG")).Pick("reason"));

        // A pack with only one of a statement's days checks that day's part of each correction.
        await RunAsync("verify");
        await RunAsync("export", Next, "--out", PathOf("pack.zip"));
        await RunAsync("verify", PathOf("pack.zip"));
    }

    [Fact]
    public async Task Verify_finds_a_description_that_is_not_true()
    {
        var (_, correction) = await AuditedHistoryAsync();
        await RunAsync("reject", Day, "--reason", "Again");
        await using var ledger = await OpenAsync();
        var snapshot = await ledger.AsOfAsync(null, Cancellation);
        var day = MarketTime.ParseDate(Day);
        foreach (var (number, run, reason) in new[] { (3, null, "Another reason"), (4, "final", "Republished") })
        {
            var cause = new Cause(long.Parse(correction), reason);
            var draft = (await StatementLog.FindAsync(snapshot, number)).Statement.Content with
            {
                Number = number + 2,
                Causes = [cause],
            };
            var described = new StatementDescribed(draft.Number, run, null, [new(cause, [new(day, draft.Amount)])]);
            await ledger.Gate.PassAsync(
                commit =>
                    commit.AppendAsync(
                        new("mallory", "test"),
                        [PendingEvent.Of(draft, draft.Span), PendingEvent.Of(described, draft.Span)]
                    ),
                Cancellation
            );
        }

        var faults = (await TryAsync("verify", "--format", "csv")).Expect(ExitStatus.Difference).Output;
        Assert.Contains("Statement 5: Its corrections are not those that moved its party", faults);
        Assert.Contains("Statement 6: Its run, or its days for disputes", faults);
    }

    [Fact]
    public async Task A_statement_names_its_run_and_its_days_and_a_draft_shows_when_it_is_outdated()
    {
        await ImportAsync(Exchange());
        await RunAsync("settle", Day);
        Assert.Contains(
            "no settlement calendar",
            (await TryAsync("issue", "2025-06", "--run", "final")).Expect(ExitStatus.Refused).Error
        );
        await ImportAsync("run,due_days,dispute_days\ninitial,10,20\nfirst correction,60,\nfinal,180,5");
        Assert.Contains(
            "'first correction'",
            (await TryAsync("issue", "2025-06", "--run", "last")).Expect(ExitStatus.Refused).Error
        );

        // A draft that replaces a rejected one stays in its run, although the other party's statement is final.
        await RunAsync("issue", "2025-06");
        await RunAsync("reject", "2025-06", "--party", "RTE", "--reason", "Not yet");
        await RunAsync("approve", "2025-06", "--user", "ben");
        Assert.Equal(
            ["1,initial,", "3,initial,current"],
            (await RowsAsync("issue", "2025-06")).Pick("number,run_name,standing")
        );
        await RunAsync("approve", "2025-06", "--user", "ben");
        var first = (await RowsAsync("statement", "1"))[0];
        var approved = MarketTime.DayOf(NodaTime.Text.InstantPattern.General.Parse(first["decided_at"]).Value);
        Assert.Equal(approved.PlusDays(20).Iso(), first["disputes_until"]);
        Assert.Equal((Day, "2025-06-01 2025-06-03..2025-06-30"), (first["covered"], first["not_covered"]));

        var correction = await CorrectAsync("Republished", BelgianPrice(90));
        await RunAsync("settle", Day);
        await RunAsync("issue", "2025-06");
        var drafted = await PositionAsync();
        Assert.Contains("not moved", (await RunAsync("issue", "2025-06", "--run", "final")).Error);
        await RunAsync("withdraw", correction, "--reason", "Wrong file");
        Assert.Equal("draft,outdated,first correction", await DraftAsync());
        Assert.Equal("draft,current,first correction", await DraftAsync("--as-of", drafted));
        await CorrectAsync("Republished again", BelgianPrice(100));
        await RunAsync("settle", Day);
        Assert.Equal("draft,outdated,first correction", await DraftAsync());
        Assert.Contains("Outdated, and not valid", (await RunAsync("statement", "4")).Error);
        Assert.Contains(">A13<", (await RunAsync("statement", "4", "--format", "xml")).Output);

        await RunAsync("issue", "2025-06", "--run", "Final");
        Assert.Equal("draft,current,final", await DraftAsync());
        await RunAsync("verify");

        async Task<string> DraftAsync(params string[] options) =>
            (await RowsAsync(["statements", "2025-06", .. options])).Pick("status,standing,run_name")[^1];
    }

    private async Task StateAsync()
    {
        await RunAsync("settle", "2025-06");
        await RunAsync("issue", "2025-06");
        await RunAsync("approve", "2025-06", "--user", "ben");
    }

    private async Task<Dictionary<string, string>> AdjustmentAsync(string party) =>
        (await RowsAsync("statement", (await RowsAsync("statements", "2025-06", "--party", party))[^1]["number"]))[0];
}
