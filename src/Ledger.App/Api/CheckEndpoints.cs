using Ledger.App.Service;
using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Reserves;
using Ledger.Evidence.EventFormats;
using Ledger.UseCases.Allocating;
using Ledger.UseCases.Checking;
using Wolverine.Http;
using static Ledger.App.Api.SharedColumns;

namespace Ledger.App.Api;

/// <summary>What the platforms do, recomputed.</summary>
public static class CheckEndpoints
{
    private const string Cbmp =
        "product,area,direction,start,end,computed,recorded,result,set_by,least_price,most_price";
    private const string Netting = "area,start,end,demand_mw,target_mw,correction_mw,recorded_mw,result";
    private const string Allocation =
        "product,direction,from,to,start,end,mw,forecast_value,czc_price,shared_mw,limit_mw,recorded_mw,application";

    [WolverineGet("/api/cbmp/{period}")]
    [Api(Right.ReadAll, "Prices recomputed from bids, against the platform's", Cbmp, Takes = Usual + " rules")]
    public static Task<IResult> GetCbmp(RequestContext request) => AnswerAsync(request, "cbmp");

    [WolverinePost("/api/cbmp/{period}")]
    [Api(
        Right.Settle,
        "Record the computed values where the platform's differ or are missing",
        Cbmp,
        Takes = "reason! rules"
    )]
    public static Task<IResult> RecordCbmp(RequestContext request) =>
        AnswerAsync(request, "cbmp", new(request.Actor, request.Required("reason")));

    [WolverineGet("/api/czc-prices/{period}")]
    [Api(
        Right.ReadAll,
        "The price of cross-zonal capacity, from those prices",
        "product,direction,from,to,start,end,czc_price",
        Takes = Usual + " rules"
    )]
    public static Task<IResult> GetCzcPrices(RequestContext request) => AnswerAsync(request, "czc-prices");

    [WolverineGet("/api/providers/{period}")]
    [Api(
        Right.ReadAll,
        "What each bid earns on its accepted volumes",
        "party,product,direction,mwh,mean_price,at_cbmp_eur,paid_eur,beyond_cbmp_mwh,beyond_cbmp_share,area,bid",
        Takes = Usual + " rules"
    )]
    public static Task<IResult> GetProviders(RequestContext request) => AnswerAsync(request, "providers");

    [WolverineGet("/api/pricing-report/{period}")]
    [Api(
        Right.ReadAll,
        "Volumes, prices and the share paid beyond the CBMP, by TSO and product",
        "party,product,direction,mwh,mean_price,at_cbmp_eur,paid_eur,beyond_cbmp_mwh,beyond_cbmp_share",
        Takes = Usual + " rules"
    )]
    public static Task<IResult> GetPricingReport(RequestContext request) => AnswerAsync(request, "pricing-report");

    [WolverineGet("/api/limits/{period}")]
    [Api(
        Right.ReadAll,
        "The capacity left for netting, term by term",
        "from,to,start,end,limit_mw,initial_mw,allocated_mw,used_mw,adjustment_mw,suspended,set,netted_mw,result",
        Takes = Usual + " rules"
    )]
    public static Task<IResult> GetLimits(RequestContext request) => AnswerAsync(request, "limits");

    [WolverineGet("/api/restrictions/{period}")]
    [Api(
        Right.ReadAll,
        "Whether each was justified, and published in time",
        "kind,id,where,start,party,due_at,published_at,result,reason",
        Takes = Usual + " rules"
    )]
    public static Task<IResult> GetRestrictions(RequestContext request) => AnswerAsync(request, "restrictions");

    [WolverineGet("/api/netting/{period}")]
    [Api(Right.ReadAll, "Each area's correction, against the platform's flows", Netting, Takes = Usual + " rules")]
    public static Task<IResult> GetNetting(RequestContext request) => AnswerAsync(request, "netting");

    [WolverinePost("/api/netting/{period}")]
    [Api(
        Right.Settle,
        "Record the computed values where the platform's differ or are missing",
        Netting,
        Takes = "reason! rules"
    )]
    public static Task<IResult> RecordNetting(RequestContext request) =>
        AnswerAsync(request, "netting", new(request.Actor, request.Required("reason")));

    [WolverineGet("/api/netting-flows/{period}")]
    [Api(
        Right.ReadAll,
        "The optimum's flows, and the capacity left",
        "from,to,start,end,flow_mw,left_mw,left_reverse_mw",
        Takes = Usual + " rules"
    )]
    public static Task<IResult> GetNettingFlows(RequestContext request) => AnswerAsync(request, "netting-flows");

    [WolverineGet("/api/netting-volumes/{period}")]
    [Api(
        Right.ReadAll,
        "The optimum's volumes by quarter-hour, for publication",
        "area,start,end,import_mwh,export_mwh",
        Takes = Usual + " rules"
    )]
    public static Task<IResult> GetNettingVolumes(RequestContext request) => AnswerAsync(request, "netting-volumes");

