using Ledger.Store.Statements;
using Wolverine.Http;
using static Ledger.App.Api.SharedColumns;

namespace Ledger.App.Api;

/// <summary>Statements and their disputes.</summary>
public static class StatementEndpoints
{
    [WolverineGet("/api/statements/{period}")]
    [Api(Right.ReadOwn, "The statements of a period", Statements, Takes = Usual + " all")]
    public static Task<IResult> GetStatements(Visit visit) =>
        visit.AnswerAsync(StatementsReport.AnswerAsync(visit.Question, visit.Flag("all"), visit.Ledger, visit.Work));

    [WolverineGet("/api/statement/{number}")]
    [Api(
        Right.ReadOwn,
        "One statement, by day",
        "day,"
            + Totals
            + ",number,kind,status,total_eur,period,run,position,adjusts,corrections,drafted_by,drafted_at,decided_by,decided_at,ledger,checkpoint,signature",
        Takes = Usual
    )]
    public static Task<IResult> GetStatement(Visit visit) =>
        visit.AnswerAsync(StatementsReport.OneAsync(visit.Whole("number"), visit.Question, visit.Ledger, visit.Work));

    [WolverineGet("/api/statement/{number}/xml")]
    [Api(
        Right.ReadOwn,
        "One statement as ENTSO-E's financial settlement report",
        "",
        Takes = Usual,
        Gives = Answer.Xml
    )]
    public static async Task<IResult> GetStatementXml(Visit visit)
    {
        var (position, write) = await StatementDocument.OfAsync(
            visit.Whole("number"),
            visit.Question,
            visit.Ledger,
            visit.Work
        );
        await visit.LogDownloadAsync(position);
        visit.Http.Response.Headers[Answer.PositionHeader] = $"{position}";
        return Results.Stream(write, Answer.Xml, Answer.FileName(visit, position, "xml"));
    }

    [WolverinePost("/api/issue/{period}")]
    [Api(Right.Settle, "Draft what has not been stated yet", Statements)]
    public static Task<IResult> Issue(Visit visit) =>
        visit.AnswerAsync(
            IssueStatementsHandler.HandleAsync(
                new(visit.Question.Period, visit.Settings.Key),
                visit.Ledger,
                visit.Actor,
                visit.Work
            )
        );

    [WolverinePost("/api/approve/{period}")]
    [Api(Right.Approve, "Make another user's drafts final", Statements, Takes = "party number")]
    public static Task<IResult> Approve(Visit visit) =>
        visit.AnswerAsync(DecideStatementsHandler.ApproveAsync(visit.Drafts, visit.Ledger, visit.Actor, visit.Work));

    [WolverinePost("/api/reject/{period}")]
    [Api(Right.Reject, "Reject drafts", Statements, Takes = "party number reason!")]
    public static Task<IResult> Reject(Visit visit) =>
        visit.AnswerAsync(
            DecideStatementsHandler.RejectAsync(
                visit.Drafts,
                visit.Required("reason"),
                visit.Ledger,
                visit.Actor,
                visit.Work
            )
        );

    [WolverineGet("/api/disputes/{period}")]
    [Api(Right.ReadOwn, "Each step of each dispute", Disputes, Takes = Usual)]
    public static Task<IResult> GetDisputes(Visit visit) => visit.AnswerAsync(DisputeHandler.ListAsync);

    [WolverinePost("/api/statement/{number}/disputes")]
    [Api(Right.Dispute, "Dispute a statement", Disputes, Takes = "reason!")]
    public static Task<IResult> RaiseDispute(Visit visit) =>
        visit.AnswerAsync(
            DisputeHandler.RaiseAsync(
                visit.Whole("number"),
                visit.Required("reason"),
                visit.User.Party,
                visit.Ledger,
                visit.Actor,
                visit.Work
            )
        );

    [WolverinePost("/api/dispute/{dispute}/comments")]
    [Api(Right.Dispute, "Comment on an open dispute", Disputes, Takes = "text!")]
    public static Task<IResult> Comment(Visit visit) =>
        visit.AnswerAsync(
            DisputeHandler.CommentAsync(
                visit.Whole("dispute"),
                visit.Required("text"),
                visit.User.Party,
                visit.Ledger,
                visit.Actor,
                visit.Work
            )
        );

    [WolverinePost("/api/dispute/{dispute}/resolve")]
    [Api(Right.Settle, "Close a dispute", Disputes, Takes = "reason!")]
    public static Task<IResult> Resolve(Visit visit) =>
        visit.AnswerAsync(
            DisputeHandler.ResolveAsync(
                visit.Whole("dispute"),
                visit.Required("reason"),
                visit.Ledger,
                visit.Actor,
                visit.Work
            )
        );
}
