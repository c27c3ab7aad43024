using Ledger.App.Service;
using Ledger.Domain.Inputs;
using Ledger.Evidence.EventFormats;
using Ledger.Formats.Tables;
using Ledger.UseCases.Reporting;
using Ledger.UseCases.Settling;
using Wolverine.Http;
using static Ledger.App.Api.SharedColumns;

namespace Ledger.App.Api;

/// <summary>The figures and inputs of a period.</summary>
public static class ReportEndpoints
{
    [WolverineGet("/api/status")]
    [Api(Right.SignedIn, "Where the ledger stands", Status, Takes = "asOf period", IsSingle = true)]
    public static Task<IResult> GetStatus(RequestContext request) => request.AnswerAsync(StatusReport.AnswerAsync);

    [WolverineGet("/api/days/{period}")]
    [Api(
        Right.ReadOwn,
        "Each day's state, latest run and statements",
        "day,state,run,settled_at,user,rules,statements",
        Takes = Usual
    )]
    public static Task<IResult> GetDays(RequestContext request) => request.AnswerAsync(StatusReport.DaysAsync);

    [WolverineGet("/api/positions/{period}")]
    [Api(Right.ReadOwn, "Each party's totals in the days' latest runs", Totals, Takes = Usual)]
    public static Task<IResult> GetPositions(RequestContext request) =>
        request.AnswerAsync(PositionsReport.AnswerAsync);

    [WolverineGet("/api/daily/{period}")]
    [Api(Right.ReadOwn, "The same totals, for each day", "day," + Totals, Takes = Usual)]
    public static Task<IResult> GetDaily(RequestContext request) => request.AnswerAsync(PositionsReport.ByDayAsync);

    [WolverineGet("/api/lines/{period}")]
    [Api(
        Right.ReadOwn,
        "The postings behind the positions",
        "start,product,component,party,area,from,to,mwh,amount_eur,price,minutes,run",
        Takes = Usual
    )]
    public static Task<IResult> GetLines(RequestContext request) =>
        request.AnswerAsync(LinesReport.AnswerAsync(request.Query, request.Ledger, request.Context));

    [WolverineGet("/api/congestion/{period}")]
    [Api(
        Right.ReadOwn,
        "Congestion income by border direction",
        "product,from,to,mwh,income_eur,shared_as",
        Takes = Usual
    )]
    public static Task<IResult> GetCongestion(RequestContext request) =>
        request.AnswerAsync(
            CongestionReport.AnswerAsync(request.Query, byParty: false, request.Ledger, request.Context)
        );

    [WolverineGet("/api/congestion/{period}/parties")]
    [Api(
        Right.ReadOwn,
        "Each party's part of that income",
        "product,from,to,party,component,income_eur",
        Takes = Usual
    )]
    public static Task<IResult> GetCongestionByParty(RequestContext request) =>
        request.AnswerAsync(
            CongestionReport.AnswerAsync(request.Query, byParty: true, request.Ledger, request.Context)
        );

    [WolverineGet("/api/rents/{period}")]
    [Api(
        Right.ReadOwn,
        "Netting: each area's volumes, prices and rent",
        "start,party,area,period,import_mwh,export_mwh,initial_price,final_price,opportunity_cost_eur,initial_rent_eur,rent_eur,amount_eur,region",
        Takes = Usual
    )]
    public static Task<IResult> GetRents(RequestContext request) => request.AnswerAsync(RentsReport.AnswerAsync);

    [WolverineGet("/api/adjustments/{period}")]
    [Api(Right.ReadOwn, "What each rerun changed, and why", "run," + Totals + ",reason,causes,days", Takes = Usual)]
    public static Task<IResult> GetAdjustments(RequestContext request) =>
        request.AnswerAsync(AdjustmentsReport.AnswerAsync);

    [WolverineGet("/api/recompute/{period}")]
    [Api(Right.ReadOwn, "Positions calculated afresh from the inputs", Totals, Takes = Usual + " rules provisional")]
    public static Task<IResult> GetRecomputed(RequestContext request) =>
        request.AnswerAsync(
            RecomputePeriodHandler.HandleAsync(
                new(request.Query, RuleSet.Named(request.Text("rules")), request.Flag("provisional")),
                request.Ledger,
                request.Context
            )
        );

    [WolverineGet("/api/gaps/{period}")]
    [Api(
        Right.ReadAll,
        "Every gap and notice that settling would meet",
        "kind,start,end,seconds,text",
        Takes = "asOf rules"
    )]
    public static Task<IResult> GetGaps(RequestContext request) =>
        request.AnswerAsync(
            GapsReport.AnswerAsync(request.Query, RuleSet.Named(request.Text("rules")), request.Ledger, request.Context)
        );

    [WolverineGet("/api/inputs/{period}")]
    [Api(
        Right.ReadAll,
        "The values in force",
        "kind,product,area,from,to,direction,start,end,value,currency,unit,mw_received,party,id,note",
        Takes = Usual + " kind product area"
    )]
    public static Task<IResult> GetInputs(RequestContext request) =>
        request.AnswerAsync(
            InputsReport.AnswerAsync(
                request.Query,
                new(request.Text("kind"), request.Text("product"), request.Text("area")),
                request.Ledger,
                request.Context
            )
        );

    [WolverineGet("/api/register/{table}")]
    [Api(Right.ReadAll, "One table of reference data, in the columns in which it is imported", "", Takes = "asOf")]
    public static Task<IResult> GetRegister(RequestContext request) =>
        request.AnswerAsync(
            async (query, ledger, context) =>
                RegisterReport.Of(request.Required("table"), await ledger.AsOfAsync(query.AsOf, context.Cancellation))
        );

    [WolverineGet("/api/journal/{period}")]
    [Api(Right.ReadOwn, "A double-entry journal", "day,position,description,account,amount_eur", Takes = Usual)]
    public static Task<IResult> GetJournal(RequestContext request) => request.AnswerAsync(JournalReport.AnswerAsync);

    [WolverineGet("/api/template/{table}")]
    [Api(Right.SignedIn, "An input table with an example row", "")]
    public static Task<IResult> GetTemplate(RequestContext request) =>
        request.AnswerAsync(Templates.Of(request.Required("table")) with { AsOf = new(request.Position, null) });
}
