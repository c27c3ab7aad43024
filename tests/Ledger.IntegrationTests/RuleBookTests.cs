using Ledger.App.CommandLine;
using Ledger.Domain.Rules;

namespace Ledger.IntegrationTests;

/// <summary>A program that has a newer version of the rules changes no answer until a person records that version.</summary>
[Slow]
public sealed class RuleBookTests : LedgerTest
{
    private const string Period = "2020..2030";

    private static readonly string Newer = $"{TrialRules.Version.Number}";
    private static readonly string Adoption = $"name,value\nrules-version,{Newer}";
    private static readonly string[] Reports =
    [
        "positions",
        "lines",
        "days",
        "recompute",
        "gaps",
        "adjustments",
        "statements",
        "rents",
    ];

    /// <summary>Each test makes or restores its own ledger, under the rule book that it chooses.</summary>
    public override async ValueTask InitializeAsync() => await UseBlankDatabaseAsync();

    [Fact]
    public async Task A_ledger_of_the_first_release_answers_as_before_until_the_version_is_recorded()
    {
        await RestoreFirstReleaseAsync();
        var (last, before) = (await PositionAsync(), await AnswersAsync());

        RuleBook = TrialRules.Book;

        Assert.Equal(before, await AnswersAsync());
        Assert.Contains("Nothing to settle", (await RunAsync("settle", Period)).Error);
        Assert.Equal(last, await PositionAsync());
        var status = await RunAsync("status", "--format", "json");
        Assert.Equal([$"1,{Newer}"], status.Rows().Pick("rules_version,newest_rules_version"));
        Assert.Contains($"Version {Newer} of the rules exists", status.Error);
        await RunAsync("verify");
    }

    [Fact]
    public async Task Recording_the_version_gives_adjustments_and_leaves_the_past_as_it_was()
    {
        await RestoreFirstReleaseAsync();
        await RunAsync("key", "rotate", "--lost", "--reason", "The key is not kept");
        await RunAsync("approve", Period, "--user", "ben");
        var (past, before, links) = (
            await PositionAsync(),
            await AnswersAsync(),
            await LinkPositionsAsync("positions")
        );
        RuleBook = TrialRules.Book;

        Assert.Equal(links, (await RowsAsync("import", Write(Adoption), "--dry-run")).Where(IsLink).Pick(Totals));
        var adoption = await CorrectAsync("The corrected rule for links", Adoption);
        Assert.Empty(await DaysAsync("settled"));
        await RunAsync("settle", Period);

        var adjustments = (await RowsAsync("adjustments", Period)).FindAll(row =>
            row["causes"] == adoption && IsLink(row)
        );
        Assert.Equal(links, adjustments.Pick(Totals));
        Assert.Equal(["The corrected rule for links"], adjustments.Pick("reason").Distinct());
        Assert.Equal([adoption], (await RowsAsync("diff", Period, "--from", past)).Pick("position").Distinct());
        Assert.Equal([$"settled,{Newer}"], (await RowsAsync("days")).Pick("state,rules_version").Distinct());
        Assert.Equal(
            ["adjustment"],
            (await RowsAsync("issue", Period)).Where(row => row["status"] == "draft").Pick("kind").Distinct()
        );
        Assert.DoesNotContain("exists", (await RunAsync("status")).Error);

        Assert.Equal(before, await AnswersAsync("--as-of", past));
        Assert.Contains(TrialRules.Article, await ArticlesAsync(links[0]));
        Assert.DoesNotContain(TrialRules.Article, await ArticlesAsync(links[0], "--as-of", past));
        await RunAsync("verify");
        await RunAsync("export", Period, "--out", PathOf("pack.zip"));
        await RunAsync("verify", PathOf("pack.zip"));

        // A program without that version never falls back on the one that it has.
        RuleBook = RuleBook.BuiltIn;
        Assert.Contains("needs a newer", (await TryAsync("recompute", Period)).Expect(ExitStatus.Environment).Error);
        Assert.Contains(
            "needs a newer",
            (await TryAsync("verify", PathOf("pack.zip"))).Expect(ExitStatus.Environment).Error
        );
        Assert.Equal(before, await AnswersAsync("--as-of", past));
    }

