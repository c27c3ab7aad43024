using Ledger.App.Service;
using Ledger.UseCases.Stating;
using Wolverine.Http;
using static Ledger.App.Api.SharedColumns;

namespace Ledger.App.Api;

/// <summary>Statements and their disputes.</summary>
public static class StatementEndpoints
{
    [WolverineGet("/api/statements/{period}")]
    [Api(Right.ReadOwn, "The statements of a period", Statements, Takes = Usual + " all")]
    public static Task<IResult> GetStatements(RequestContext request) =>
        request.AnswerAsync(
            StatementsReport.AnswerAsync(request.Query, request.Flag("all"), request.Ledger, request.Context)
        );

    [WolverineGet("/api/statement/{number}")]
    [Api(
        Right.ReadOwn,
        "One statement, by day",
        "day,"
            + Totals
            + ",number,kind,status,total_eur,period,run,position,adjusts,corrections,drafted_by,drafted_at,decided_by,decided_at,ledger,checkpoint,signature",
        Takes = Usual
    )]
    public static Task<IResult> GetStatement(RequestContext request) =>
        request.AnswerAsync(
            StatementsReport.OneAsync(request.Whole("number"), request.Query, request.Ledger, request.Context)
        );

    [WolverineGet("/api/statement/{number}/xml")]
    [Api(
        Right.ReadOwn,
        "One statement as ENTSO-E's financial settlement report",
        "",
        Takes = Usual,
        Gives = Answer.Xml
    )]
    public static async Task<IResult> GetStatementXml(RequestContext request)
    {
        var (position, write) = await StatementDocument.OfAsync(
            request.Whole("number"),
            request.Query,
            request.Ledger,
            request.Context
        );
        await request.LogDownloadAsync(position);
        request.Http.Response.Headers[Answer.PositionHeader] = $"{position}";
        return Results.Stream(write, Answer.Xml, Answer.FileName(request, position, "xml"));
    }

    [WolverinePost("/api/issue/{period}")]
    [Api(Right.Settle, "Draft what has not been stated yet", Statements)]
    public static Task<IResult> Issue(RequestContext request) =>
        request.AnswerAsync(
            IssueStatementsHandler.HandleAsync(
                new(request.Query.Period, request.Settings.Key),
                request.Ledger,
                request.Actor,
                request.Context
            )
        );

    [WolverinePost("/api/approve/{period}")]
    [Api(Right.Approve, "Make another user's drafts final", Statements, Takes = "party number")]
    public static Task<IResult> Approve(RequestContext request) =>
        request.AnswerAsync(
            DecideStatementsHandler.ApproveAsync(request.Drafts, request.Ledger, request.Actor, request.Context)
        );

    [WolverinePost("/api/reject/{period}")]
    [Api(Right.Reject, "Reject drafts", Statements, Takes = "party number reason!")]
    public static Task<IResult> Reject(RequestContext request) =>
        request.AnswerAsync(
            DecideStatementsHandler.RejectAsync(
                request.Drafts,
                request.Required("reason"),
                request.Ledger,
                request.Actor,
                request.Context
            )
        );

    [WolverineGet("/api/disputes/{period}")]
    [Api(Right.ReadOwn, "Each step of each dispute", Disputes, Takes = Usual)]
    public static Task<IResult> GetDisputes(RequestContext request) => request.AnswerAsync(DisputeHandler.ListAsync);

    [WolverinePost("/api/statement/{number}/disputes")]
    [Api(Right.Dispute, "Dispute a statement", Disputes, Takes = "reason!")]
    public static Task<IResult> RaiseDispute(RequestContext request) =>
        request.AnswerAsync(
            DisputeHandler.RaiseAsync(
                request.Whole("number"),
                request.Required("reason"),
                request.User.Party,
                request.Ledger,
                request.Actor,
                request.Context
            )
        );

    [WolverinePost("/api/dispute/{dispute}/comments")]
    [Api(Right.Dispute, "Comment on an open dispute", Disputes, Takes = "text!")]
    public static Task<IResult> Comment(RequestContext request) =>
        request.AnswerAsync(
            DisputeHandler.CommentAsync(
                request.Whole("dispute"),
                request.Required("text"),
                request.User.Party,
                request.Ledger,
                request.Actor,
                request.Context
            )
        );

    [WolverinePost("/api/dispute/{dispute}/resolve")]
    [Api(Right.Settle, "Close a dispute", Disputes, Takes = "reason!")]
    public static Task<IResult> Resolve(RequestContext request) =>
        request.AnswerAsync(
            DisputeHandler.ResolveAsync(
                request.Whole("dispute"),
                request.Required("reason"),
                request.Ledger,
                request.Actor,
                request.Context
            )
        );
}
