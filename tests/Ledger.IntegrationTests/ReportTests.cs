using Ledger.App.CommandLine;

namespace Ledger.IntegrationTests;

public sealed class ReportTests : LedgerTest
{
    [Fact]
    public async Task Reports_have_their_columns_as_CSV()
    {
        await ImportAsync(Exchange());
        var run = (await RunAsync("settle", Day, "--format", "csv")).Output;

        Assert.Equal(
            await File.ReadAllTextAsync(Checkout.PathOf("tests/cases/congested-border/positions.csv"), Cancellation),
            run
        );
        Assert.Equal(
            "product,from,to,mwh,income_eur,shared_as\nmfrr-sa,FR,BE,25,750.00,ELIA 375.00 | RTE 375.00\n",
            await CsvAsync("congestion")
        );
        Assert.StartsWith(
            $"start,product,component,party,area,from,to,mwh,amount_eur,price,minutes,run\n{Day}T10:00:00Z,mfrr-sa,energy,RTE,FR,FR,BE,25,1250.00,50,15,",
            await CsvAsync("lines")
        );
        Assert.StartsWith("kind,product,area,from,to,direction,start,end,value,currency,", await CsvAsync("inputs"));
        Assert.StartsWith("run,party,product,component,amount_eur,reason,", await CsvAsync("adjustments"));
        Assert.StartsWith("position,recorded_at,user,type,summary,", await CsvAsync("log"));

        async Task<string> CsvAsync(string verb) => (await RunAsync(verb, Day, "--format", "csv")).Output;
    }

    [Fact]
    public async Task Lines_and_congestion_add_up_to_the_positions()
    {
        await ImportAsync(new RandomMarket(1).Tables());
        var positions = await RowsAsync("settle", Day);
        var income = positions.Where(row => row["component"] is "congestion-income" or "adjustment-cost").ToList();

        Assert.Equal(
            positions.Pick(Totals),
            (await RowsAsync("lines", Day))
                .GroupBy(line => $"{line["party"]},{line["product"]},{line["component"]}")
                .Where(same => same.Sum("amount_eur") != 0)
                .Select(same => $"{same.Key},{same.Sum("amount_eur")}")
                .Order(StringComparer.Ordinal)
        );
        Assert.Equal(income.Sum("amount_eur"), (await RowsAsync("congestion", Day)).Sum("income_eur"));
        Assert.Equal(income.Sum("amount_eur"), (await RowsAsync("congestion", Day, "--by-party")).Sum("income_eur"));
        Assert.Equal(
            income.Where(row => row["party"] == "SVK").Sum("amount_eur"),
            (await RowsAsync("congestion", Day, "--party", "SVK")).Sum("income_eur")
        );
    }

    [Fact]
    public async Task Rents_show_volumes_prices_and_opportunity_costs()
    {
        await RunAsync("import", Checkout.PathOf("tests/cases/netting-positive-rent/input"));
        await RunAsync("settle", "2023");

        Assert.Equal(
            [
                "APG,20,0,70,72.307692,2000.00,600.00,553.85,-1446.15",
                "CEPS,0,10,70,64.615385,0.00,700.00,646.15,646.15",
                "SEPS,0,10,70,80,-800.00,-100.00,0.00,800.00",
            ],
            (await RowsAsync("rents", "2023")).Pick(
                "party,import_mwh,export_mwh,initial_price,final_price,opportunity_cost_eur,initial_rent_eur,rent_eur,amount_eur"
            )
        );
    }

    [Fact]
    public async Task A_position_or_time_resolves_to_the_end_of_a_commit()
    {
        var import = long.Parse(await ImportAsync(Exchange()));
        var (end, time) = (await PositionAsync(), (await RowsAsync("log"))[^1]["exact_time"]);
        await CorrectAsync("Republished", BelgianPrice(90));

        Assert.Empty(await RowsAsync("inputs", Day, "--as-of", $"{import - 1}"));
        Assert.Empty(
            await RowsAsync("inputs", Day, "--as-of", (MarketTime.ParseInstant(time) - Duration.Epsilon).Iso())
        );
        foreach (var asOf in new[] { $"{import}", $"{import + 1}", end, time })
        {
            Assert.Equal(["100", "80", "50"], (await RowsAsync("inputs", Day, "--as-of", asOf)).Pick("value"));
            Assert.Equal([end], (await RowsAsync("status", "--as-of", asOf)).Pick("position"));
        }
        Assert.Equal(["0"], (await RowsAsync("status", "--as-of", "2020-01-01")).Pick("position"));
    }

