using Ledger.App.Api;
using Ledger.Evidence.EventFormats;
using Ledger.Formats.Reports;
using Ledger.UseCases.Stating;
using static Ledger.App.CommandLine.QuestionOptions;

namespace Ledger.App.CommandLine;

/// <summary>The verbs of statements and their disputes.</summary>
internal static class StatementVerbs
{
    private static readonly Option<string> Reason = Verb.Text("--reason", "TEXT", "Why", required: true);

    private static readonly Option<long[]> Numbers = new("--number")
    {
        HelpName = "N",
        Description = "Only this statement. May be repeated",
    };

    private static readonly Argument<long> Number = new("NUMBER") { Description = "The statement's number" };

    private static readonly Argument<long> Dispute = new("DISPUTE") { Description = "The dispute's number" };

    private static readonly Option<bool> Rejected = Verb.Flag("--all", "With the rejected drafts");

    private static readonly Option<string> Comment = Verb.Text("--text", "TEXT", "The comment", required: true);

    public static Verb[] All() =>
        [
            Verb.Showing(
                "issue",
                "Draft a statement for each party, or an adjustment after a rerun",
                [RequiredPeriod],
                ["issue 2025-06 --user anna"],
                (call, ledger) =>
                    IssueStatementsHandler.HandleAsync(
                        new(call.Question().Period, call.Key),
                        ledger,
                        call.Actor,
                        call.Context
                    )
            ),
            Verb.Showing(
                "approve",
                "Make drafts final. It takes another user than the one who drafted them",
                [RequiredPeriod, PartyOption, Numbers],
                ["approve 2025-06 --user ben"],
                (call, ledger) => DecideStatementsHandler.ApproveAsync(Chosen(call), ledger, call.Actor, call.Context)
            ),
            Verb.Showing(
                "reject",
                "Reject drafts",
                [RequiredPeriod, PartyOption, Numbers, Reason],
                ["reject 2025-06 --party RTE --reason \"metering is still to come\""],
                (call, ledger) =>
                    DecideStatementsHandler.RejectAsync(
                        Chosen(call),
                        call.Get(Reason)!,
                        ledger,
                        call.Actor,
                        call.Context
                    )
            ),
            Verb.Showing(
                "statements",
                "The statements of a period, and their adjustments",
                [.. Usual, Rejected],
                ["statements 2025-06"],
                (call, ledger) =>
                    StatementsReport.AnswerAsync(call.Question(), call.Get(Rejected), ledger, call.Context)
            ),
            new(
                "statement",
                "One statement in full. As XML, it is a financial settlement report",
                [Number, AsOfOption],
                [
                    "statement 12",
                    "statement 12 --out statement-12.xlsx",
                    "statement 12 --out statement-12.html",
                    "statement 12 --format xml",
                ],
                StatementAsync
            ),
            new(
                "dispute",
                "Raise, comment on or resolve a dispute on a statement",
                Verb.Showing(
                    "raise",
                    "Dispute a statement",
                    [Number, Reason],
                    ["dispute raise 12 --reason \"our meter shows 4 MWh less\""],
                    (call, ledger) =>
                        DisputeHandler.RaiseAsync(
                            call.Get(Number),
                            call.Get(Reason)!,
                            null,
                            ledger,
                            call.Actor,
                            call.Context
                        )
                ),
                Verb.Showing(
                    "comment",
                    "Comment on an open dispute",
                    [Dispute, Comment],
                    ["dispute comment 310 --text \"the meter is being checked\""],
                    (call, ledger) =>
                        DisputeHandler.CommentAsync(
                            call.Get(Dispute),
                            call.Get(Comment)!,
                            null,
                            ledger,
                            call.Actor,
                            call.Context
                        )
                ),
                Verb.Showing(
                    "resolve",
                    "Close a dispute",
                    [Dispute, Reason],
                    ["dispute resolve 310 --reason \"corrected in statement 31\""],
                    (call, ledger) =>
                        DisputeHandler.ResolveAsync(
                            call.Get(Dispute),
                            call.Get(Reason)!,
                            ledger,
                            call.Actor,
                            call.Context
                        )
                )
            ),
            ReportVerbs.Report(
                "disputes",
                "Each dispute, step by step",
                [OptionalPeriod, AsOfOption, PartyOption],
                ["disputes 2025-06"],
                DisputeHandler.ListAsync
            ),
        ];

    private static Drafts Chosen(CommandContext call) =>
        new(call.Question().Period, call.Question().Party, call.Get(Numbers) is [_, ..] numbers ? numbers : null);

    private static async Task<ExitStatus> StatementAsync(CommandContext call)
    {
        var (number, query, ledger) = (call.Get(Number), call.Question(), await call.LedgerAsync());
        if (call.Output.Format != OutputFormat.Xml)
            return await call.ShowAsync(await StatementsReport.OneAsync(number, query, ledger, call.Context));
        await call.Output.WriteBytesAsync((await StatementDocument.OfAsync(number, query, ledger, call.Context)).Write);
        return ExitStatus.Done;
    }
}