    [Fact]
    public async Task The_version_is_dated_and_withdrawing_it_brings_the_earlier_one_back()
    {
        await RestoreFirstReleaseAsync();
        RuleBook = TrialRules.Book;
        var days = await DaysAsync("settled");

        var adoption = await CorrectAsync("Adopted", $"name,value,valid_from\nrules-version,{Newer},{days[^1]}");
        Assert.Equal([days[^1]], await DaysAsync("stale"));
        await RunAsync("settle", Period);
        Assert.Equal([.. days.Skip(1).Select(_ => "1"), Newer], (await RowsAsync("days")).Pick("rules_version"));

        var withdrawal = (await RowsAsync("withdraw", adoption, "--reason", "Too early"))[0]["position"];
        Assert.Equal([days[^1]], await DaysAsync("stale"));
        await RunAsync("settle", Period);
        Assert.Equal(["1"], (await RowsAsync("days")).Pick("rules_version").Distinct());
        Assert.Equal("Too early", (await RowsAsync("log", days[^1], "--type", "day-settled"))[^1]["reason"]);
        Assert.NotEqual(withdrawal, await PositionAsync());
        await RunAsync("verify");
    }

    [Fact]
    public async Task A_version_can_be_tried_without_recording_anything()
    {
        await RestoreFirstReleaseAsync();
        RuleBook = TrialRules.Book;
        var (last, links) = (await PositionAsync(), await RowsAsync("positions", Period));

        var tried = await RunAsync("recompute", Period, "--rules-version", Newer, "--format", "json");

        Assert.Equal(
            links.Where(IsLink).Select(row => 2 * decimal.Parse(row["amount_eur"])),
            tried.Rows().Where(IsLink).Select(row => decimal.Parse(row["amount_eur"]))
        );
        Assert.Contains("gives other postings than the recorded run", tried.Error);
        Assert.Contains(
            TrialRules.Article,
            await ArticlesAsync(links.Where(IsLink).Pick(Totals)[0], "--rules-version", Newer)
        );
        await RunAsync("gaps", Period, "--rules-version", Newer);
        Assert.Equal(last, await PositionAsync());
    }

    [Fact]
    public async Task A_new_ledger_records_the_newest_version_and_takes_its_defaults_and_its_digest()
    {
        RuleBook = TrialRules.Book;
        await RunAsync("init");

        Assert.Equal([$"rules-version,{Newer}"], (await RowsAsync("register", "parameters")).Pick("name,value"));
        Assert.Contains(
            "15000",
            (await TryAsync("import", Write(BelgianPrice(20_000)))).Expect(ExitStatus.Refused).Error.Replace(",", "")
        );
        await ImportAsync(Exchange());
        await RunAsync("settle", Day);
        await ImportAsync($"from,to,start,end,initial_mw\nFR,BE,{Quarter()},500");
        Assert.Equal([Day], await DaysAsync("stale"));
    }

    [Theory, InlineData(false), InlineData(true)]
    public async Task An_empty_ledger_records_the_newest_version_unless_a_backup_is_restored_into_it(bool isRestored)
    {
        RuleBook = TrialRules.Book;
        await RunAsync("init", "--empty");
        await RunAsync("status");
        if (isRestored)
            await RestoreFirstReleaseAsync();

        Assert.Equal(
            isRestored ? [] : [Newer],
            (await RowsAsync("register", "parameters")).Where(row => row["name"] == "rules-version").Pick("value")
        );
    }

    [Theory]
    [InlineData("99", "there is no version 99 of the rules")]
    [InlineData("1.5", "a version of the rules is a whole number")]
    [InlineData("0", "column value")]
    [InlineData("newest", "column value")]
    public async Task A_version_that_the_program_lacks_is_refused(string version, string cause)
    {
        var last = await PositionAsync();

        var refusal = (
            await TryAsync(["import", Write($"name,value\nrules-version,{version}"), .. Exchange().Select(Write)])
        ).Expect(ExitStatus.Refused);

        Assert.Contains(cause, refusal.Error);
        Assert.Contains("row 2", refusal.Error);
        Assert.Equal(last, await PositionAsync());
        foreach (var verb in (string[])["recompute", "gaps"])
            (await TryAsync(verb, Day, "--rules-version", version)).Expect(ExitStatus.Refused);
    }

    private static bool IsLink(Dictionary<string, string> row) => row["product"] == "link";

    private Task<Outcome> RestoreFirstReleaseAsync() =>
        RunAsync("restore", Checkout.PathOf("tests/fixtures/format-1/backup.zip"));

    private async Task<List<string>> LinkPositionsAsync(string verb) =>
        (await RowsAsync(verb, Period)).Where(IsLink).Pick(Totals);

    /// <param name="position">It is a row of totals, whose party is explained.</param>
    private async Task<List<string>> ArticlesAsync(string position, params string[] options) =>
        (await RowsAsync(["explain", Period, "--party", position.Split(',')[0], "--product", "link", .. options]))
            .Where(row => row["kind"] == "article")
            .Pick("text");

    private async Task<List<string>> AnswersAsync(params string[] options)
    {
        List<string> answers = [];
        foreach (var verb in Reports)
            answers.Add((await RunAsync([verb, Period, "--format", "csv", .. options])).Output);
        return answers;
    }
}
