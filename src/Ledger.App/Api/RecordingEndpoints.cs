using Ledger.App.Service;
using Ledger.App.Wording;
using Ledger.Evidence.EventFormats;
using Ledger.Formats.Entsoe;
using Ledger.UseCases.Importing;
using Ledger.UseCases.Maintaining;
using Ledger.UseCases.Settling;
using Wolverine.Http;
using static Ledger.App.Api.SharedColumns;

namespace Ledger.App.Api;

/// <summary>Imports, runs and the work that waits.</summary>
public static class RecordingEndpoints
{
    [WolverinePost("/api/imports")]
    [Api(
        Right.Import,
        "Record the file in the body: all or nothing",
        "import,file,table,rows",
        Takes = "reason " + OfFile,
        HasBody = true,
        Acknowledges = true
    )]
    public static async Task<IResult> Import(RequestContext request) =>
        request.Http.Request.GetTypedHeaders().Accept is [var first, ..] && first.SubType == "xml"
            ? await AcknowledgeAsync(request)
            : await request.AnswerAsync((await ImportAsync(request)).ToReport());

    [WolverinePost("/api/imports/preview")]
    [Api(
        Right.Settle,
        "What importing the body would do to each party. Nothing is recorded",
        Totals,
        Takes = "reason " + OfFile,
        HasBody = true
    )]
    public static async Task<IResult> PreviewImport(RequestContext request) =>
        await request.AnswerAsync(
            (
                await PreviewImportHandler.HandleAsync(
                    await ImportOfAsync(request),
                    request.Ledger,
                    request.Actor,
                    request.Context
                )
            ).ToReport()
        );

    [WolverinePost("/api/withdraw/{import}")]
    [Api(Right.Settle, "Retract an import", "position,import,files,days", Takes = "reason!", IsSingle = true)]
    public static Task<IResult> Withdraw(RequestContext request) =>
        request.AnswerAsync(
            WithdrawImportHandler.HandleAsync(
                new(request.Whole("import"), request.Required("reason")),
                request.Ledger,
                request.Actor,
                request.Context
            )
        );

    [WolverinePost("/api/settle/{period}")]
    [Api(
        Right.Settle,
        "Record one run of the days whose inputs changed, and answer with the positions",
        Totals,
        Takes = "party provisional"
    )]
    public static Task<IResult> Settle(RequestContext request) =>
        request.AnswerAsync(
            SettlePeriodHandler.AnswerAsync(
                request.Query,
                request.Flag("provisional"),
                request.Ledger,
                request.Actor,
                request.Context
            )
        );

    [WolverinePost("/api/reruns/{period}")]
    [Api(Right.Settle, "Queue those days for the workers, a run each", Jobs, Takes = "provisional")]
    public static Task<IResult> QueueReruns(RequestContext request) =>
        request.AnswerAsync(
            request.Backlog.QueueAsync(
                request.Query.Period,
                request.Flag("provisional"),
                request.Actor,
                request.Context
            )
        );

    [WolverineGet("/api/work")]
    [Api(Right.ReadAll, "The days that are queued, running or failed", Jobs)]
    public static Task<IResult> GetWork(RequestContext request) =>
        request.AnswerAsync(request.Backlog.ListAsync(request.Context));

    [WolverinePost("/api/work/retry")]
    [Api(Right.Settle, "Queue the failed days again", Jobs)]
    public static Task<IResult> RetryWork(RequestContext request) =>
        request.AnswerAsync(request.Backlog.RetryAsync(request.Actor, request.Context));

    [WolverinePost("/api/rebuild")]
    [Api(Right.Administer, "Drop the projections and replay the runs", "position,days_replayed", IsSingle = true)]
    public static Task<IResult> Rebuild(RequestContext request) =>
        request.AnswerAsync(RebuildProjectionsHandler.HandleAsync(request.Ledger, request.Context));

    private static async Task<ImportFiles> ImportOfAsync(RequestContext request) =>
        new([await request.BodyAsync()], request.Text("reason"), request.ReadOptions);

    private static async Task<ImportOutcome> ImportAsync(RequestContext request) =>
        await ImportFilesHandler.HandleAsync(
            await ImportOfAsync(request),
            request.Ledger,
            request.Actor,
            request.Context
        );

    private static async Task<IResult> AcknowledgeAsync(RequestContext request)
    {
        List<string> texts;
        var response = request.Http.Response;
        try
        {
            var outcome = await ImportAsync(request);
            var notices = outcome.ToReport().Notices;
            response.Headers[Answer.PositionHeader] = $"{outcome.At.Position}";
            (texts, response.StatusCode) = (
                [notices[^1], .. notices.SkipLast(1)],
                outcome.Documents.Count > 0 ? StatusCodes.Status200OK : StatusCodes.Status409Conflict
            );
        }
        catch (RefusedException refusal)
        {
            (texts, response.StatusCode) = (
                Reader.Service.Word([refusal.Reason, .. refusal.Details]),
                StatusCodes.Status400BadRequest
            );
        }
        var (now, body) = (SystemClock.Instance.GetCurrentInstant(), await request.BodyAsync());
        var sender = SettlementReportWriter.OperatorOf(
            (await request.Ledger.AsOfAsync(null, request.Context.Cancellation)).Reference,
            MarketTime.DayOf(now)
        );
        return Results.Stream(
            stream =>
                Acknowledgement.WriteAsync(
                    body,
                    response.StatusCode == StatusCodes.Status200OK,
                    texts.ConvertAll(Problems.Worded),
                    sender,
                    now,
                    stream
                ),
            Answer.Xml
        );
    }
}