    [WolverineGet("/api/netting-impact/{period}")]
    [Api(
        Right.ReadAll,
        "What regions and adjustments cost each TSO in netted volume",
        "party,netted_mwh,lost_to_regions_mwh,lost_to_adjustments_mwh",
        Takes = Usual + " rules"
    )]
    public static Task<IResult> GetNettingImpact(RequestContext request) => AnswerAsync(request, "netting-impact");

    [WolverineGet("/api/allocations/{period}")]
    [Api(
        Right.ReadAll,
        "The allocation on record: its price, curtailment, use and limit",
        "product,direction,from,to,start,end,mw,forecast_value,czc_price,shared_mw,curtailed_mw,used_mw,released_mw,limit_mw,application,result",
        Takes = Usual + " rules"
    )]
    public static Task<IResult> GetAllocations(RequestContext request) => AnswerAsync(request, "allocations");

    [WolverineGet("/api/accepted/{period}")]
    [Api(
        Right.ReadAll,
        "The bids that the allocation on record accepts",
        "product,direction,area,start,end,offered_mw,accepted_mw,bid_price,bid",
        Takes = Usual + " rules"
    )]
    public static Task<IResult> GetAccepted(RequestContext request) => AnswerAsync(request, "accepted");

    [WolverineGet("/api/procured/{period}")]
    [Api(
        Right.ReadAll,
        "The same without their ids, for publication",
        "product,direction,area,start,end,offered_mw,accepted_mw,bid_price",
        Takes = Usual + " rules"
    )]
    public static Task<IResult> GetProcured(RequestContext request) => AnswerAsync(request, "procured");

    [WolverineGet("/api/surplus/{period}")]
    [Api(
        Right.ReadAll,
        "The surplus of allocated capacity, by border, interconnector and owner",
        "day,application,border,income_eur,day_ahead_eur,surplus_eur,interconnector,party,share,share_eur",
        Takes = Usual + " rules"
    )]
    public static Task<IResult> GetSurplus(RequestContext request) => AnswerAsync(request, "surplus");

    [WolverineGet("/api/forecast/{period}")]
    [Api(
        Right.ReadAll,
        "The forecast value of capacity for energy, and its actual value",
        "application,from,to,start,end,forecast_value,actual_value,reference",
        Takes = Usual + " rules"
    )]
    public static Task<IResult> GetForecast(RequestContext request) => AnswerAsync(request, "forecast");

    [WolverineGet("/api/efficiency/{period}")]
    [Api(
        Right.ReadAll,
        "Forecast against actual values, and the effect of thresholds",
        "application,from,to,quarters,forecast_value,actual_value,mean_error,mean_absolute_error,allocated_mwh,withheld_by_threshold_mwh",
        Takes = Usual + " rules"
    )]
    public static Task<IResult> GetEfficiency(RequestContext request) => AnswerAsync(request, "efficiency");

    [WolverineGet("/api/deadlines/{period}")]
    [Api(
        Right.ReadAll,
        "Each notification and publication of an allocation, against its deadline",
        "day,application,step,article,due_at,published_at,result",
        Takes = Usual + " rules"
    )]
    public static Task<IResult> GetDeadlines(RequestContext request) => AnswerAsync(request, "deadlines");

    [WolverineGet("/api/costs/{period}")]
    [Api(
        Right.ReadAll,
        "Each TSO's share of the platform's bills and catch-ups",
        "day,id,kind,region,party,country_share,consumption_share,tso_share,bears_eur",
        Takes = Usual + " rules"
    )]
    public static Task<IResult> GetCosts(RequestContext request) => AnswerAsync(request, "costs");

    [WolverineGet("/api/decisions/{period}")]
    [Api(
        Right.ReadAll,
        "The tally of the steering committee's votes",
        "decision,day,region,members,present,country_share,population_share,needs,result",
        Takes = Usual + " rules"
    )]
    public static Task<IResult> GetDecisions(RequestContext request) => AnswerAsync(request, "decisions");

    [WolverineGet("/api/allocate/{period}")]
    [Api(Right.Settle, "One day's optimal allocation, against the one on record", Allocation, Takes = "asOf timeLimit")]
    public static Task<IResult> TryAllocation(RequestContext request) => AllocateAsync(request, null);

    [WolverinePost("/api/allocate/{period}")]
    [Api(Right.Settle, "Run and record one day's allocation", Allocation, Takes = "reason timeLimit")]
    public static Task<IResult> Allocate(RequestContext request) =>
        AllocateAsync(request, new(request.Actor, request.Text("reason")));

    private static Task<IResult> AnswerAsync(RequestContext request, string name, Recording? recording = null) =>
        request.AnswerAsync(
            CheckCatalog
                .Named(name)
                .Answer(
                    new(request.Query, RuleSet.Named(request.Text("rules")), recording),
                    request.Ledger,
                    request.Context
                )
        );

    private static Task<IResult> AllocateAsync(RequestContext request, Recording? recording) =>
        request.AnswerAsync(
            AllocateDayHandler.HandleAsync(
                new(request.Query, Recording: recording),
                request.Whole("timeLimit", AllocateDayHandler.DefaultSeconds),
                request.Ledger,
                request.Context
            )
        );
}
