using Ledger.App.Service;
using Ledger.Evidence.EventFormats;
using Ledger.Evidence.Signing;
using Ledger.UseCases.Auditing;
using Ledger.UseCases.Explaining;
using Ledger.UseCases.Importing;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Proving;
using Ledger.UseCases.Reconciling;
using Ledger.UseCases.Signing;
using Wolverine.Http;
using static Ledger.App.Api.SharedColumns;

namespace Ledger.App.Api;

/// <summary>Why amounts are what they are, and the evidence for it.</summary>
public static class AuditEndpoints
{
    private const string Zip = "application/zip";
    private const string Text = "text/plain";
    private const string Bytes = "application/octet-stream";

    [WolverineGet("/api/explain/{period}")]
    [Api(
        Right.ReadOwn,
        "From a party's total down to formula, inputs and source rows",
        "kind,start,product,component,amount_eur,exact_eur,text,value,position,user,recorded_at,file,row,last_row,sha256,reason",
        Takes = Usual + " at product component"
    )]
    public static Task<IResult> GetExplanation(RequestContext request) =>
        request.AnswerAsync(
            async (query, ledger, context) =>
                ExplanationReport.Of(
                    await ExplainAmountHandler.HandleAsync(request.Explanation(query), ledger, context)
                )
        );

    [WolverineGet("/api/diff/{period}")]
    [Api(
        Right.ReadOwn,
        "Each party's change between two moments, by cause",
        "party,cause,amount_eur,position,recorded_at,user",
        Takes = Usual + " from! to provisional"
    )]
    public static Task<IResult> GetDiff(RequestContext request) =>
        request.AnswerAsync(
            DiffReport.AnswerAsync(
                request.Text("to") is { } to ? request.Query with { AsOf = Moments.ParseAsOf(to) } : request.Query,
                Moments.ParseAsOf(request.Required("from")),
                request.Flag("provisional"),
                request.Ledger,
                request.Context
            )
        );

    [WolverineGet("/api/changes/{import}")]
    [Api(Right.ReadAll, "The values that an import replaced", "value,before,after,file,row,sha256")]
    public static Task<IResult> GetChanges(RequestContext request) =>
        request.AnswerAsync(ChangesReport.AnswerAsync(request.Whole("import"), request.Ledger, request.Context));

    [WolverinePost("/api/reconcile")]
    [Api(
        Right.ReadOwn,
        "Compare the figures in the body with ours",
        "party,period,start,product,component,area,from,to,ours_eur,theirs_eur,difference_eur,result,row",
        Takes = Usual + " period tolerance complete all " + OfFile,
        HasBody = true
    )]
    public static async Task<IResult> Reconcile(RequestContext request) =>
        await request.AnswerAsync(
            ReconcileHandler.HandleAsync(
                new(
                    await request.BodyAsync(),
                    request.Query,
                    request.Number("tolerance"),
                    request.Flag("complete"),
                    request.Flag("all"),
                    request.ReadOptions
                ),
                request.Ledger,
                request.Context
            )
        );

    [WolverineGet("/api/log")]
    [Api(Right.ReadAll, "The whole audit trail", Log, Takes = Usual + " by type area")]
    public static Task<IResult> GetWholeLog(RequestContext request) => GetLog(request);

    [WolverineGet("/api/log/{period}")]
    [Api(Right.ReadAll, "The events that can affect a period", Log, Takes = Usual + " by type area")]
    public static Task<IResult> GetLog(RequestContext request) =>
        request.AnswerAsync(
            LogReport.AnswerAsync(
                request.Query,
                new(request.Text("by"), request.Text("type"), Area: request.Text("area")),
                request.Ledger,
                request.Context
            )
        );

    [WolverineGet("/api/sources/{period}")]
    [Api(Right.ReadAll, "The imported files", "import,recorded_at,user,bytes,sha256,file", Takes = "asOf")]
    public static Task<IResult> GetSources(RequestContext request) =>
        request.AnswerAsync(
            async (query, ledger, context) =>
                await SourceFiles.ListAsync(query, await ledger.AsOfAsync(query.AsOf, context.Cancellation))
        );

