using Ledger.App.CommandLine;
using Ledger.UseCases.Operations;

namespace Ledger.IntegrationTests;

/// <summary>Disputes as cases, and the reconciliations that lead to them.</summary>
public sealed class DisputeTests : LedgerTest
{
    private const string Line = $"{Day}/mfrr-sa/energy";
    private const string Match = "party,difference_eur,correction,match";

    [Fact]
    public async Task A_case_keeps_its_lines_files_owner_and_correction_also_in_a_pack_and_a_backup()
    {
        await StateAsync();
        await RefusedAsync("has no line", "dispute", "raise", "1", "--reason", "x", "--line", $"{Day}/afrr/energy");
        await RefusedAsync("not a line", "dispute", "raise", "1", "--reason", "x", "--line", Day);
        await RefusedAsync("not an amount", "dispute", "raise", "1", "--reason", "x", "--amount", "1.000");
        var id = (await RowsAsync("dispute", "raise", "1", "--reason", "Too dear", "--line", Line, "--amount", "125"))[
            0
        ]["dispute"];

        byte[] scan = [0x25, 0x50, 0, 0xFF, 0x0D, 0x0A];
        await File.WriteAllBytesAsync(PathOf("scan.pdf"), scan, Cancellation);
        await File.WriteAllBytesAsync(PathOf("large.bin"), new byte[Attachment.MostBytes + 1], Cancellation);
        await RefusedAsync("larger than 20 MiB", "dispute", "attach", id, PathOf("large.bin"));
        var attachment = (await RowsAsync("dispute", "attach", id, PathOf("scan.pdf")))[^1]["event"];
        Assert.Contains("attached already", (await RunAsync("dispute", "attach", id, PathOf("scan.pdf"))).Error);

        await RefusedAsync("--owner, --deadline, or both", "dispute", "assign", id);
        await RunAsync("dispute", "assign", id, "--owner", "anna", "--deadline", "2199-01-01");
        var inTime = await PositionAsync();
        await RunAsync("dispute", "assign", id, "--owner", "ben");
        Assert.Contains(
            "ben was to answer it by 2025-07-01",
            (await RunAsync("dispute", "assign", id, "--deadline", "2025-07-01")).Error
        );
        Assert.Equal(["ben,2025-07-01,yes"], (await RowsAsync("disputes")).Pick("owner,deadline,overdue").Distinct());
        Assert.Equal(
            ["anna,2199-01-01,no"],
            (await RowsAsync("disputes", "--as-of", inTime)).Pick("owner,deadline,overdue").Distinct()
        );

        var (otherDay, rate) = (
            await ImportAsync(Exchange("2025-06-03")),
            await ImportAsync("currency,date,per_eur\nPLN,2025-06-02,4.25")
        );
        var mistake = await CorrectAsync("A mistake", BelgianPrice(60));
        await RunAsync("withdraw", mistake, "--reason", "Wrong");
        var correction = await CorrectAsync("Republished", BelgianPrice(70));
        string[] resolve = ["dispute", "resolve", id, "--reason", "Agreed", "--outcome", "upheld", "--correction"];
        await RefusedAsync("no import or withdrawal", [.. resolve, id]);
        await RefusedAsync("changes no input", [.. resolve, otherDay]);
        await RefusedAsync("changes no input", [.. resolve, rate]);
        await RefusedAsync("has been withdrawn", [.. resolve, mistake]);
        Assert.Contains("No run has correction", (await RunAsync([.. resolve, correction])).Error);
        await RefusedAsync("is resolved", "dispute", "assign", id, "--owner", "anna");

        var history = await RowsAsync("dispute", "show", id);
        Assert.Equal(
            "raised detailed line attached assigned assigned assigned resolved concluded effect effect",
            string.Join(' ', history.Pick("step"))
        );
        Assert.Equal(
            ["line,energy,-2000.00", "effect,congestion-income,-125.00", "effect,energy,250.00"],
            history.Where(row => row["day"] == Day).Pick("step,component,amount_eur")
        );
        Assert.Equal(
            $"resolved,no,125.00,upheld,{correction},125.00,Republished",
            history.Pick("status,overdue,disputed_eur,outcome,correction,effect_eur,correction_reason")[0]
        );

        await RunAsync("settle", Day);
        await RunAsync("export", Day, "--out", PathOf("pack.zip"));
        Assert.Contains("disputes,ok", (await RowsAsync("verify", PathOf("pack.zip"))).Pick("check,result"));
        await RunAsync("backup", "--out", PathOf("backup.zip"));
        await UseBlankDatabaseAsync();
        await RunAsync("restore", PathOf("backup.zip"));
        await RunAsync("verify");
        await RunAsync("dispute", "attachment", id, attachment, "--out", PathOf("back.pdf"));
        Assert.Equal(scan, await File.ReadAllBytesAsync(PathOf("back.pdf"), Cancellation));

        await SqlAsync(
            "set session_replication_role = replica; delete from ledger.source_chunks where sha256 = '"
                + Digest.Of(scan).Hex
                + "'; reset session_replication_role"
        );
        Assert.Contains(
            $"source files,fault,{attachment}",
            (await TryAsync("verify", "--format", "json"))
                .Expect(ExitStatus.Difference)
                .Rows()
                .Pick("check,result,position")
        );
    }

