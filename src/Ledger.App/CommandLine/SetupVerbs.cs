using Ledger.App.Api;
using Ledger.App.Service;
using Ledger.Evidence.EventFormats;
using Ledger.Formats.Reports;
using Ledger.Formats.Samples;
using Ledger.Formats.Tables;
using Ledger.Store.Schema;
using Ledger.UseCases.Maintaining;
using Ledger.UseCases.Settling;

namespace Ledger.App.CommandLine;

/// <summary>The verbs that make a ledger, try it out and look after it.</summary>
internal static class SetupVerbs
{
    private const int MostSampleDays = 400;

    public static Verb[] All() =>
        [
            new(
                "demo",
                "Settle a synthetic European day, correct it, and show what changed",
                [Demo.Serve, ServiceVerbs.Urls],
                ["demo", "demo --serve", "demo --ledger /tmp/try"],
                Demo.RunAsync
            ),
            Init(),
            Sample(),
            Template(),
            new("rebuild", "Drop the projections and replay the events", [], ["rebuild"], async call =>
                await call.ShowAsync(
                    await RebuildProjectionsHandler.HandleAsync(await call.LedgerAsync(), call.Context)
                )
            ),
            new(
                "schema",
                "Check that the migrations give the schema that the program expects; else show the SQL that is missing",
                [],
                ["schema"],
                SchemaAsync
            ),
            Generate(),
        ];

    // For those who work on the program: tools/generate calls it.
    private static Verb Generate()
    {
        var folder = new Argument<string>("DIR");
        return new(
            "generate",
            "Write Wolverine's code for the routes and workers",
            [folder],
            ["generate src/Ledger.App/Generated"],
            async call =>
            {
                await WolverineOutput.WriteCodeAsync(call.Get(folder), await call.LedgerAsync());
                return ExitStatus.Done;
            }
        )
        {
            Hidden = true,
        };
    }

    private static Verb Init()
    {
        var empty = Verb.Flag("--empty", "Without the European register");
        var grant = Verb.Text("--grant", "ROLE", "Give this database role the least that a node needs");
        return new(
            "init",
            "Make a ledger. Any verb that needs one does so too, at first use",
            [empty, grant],
            ["init --ledger ./ledger", "init --empty --db \"Host=db;Database=ledger;Username=ledger\""],
            async call =>
            {
                var ledger = await call.LedgerAsync(call.Get(empty));
                if (call.Get(grant) is { } role)
                    await Grants.GiveAsync(role, ledger.Source, call.Context.Cancellation);
                var notice = !ledger.IsNew
                    ? call.Get(grant) is null
                        ? "Nothing to do: the ledger exists."
                        : "The ledger exists, and the role has its rights."
                    : call.Get(empty)
                        ? "Made an empty ledger."
                        : "Made a ledger with the European register.";
                return await call.ShowAsync(
                    await StatusReport.AnswerAsync(new(DayRange.All), ledger, call.Context) with
                    {
                        Notices = [notice],
                    }
                );
            }
        );
    }

    private static Verb Template()
    {
        var table = new Argument<string>("TABLE") { Description = Phrases.List(Templates.Names, "or") };
        return new(
            "template",
            "An empty input table with an example row",
            [table],
            ["template flows", "template sharing-keys --out keys.xlsx"],
            async call =>
            {
                var report = Templates.Of(call.Get(table));
                await call.Output.WriteAsync(
                    report,
                    call.Output.Format == OutputFormat.Table ? OutputFormat.Csv : null
                );
                call.Say(report.Notices);
                return ExitStatus.Done;
            }
        );
    }

    private static Verb Sample()
    {
        var folder = new Argument<string>("DIR") { Description = "The folder to write to" };
        var days = new Option<int>("--days")
        {
            HelpName = "N",
            Description = "How many days",
            DefaultValueFactory = _ => 1,
        };
        var seed = new Option<int>("--seed")
        {
            HelpName = "N",
            Description = "The same seed gives the same files",
            DefaultValueFactory = _ => 1,
        };
        var start = Verb.Text("--start", "DAY", $"The first day. Default: {SyntheticMarket.DefaultStart.Iso()}");
        var afrrOnly = Verb.Flag("--afrr-only", "Only the flows and prices of aFRR");
        return new(
            "sample",
            "Write synthetic inputs for 30 areas and 50 borders, about 190 MB a day",
            [folder, days, seed, start, afrrOnly],
            ["sample inputs/", "sample inputs/ --days 3 --start 2025-10-25 --seed 7"],
            async call =>
            {
                if (call.Get(days) is < 1 or > MostSampleDays)
                    throw new RefusedException($"--days must be between 1 and {MostSampleDays}.");
                if (call.Get(folder) == "" || File.Exists(call.Get(folder)))
                    throw new RefusedException($"'{call.Get(folder)}' is not a folder.");
                var first = call.Get(start) is { } day ? DayRange.ParsePeriod(day).First : SyntheticMarket.DefaultStart;
                var market = new SyntheticMarket(first, call.Get(days), call.Get(seed), call.Get(afrrOnly));
                market.WriteTo(call.Get(folder), call.Context);
                call.Say($"Wrote synthetic inputs for {market.Period} to {call.Get(folder)}.");
                return await Task.FromResult(ExitStatus.Done);
            }
        );
    }

    private static async Task<ExitStatus> SchemaAsync(CommandContext call)
    {
        var sql =
            await MartenSetup.DifferenceAsync((await call.LedgerAsync()).Store)
            + await WolverineOutput.SchemaDifferenceAsync(await call.LedgerAsync());
        await call.Output.WriteTextAsync(text => text.WriteAsync(sql));
        call.Say(
            sql == ""
                ? $"The schema matches, after {Phrases.Count(Migrations.All.Count, "migration")}."
                : "The schema does not match."
        );
        return sql == "" ? ExitStatus.Done : ExitStatus.Difference;
    }
}