    [WolverineGet("/api/source/{file}")]
    [Api(Right.ReadAll, "An imported file, byte for byte", "", Gives = Bytes)]
    public static async Task<IResult> GetSource(RequestContext request)
    {
        var snapshot = await request.Ledger.AsOfAsync(null, request.Context.Cancellation);
        var file = await SourceFiles.FindAsync(request.Required("file"), snapshot);
        await request.LogDownloadAsync(snapshot.Position);
        return Results.Stream(
            stream => request.Ledger.Log.CopySourceAsync(file.Sha256, stream, request.Context.Cancellation),
            Bytes,
            Path.GetFileName(file.Name)
        );
    }

    [WolverineGet("/api/export/{period}")]
    [Api(Right.ReadAll, "An evidence pack", "", Takes = "asOf lean", Gives = Zip)]
    public static Task<IResult> GetPack(RequestContext request) =>
        PackAsync(request, new(request.Query.Period, request.Query.AsOf, request.Settings.Key, request.Flag("lean")));

    [WolverineGet("/api/backup")]
    [Api(Right.Administer, "The whole ledger as one signed zip", "", Gives = Zip)]
    public static Task<IResult> GetBackup(RequestContext request) =>
        PackAsync(request, new(DayRange.All, null, request.Settings.Key));

    [WolverineGet("/api/checkpoint")]
    [Api(Right.ReadOwn, "The log's size and root hash, signed", "", Takes = "asOf", Gives = Text)]
    public static async Task<IResult> GetCheckpoint(RequestContext request)
    {
        var signer = await SignerAsync(request);
        var at = await request.Ledger.Log.ResolveAsync(request.Query.AsOf, request.Context.Cancellation);
        request.Http.Response.Headers[Answer.PositionHeader] = $"{at.Position}";
        return Results.Text((await signer.CheckpointAsync(at.Position, request.Context.Cancellation)).ToString());
    }

    [WolverinePost("/api/prove")]
    [Api(Right.ReadOwn, "The proof that the log extends the checkpoint in the body", "", Gives = Text, HasBody = true)]
    public static async Task<IResult> Prove(RequestContext request)
    {
        using var body = new StreamReader((await request.BodyAsync()).Open());
        var old = KeyFile.Parse(
            "The body",
            body.BaseStream.Length <= ServiceSettings.MostFormBytes ? await body.ReadToEndAsync() : "",
            Checkpoint.Parse
        );
        var now = await (await SignerAsync(request)).CheckpointAsync(
            (await request.Ledger.Log.ResolveAsync(null, request.Context.Cancellation)).Position,
            request.Context.Cancellation
        );
        return Results.Text(
            (
                await Proofs.MakeAsync(old, now, request.Ledger.Log, request.Context.Cancellation)
                ?? throw new ServiceException(409, "This log does not extend that checkpoint.")
            ).ToString()
        );
    }

    [WolverineGet("/api/key")]
    [Api(Right.ReadOwn, "The public half of the signing key", "", Gives = Text)]
    public static async Task<IResult> GetKey(RequestContext request) =>
        Results.Text((await SignerAsync(request)).Key.Public.Pem);

    [WolverineGet("/api/verify")]
    [Api(Right.ReadAll, "Check every hash, guard, run, statement and projection", "check,result,position,detail")]
    public static Task<IResult> Verify(RequestContext request) =>
        request.AnswerAsync(VerifyLedgerHandler.HandleAsync(new(), request.Ledger, request.Context));

    private static Task<Signer> SignerAsync(RequestContext request) =>
        Signer.OpenAsync(request.Ledger, request.Settings.Key, request.Actor, request.Context.Cancellation);

    // The pack is whole, and its download on record, before its first byte leaves.
    private static async Task<IResult> PackAsync(RequestContext request, ExportPack command)
    {
        var file = new FileStream(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);
        request.Http.Response.RegisterForDisposeAsync(file);
        File.Delete(file.Name);
        var position = (
            await ExportPackHandler.HandleAsync(command, file, request.Ledger, request.Actor, request.Context)
        )
            .At
            .Position;
        await request.LogDownloadAsync(position);
        request.Http.Response.Headers[Answer.PositionHeader] = $"{position}";
        file.Position = 0;
        return Results.Stream(file, Zip, Answer.FileName(request, position, "zip"));
    }
}
