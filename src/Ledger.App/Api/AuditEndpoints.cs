using Ledger.Formats.Evidence;
using Ledger.Store.Auditing;
using Ledger.Store.Evidence;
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
    public static Task<IResult> GetExplanation(Visit visit) =>
        visit.AnswerAsync(
            async (question, ledger, work) =>
                ExplanationReport.Of(await ExplainAmountHandler.HandleAsync(visit.Explanation(question), ledger, work))
        );

    [WolverineGet("/api/diff/{period}")]
    [Api(
        Right.ReadOwn,
        "Each party's change between two moments, by cause",
        "party,cause,amount_eur,position,recorded_at,user",
        Takes = Usual + " from! to provisional"
    )]
    public static Task<IResult> GetDiff(Visit visit) =>
        visit.AnswerAsync(
            DiffReport.AnswerAsync(
                visit.Text("to") is { } to ? visit.Question with { AsOf = AsOf.Parse(to) } : visit.Question,
                AsOf.Parse(visit.Required("from")),
                visit.Flag("provisional"),
                visit.Ledger,
                visit.Work
            )
        );

    [WolverineGet("/api/changes/{import}")]
    [Api(Right.ReadAll, "The values that an import replaced", "value,before,after,file,row,sha256")]
    public static Task<IResult> GetChanges(Visit visit) =>
        visit.AnswerAsync(ChangesReport.AnswerAsync(visit.Whole("import"), visit.Ledger, visit.Work));

    [WolverinePost("/api/reconcile")]
    [Api(
        Right.ReadOwn,
        "Compare the figures in the body with ours",
        "party,period,start,product,component,area,from,to,ours_eur,theirs_eur,difference_eur,result,row",
        Takes = Usual + " period tolerance complete all " + OfFile,
        HasBody = true
    )]
    public static async Task<IResult> Reconcile(Visit visit) =>
        await visit.AnswerAsync(
            ReconcileHandler.HandleAsync(
                new(
                    await visit.BodyAsync(),
                    visit.Question,
                    visit.Number("tolerance"),
                    visit.Flag("complete"),
                    visit.Flag("all"),
                    visit.ReadOptions
                ),
                visit.Ledger,
                visit.Work
            )
        );

    [WolverineGet("/api/log")]
    [Api(Right.ReadAll, "The whole audit trail", Log, Takes = Usual + " by type area")]
    public static Task<IResult> GetWholeLog(Visit visit) => GetLog(visit);

    [WolverineGet("/api/log/{period}")]
    [Api(Right.ReadAll, "The events that can affect a period", Log, Takes = Usual + " by type area")]
    public static Task<IResult> GetLog(Visit visit) =>
        visit.AnswerAsync(
            LogReport.AnswerAsync(
                visit.Question,
                new(visit.Text("by"), visit.Text("type"), Area: visit.Text("area")),
                visit.Ledger,
                visit.Work
            )
        );

    [WolverineGet("/api/sources/{period}")]
    [Api(Right.ReadAll, "The imported files", "import,recorded_at,user,bytes,sha256,file", Takes = "asOf")]
    public static Task<IResult> GetSources(Visit visit) =>
        visit.AnswerAsync(
            async (question, ledger, work) =>
                await SourceFiles.ListAsync(question, await ledger.AsOfAsync(question.AsOf, work.Cancellation))
        );

    [WolverineGet("/api/source/{file}")]
    [Api(Right.ReadAll, "An imported file, byte for byte", "", Gives = Bytes)]
    public static async Task<IResult> GetSource(Visit visit)
    {
        var snapshot = await visit.Ledger.AsOfAsync(null, visit.Work.Cancellation);
        var file = await SourceFiles.FindAsync(visit.Required("file"), snapshot);
        await visit.LogDownloadAsync(snapshot.Position);
        return Results.Stream(
            stream => visit.Ledger.Log.CopySourceAsync(file.Sha256, stream, visit.Work.Cancellation),
            Bytes,
            Path.GetFileName(file.Name)
        );
    }

    [WolverineGet("/api/export/{period}")]
    [Api(Right.ReadAll, "An evidence pack", "", Takes = "asOf lean", Gives = Zip)]
    public static Task<IResult> GetPack(Visit visit) =>
        PackAsync(visit, new(visit.Question.Period, visit.Question.AsOf, visit.Settings.Key, visit.Flag("lean")));

    [WolverineGet("/api/backup")]
    [Api(Right.Administer, "The whole ledger as one signed zip", "", Gives = Zip)]
    public static Task<IResult> GetBackup(Visit visit) => PackAsync(visit, new(DayRange.All, null, visit.Settings.Key));

    [WolverineGet("/api/checkpoint")]
    [Api(Right.ReadOwn, "The log's size and root hash, signed", "", Takes = "asOf", Gives = Text)]
    public static async Task<IResult> GetCheckpoint(Visit visit)
    {
        var signer = await SignerAsync(visit);
        var at = await visit.Ledger.Log.ResolveAsync(visit.Question.AsOf, visit.Work.Cancellation);
        visit.Http.Response.Headers[Answer.PositionHeader] = $"{at.Position}";
        return Results.Text((await signer.CheckpointAsync(at.Position, visit.Work.Cancellation)).ToString());
    }

    [WolverinePost("/api/prove")]
    [Api(Right.ReadOwn, "The proof that the log extends the checkpoint in the body", "", Gives = Text, HasBody = true)]
    public static async Task<IResult> Prove(Visit visit)
    {
        using var body = new StreamReader((await visit.BodyAsync()).Open());
        var old = KeyFile.Parse(
            "The body",
            body.BaseStream.Length <= ServiceSettings.MostFormBytes ? await body.ReadToEndAsync() : "",
            Checkpoint.Parse
        );
        var now = await (await SignerAsync(visit)).CheckpointAsync(
            (await visit.Ledger.Log.ResolveAsync(null, visit.Work.Cancellation)).Position,
            visit.Work.Cancellation
        );
        return Results.Text(
            (
                await Proofs.MakeAsync(old, now, visit.Ledger.Log, visit.Work.Cancellation)
                ?? throw new ServiceException(409, "This log does not extend that checkpoint.")
            ).ToString()
        );
    }

    [WolverineGet("/api/key")]
    [Api(Right.ReadOwn, "The public half of the signing key", "", Gives = Text)]
    public static async Task<IResult> GetKey(Visit visit) => Results.Text((await SignerAsync(visit)).Key.Public.Pem);

    [WolverineGet("/api/verify")]
    [Api(Right.ReadAll, "Check every hash, guard, run, statement and projection", "check,result,position,detail")]
    public static Task<IResult> Verify(Visit visit) =>
        visit.AnswerAsync(VerifyLedgerHandler.HandleAsync(new(), visit.Ledger, visit.Work));

    private static Task<Signer> SignerAsync(Visit visit) =>
        Signer.OpenAsync(visit.Ledger, visit.Settings.Key, visit.Actor, visit.Work.Cancellation);

    // The pack is whole, and its download on record, before its first byte leaves.
    private static async Task<IResult> PackAsync(Visit visit, ExportPack command)
    {
        var file = new FileStream(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);
        visit.Http.Response.RegisterForDisposeAsync(file);
        File.Delete(file.Name);
        var position = (await ExportPackHandler.HandleAsync(command, file, visit.Ledger, visit.Actor, visit.Work))
            .At
            .Position;
        await visit.LogDownloadAsync(position);
        visit.Http.Response.Headers[Answer.PositionHeader] = $"{position}";
        file.Position = 0;
        return Results.Stream(file, Zip, Answer.FileName(visit, position, "zip"));
    }
}
