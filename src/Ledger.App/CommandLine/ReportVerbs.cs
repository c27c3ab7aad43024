using Ledger.App.Api;
using Ledger.Domain.Inputs;
using Ledger.Evidence.EventFormats;
using Ledger.Formats.Reports;
using Ledger.Store;
using Ledger.UseCases.Auditing;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Reporting;
using Ledger.UseCases.Settling;
using static Ledger.App.CommandLine.QuestionOptions;

namespace Ledger.App.CommandLine;

/// <summary>The verbs that only read.</summary>
internal static class ReportVerbs
{
    public static Verb[] All() =>
        [
            Report(
                "status",
                "Where the ledger stands: its position, and which days are settled",
                [OptionalPeriod, AsOfOption],
                ["status", "status --format json"],
                StatusReport.AnswerAsync
            ),
            Report(
                "days",
                "Each day's state and latest run",
                [OptionalPeriod, AsOfOption],
                ["days 2025-06"],
                StatusReport.DaysAsync
            ),
            Report(
                "positions",
                "Each party's totals in the days' latest runs",
                Usual,
                ["positions 2025-06", "positions 2025-06 --party ELIA --as-of 2025-07-01T09:00"],
                PositionsReport.AnswerAsync
            ),
            Report(
                "daily",
                "The same totals, for each day",
                Usual,
                ["daily 2025-06 --party ELIA"],
                PositionsReport.ByDayAsync
            ),
            Report(
                "lines",
                "The postings behind the positions",
                Usual,
                ["lines 2025-06-02 --party RTE", "lines 2025-06 --out lines.csv"],
                LinesReport.AnswerAsync
            ),
            Congestion(),
            Report(
                "rents",
                "Netting: each area's volumes, prices, opportunity cost and rent",
                Usual,
                ["rents 2025-06-02 --party APG"],
                RentsReport.AnswerAsync
            ),
            Report(
                "adjustments",
                "What each rerun changed, and why",
                Usual,
                ["adjustments 2025-06"],
                AdjustmentsReport.AnswerAsync
            ),
            Journal(),
            Recompute(),
            Gaps(),
            Inputs(),
            Register(),
            Log(),
        ];

    public static Verb Report(
        string name,
        string description,
        Symbol[] symbols,
        string[] examples,
        Func<ReportQuery, LedgerDatabase, OperationContext, Task<Report>> answer
    ) =>
        Verb.Showing(name, description, symbols, examples, (call, ledger) =>
            answer(call.Question(), ledger, call.Context)
        );

    private static Verb Congestion()
    {
        var byParty = Verb.Flag("--by-party", "A row for each party's part");
        return Verb.Showing(
            "congestion",
            "Congestion income by border direction, and who got it",
            [.. Usual, byParty],
            ["congestion 2025-06", "congestion 2025-06 --by-party --format csv"],
            (call, ledger) => CongestionReport.AnswerAsync(call.Question(), call.Get(byParty), ledger, call.Context)
        );
    }

    private static Verb Journal() =>
        new(
            "journal",
            "A double-entry journal, for hledger or, as CSV, for any bookkeeping",
            Usual,
            ["journal 2025-06 --out june.journal", "journal 2025-06 --party ELIA --format csv"],
            async call =>
            {
                var report = await JournalReport.AnswerAsync(call.Question(), await call.LedgerAsync(), call.Context);
                if (call.Output.Format != OutputFormat.Table)
                    return await call.ShowAsync(report);
                await call.Output.WriteTextAsync(text => TextReport.WriteRowsAsync(report, text));
                call.Say(report.Notices);
                return ExitStatus.Done;
            }
        );

    private static Verb Recompute() =>
        Verb.Showing(
            "recompute",
            "Calculate positions afresh from the inputs, and record nothing",
            [.. Usual, Rules, Provisional],
            ["recompute 2025-06 --as-of 1200", "recompute 2025-06-02 --rules proposal"],
            (call, ledger) =>
                RecomputePeriodHandler.HandleAsync(
                    new(call.Question(), call.ChosenRules(), call.Get(Provisional)),
                    ledger,
                    call.Context
                )
        );

    private static Verb Gaps() =>
        Verb.Showing(
            "gaps",
            "Every gap and notice that settling would meet",
            [RequiredPeriod, AsOfOption, Rules],
            ["gaps 2025-06", "gaps 2025-06 --format csv"],
            (call, ledger) => GapsReport.AnswerAsync(call.Question(), call.ChosenRules(), ledger, call.Context)
        );

    private static Verb Inputs()
    {
        var (kind, product, area) = (
            Verb.Text("--kind", "KIND", "Only this kind, such as flow or price"),
            Verb.Text("--product", "PRODUCT", "Only this product"),
            Verb.Text("--area", "AREA", "Only this area and its borders")
        );
        return Verb.Showing(
            "inputs",
            "The series in force",
            [.. Usual, kind, product, area],
            ["inputs 2025-06-02 --kind price --area BE", "inputs 2025-06-02 --as-of 40 --format csv"],
            (call, ledger) =>
                InputsReport.AnswerAsync(
                    call.Question(),
                    new(call.Get(kind), call.Get(product), call.Get(area)),
                    ledger,
                    call.Context
                )
        );
    }

    private static Verb Register()
    {
        var table = new Argument<string>("TABLE")
        {
            Description = Phrases.List(RegisterReport.Tables.Select(name => name.Replace(' ', '-')), "or"),
            DefaultValueFactory = _ => FactTables.Areas,
        };
        return new(
            "register",
            "The reference data in force",
            [table, AsOfOption],
            ["register links", "register areas --format csv"],
            async call =>
            {
                var asOf = call.Question().AsOf;
                return await call.ShowAsync(
                    RegisterReport.Of(
                        call.Get(table),
                        await (await call.LedgerAsync()).AsOfAsync(asOf, call.Context.Cancellation)
                    )
                );
            }
        );
    }

    private static Verb Log()
    {
        var by = Verb.Text("--by", "NAME", "Only this user's events");
        var area = Verb.Text("--area", "AREA", "Only events that concern this area");
        var type = Verb.Text("--type", "TYPE", "Only events whose type has this in its name");
        var all = Verb.Flag("--all", "In a table too, list each block and fact of an import. CSV and JSON always do");
        return new(
            "log",
            "The audit trail",
            [OptionalPeriod, AsOfOption, PartyOption, area, by, type, all],
            ["log", "log 2025-06-02 --type import"],
            async call =>
            {
                if (call.Get(CommonOptions.User) is not null && call.Get(by) is null)
                    call.Say("--user says who is asking. To see only one user's events, use --by.");
                var choice = new LogChoice(
                    call.Get(by),
                    call.Get(type),
                    Brief: call.Output.Format == OutputFormat.Table && !call.Get(all),
                    call.Get(area)
                );
                return await call.ShowAsync(
                    await LogReport.AnswerAsync(call.Question(), choice, await call.LedgerAsync(), call.Context)
                );
            }
        );
    }
}