    [Fact]
    public async Task The_log_has_user_login_and_reason()
    {
        await RunAsync("import", Write(BelgianPrice(80)), "--user", "Åsa'; drop table--", "--reason", "=1+1");
        await ImportAsync(BelgianPrice(80, "2025-06-03"));

        var events = await RowsAsync("log", Day, "--type", "import");

        Assert.Equal(["Åsa'; drop table--,=1+1"], events.Skip(1).Pick("user,reason"));
        Assert.Equal($"claim login={Environment.UserName}", events[1]["authentication"]);
    }

    [Theory]
    [InlineData("positions")]
    [InlineData("positions", "June")]
    [InlineData("positions", Day, "--as-of", "9999")]
    [InlineData("positions", Day, "--as-of", "yesterday")]
    [InlineData("positions", Day, "--format", "yaml")]
    [InlineData("positions", Day, "--out", "/no/such/folder/out.csv")]
    [InlineData("positions", Day, "--user", "two\nlines")]
    [InlineData("positions", Day, "--db", "Host=x", "--ledger", "y")]
    [InlineData("positions", Day, "--db", "nonsense")]
    [InlineData("recompute", Day, "--rules", "draft")]
    [InlineData("import", "/no/such/file.csv")]
    [InlineData("withdraw", "1")]
    [InlineData("frobnicate")]
    public async Task Wrong_usage_is_refused_in_a_line_or_two(params string[] args)
    {
        var refusal = (await TryAsync(args)).Expect(ExitStatus.Refused);

        Assert.Equal("", refusal.Output);
        Assert.InRange(refusal.Error.Count('\n'), 1, 2);
    }

    [Fact]
    public async Task A_database_out_of_reach_is_a_failure_of_the_environment() =>
        Assert.StartsWith(
            "The database cannot be reached",
            (await TryAsync("status", "--db", $"Host={Folder};Username=x")).Expect(ExitStatus.Environment).Error
        );

    [Fact]
    public async Task Every_verb_has_help_with_examples_that_parse_and_is_in_the_overview_and_the_manual()
    {
        var manual = await File.ReadAllTextAsync(Checkout.PathOf("docs/commands.md"), Cancellation);
        var overview = (await RunAsync("--help")).Output;
        foreach (var verb in Verb.All.Where(verb => !verb.IsHidden))
        {
            var examples = (await RunAsync([.. verb.Name.Split(' '), "--help"]))
                .Output.Split("Examples:\n")[1]
                .Split('\n', StringSplitOptions.RemoveEmptyEntries);
            Assert.NotEmpty(examples);
            Assert.All(examples, example => Assert.True(Cli.Understands(Release.Words(example)[1..]), example));
            Assert.Contains($"\n  {verb.Name} ", overview);
            Assert.All(
                verb.Parameters.Select(parameter =>
                        parameter.IsArgument ? parameter.Placeholder : $"--{parameter.Name}"
                    )
                    .Append($"`{verb.Name}"),
                name => Assert.Contains(name, manual)
            );
        }
    }

    [Theory]
    [InlineData("cbmp 2025-06 --reason Lost", "--reason can be used only with --record.")]
    [InlineData("cbmp 2025-06 --record --reason Lost --as-of 1", "--as-of cannot be used with --record.")]
    [InlineData("cbmp 2025-06 --record", "This needs --reason.")]
    [InlineData("allocate 2025-06-03 --as-of 1", "--as-of can be used only with --dry-run.")]
    [InlineData("reconcile {0} --tolerance 0,05", "--tolerance must be a number with a decimal point, and not '0,05'.")]
    [InlineData("dispute", "`dispute` needs one of raise, comment, attach, assign, resolve, show or attachment.")]
    public async Task An_option_that_would_be_ignored_or_misread_is_refused(string command, string message) =>
        Assert.Equal(
            message,
            (await TryAsync(Release.Words(string.Format(command, Write("party,amount_eur")))))
                .Expect(ExitStatus.Refused)
                .Error.Trim()
        );
}
