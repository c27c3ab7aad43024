using Ledger.Formats.Entsoe;
using Ledger.Store.Importing;
using Ledger.Store.Projections;
using Ledger.Store.Settling;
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
    public static async Task<IResult> Import(Visit visit) =>
        visit.Http.Request.GetTypedHeaders().Accept is [var first, ..] && first.SubType == "xml"
            ? await AcknowledgeAsync(visit)
            : await visit.AnswerAsync((await ImportAsync(visit)).ToReport());

    [WolverinePost("/api/imports/preview")]
    [Api(
        Right.Settle,
        "What importing the body would do to each party. Nothing is recorded",
        Totals,
        Takes = "reason " + OfFile,
        HasBody = true
    )]
    public static async Task<IResult> PreviewImport(Visit visit) =>
        await visit.AnswerAsync(
            (
                await PreviewImportHandler.HandleAsync(
                    await ImportOfAsync(visit),
                    visit.Ledger,
                    visit.Actor,
                    visit.Work
                )
            ).ToReport()
        );

    [WolverinePost("/api/withdraw/{import}")]
    [Api(Right.Settle, "Retract an import", "position,import,files,days", Takes = "reason!", IsSingle = true)]
    public static Task<IResult> Withdraw(Visit visit) =>
        visit.AnswerAsync(
            WithdrawImportHandler.HandleAsync(
                new(visit.Whole("import"), visit.Required("reason")),
                visit.Ledger,
                visit.Actor,
                visit.Work
            )
        );

    [WolverinePost("/api/settle/{period}")]
    [Api(
        Right.Settle,
        "Record one run of the days whose inputs changed, and answer with the positions",
        Totals,
        Takes = "party provisional"
    )]
    public static Task<IResult> Settle(Visit visit) =>
        visit.AnswerAsync(
            SettlePeriodHandler.AnswerAsync(
                visit.Question,
                visit.Flag("provisional"),
                visit.Ledger,
                visit.Actor,
                visit.Work
            )
        );

    [WolverinePost("/api/reruns/{period}")]
    [Api(Right.Settle, "Queue those days for the workers, a run each", Jobs, Takes = "provisional")]
    public static Task<IResult> QueueReruns(Visit visit) =>
        visit.AnswerAsync(
            visit.Backlog.QueueAsync(visit.Question.Period, visit.Flag("provisional"), visit.Actor, visit.Work)
        );

    [WolverineGet("/api/work")]
    [Api(Right.ReadAll, "The days that are queued, running or failed", Jobs)]
    public static Task<IResult> GetWork(Visit visit) => visit.AnswerAsync(visit.Backlog.ListAsync(visit.Work));

    [WolverinePost("/api/work/retry")]
    [Api(Right.Settle, "Queue the failed days again", Jobs)]
    public static Task<IResult> RetryWork(Visit visit) =>
        visit.AnswerAsync(visit.Backlog.RetryAsync(visit.Actor, visit.Work));

    [WolverinePost("/api/rebuild")]
    [Api(Right.Administer, "Drop the projections and replay the runs", "position,days_replayed", IsSingle = true)]
    public static Task<IResult> Rebuild(Visit visit) =>
        visit.AnswerAsync(RebuildProjectionsHandler.HandleAsync(visit.Ledger, visit.Work));

    private static async Task<ImportFiles> ImportOfAsync(Visit visit) =>
        new([await visit.BodyAsync()], visit.Text("reason"), visit.ReadOptions);

    private static async Task<ImportOutcome> ImportAsync(Visit visit) =>
        await ImportFilesHandler.HandleAsync(await ImportOfAsync(visit), visit.Ledger, visit.Actor, visit.Work);

    private static async Task<IResult> AcknowledgeAsync(Visit visit)
    {
        List<string> texts;
        var response = visit.Http.Response;
        try
        {
            var outcome = await ImportAsync(visit);
            var notices = outcome.ToReport().Notices;
            response.Headers[Answer.PositionHeader] = $"{outcome.At.Position}";
            (texts, response.StatusCode) = (
                [notices[^1], .. notices.SkipLast(1)],
                outcome.Documents.Count > 0 ? StatusCodes.Status200OK : StatusCodes.Status409Conflict
            );
        }
        catch (RefusedException refusal)
        {
            (texts, response.StatusCode) = ([refusal.Message, .. refusal.Details], StatusCodes.Status400BadRequest);
        }
        var (now, body) = (SystemClock.Instance.GetCurrentInstant(), await visit.BodyAsync());
        var sender = SettlementReportWriter.OperatorOf(
            (await visit.Ledger.AsOfAsync(null, visit.Work.Cancellation)).Reference,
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