    [Fact]
    public async Task A_difference_that_equals_a_correction_names_it()
    {
        await StateAsync();

        // One rerun has both corrections, so their effects of -125 and -50 are found only by calculating again.
        var first = await CorrectAsync("Republished", BelgianPrice(90));
        var second = await CorrectAsync("Again", BelgianPrice(94));
        await RunAsync("settle", Day);
        var pending = await CorrectAsync("Not yet settled", BelgianPrice(100));
        var position = await PositionAsync();

        Assert.Equal(
            [$"ELIA,175.00,{first},before", $"RTE,-50.00,{second},before"],
            await MatchesAsync("ELIA,-1625\nRTE,1750")
        );
        Assert.Equal(
            [$"ELIA,125.00,{first},without", $"RTE,75.00,{pending},ahead"],
            await MatchesAsync("ELIA,-1675\nRTE,1875")
        );
        Assert.Equal([$"ELIA,-50.00,{second},twice", "RTE,1.00,,"], await MatchesAsync("ELIA,-1850\nRTE,1801"));
        Assert.Equal([$"ELIA,175.03,{first},before"], await MatchesAsync("ELIA,-1624.97", "--tolerance", "0.05"));
        Assert.Equal(position, await PositionAsync());

        var withdrawal = (await RowsAsync("withdraw", pending, "--reason", "Not meant"))[0]["position"];
        Assert.Contains(
            $"theirs has withdrawal {withdrawal}",
            (await TryAsync("reconcile", Write("party,amount_eur\nELIA,-1725"))).Expect(ExitStatus.Difference).Error
        );
    }

    [Fact]
    public async Task A_kept_reconciliation_becomes_a_dispute_on_each_statement_that_its_differences_belong_to()
    {
        const string Next = "2025-06-03";
        await ImportAsync(Exchange(Next));
        await RunAsync("settle", Next);
        var (_, correction) = await AuditedHistoryAsync();
        await RunAsync("issue", Next);
        var theirs =
            $"party,day,product,amount_eur\nELIA,{Day},mfrr-sa,-1625\nELIA,{Next},mfrr-sa,-1600\nELIA,{Next},afrr,5\nELIA,2025-06-09,afrr,1\nRTE,{Day},mfrr-sa,7777";
        var made = (await TryAsync("reconcile", Write(theirs), "--keep", "--format", "json"))
            .Expect(ExitStatus.Difference)
            .Rows();
        var kept = made[0]["reconciliation"];

        Assert.Equal(
            [$"{kept},{long.Parse(kept) - 1},6"],
            (await RowsAsync("reconciliations", "2025-06")).Pick("reconciliation,position,differing")
        );
        Assert.Empty(await RowsAsync("reconciliations", "2025-07"));
        await RunAsync("reconciliation", "file", kept, "--out", PathOf("back.csv"));
        Assert.Equal(theirs, await File.ReadAllTextAsync(PathOf("back.csv"), Cancellation));
        await RefusedAsync("several parties", "reconciliation", "dispute", kept, "--reason", "Differs");

        var raised = await RunAsync(
            "reconciliation",
            "dispute",
            kept,
            "--party",
            "ELIA",
            "--reason",
            "Differs",
            "--format",
            "json"
        );
        Assert.Equal(
            [$"3,2,125.00,1,{kept}", $"5,2,30.00,1,{kept}"],
            raised.Rows().Pick("statement,lines,disputed_eur,attachments,reconciliation").Distinct()
        );
        Assert.All(["Left out: 1 difference", "has no line", "figures of other parties"], notice =>
            Assert.Contains(notice, raised.Error)
        );
        var extract = (
            await RunAsync("dispute", "attachment", raised.Rows()[1]["dispute"], raised.Rows()[1]["event"])
        ).Output;
        Assert.Contains("-1600.00", extract);
        Assert.DoesNotContain("RTE", extract);
        var position = await PositionAsync();
        Assert.Contains(
            "already",
            (await RunAsync("reconciliation", "dispute", kept, "--party", "ELIA", "--reason", "Again")).Error
        );
        Assert.Equal(position, await PositionAsync());

        await CorrectAsync("Later", BelgianPrice(99));
        await RunAsync("settle", Day);
        var shown = await RunAsync("reconciliation", "show", kept, "--format", "json");
        Assert.Equal(made.Pick(Match), shown.Rows().Pick(Match));
        Assert.Contains($"before import {correction}: Republished", shown.Error);
        Assert.Contains("settled again since", shown.Error);
        await RunAsync("export", Day, "--out", PathOf("pack.zip"));
        await RunAsync("verify", PathOf("pack.zip"));
        Assert.Contains("reconciliations,ok", (await RowsAsync("verify")).Pick("check,result"));
    }

    private async Task StateAsync()
    {
        await ImportAsync(Exchange());
        await RunAsync("settle", Day);
        await RunAsync("issue", Day);
        await RunAsync("approve", Day, "--user", "ben");
    }

    private async Task<List<string>> MatchesAsync(string figures, params string[] options) =>
        (await TryAsync(["reconcile", Write($"party,amount_eur\n{figures}"), "--format", "json", .. options]))
            .Expect(ExitStatus.Difference)
            .Rows()
            .Pick(Match);

    private async Task RefusedAsync(string cause, params string[] args) =>
        Assert.Contains(cause, (await TryAsync(args)).Expect(ExitStatus.Refused).Error);
}
