using Ledger.Store.Allocating;
using Ledger.Store.Checking;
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
    public static Task<IResult> GetCbmp(Visit visit) => AnswerAsync(visit, "cbmp");

    [WolverinePost("/api/cbmp/{period}")]
    [Api(
        Right.Settle,
        "Record the computed values where the platform's differ or are missing",
        Cbmp,
        Takes = "reason! rules"
    )]
    public static Task<IResult> RecordCbmp(Visit visit) =>
        AnswerAsync(visit, "cbmp", new(visit.Actor, visit.Required("reason")));

    [WolverineGet("/api/czc-prices/{period}")]
    [Api(
        Right.ReadAll,
        "The price of cross-zonal capacity, from those prices",
        "product,direction,from,to,start,end,czc_price",
        Takes = Usual + " rules"
    )]
    public static Task<IResult> GetCzcPrices(Visit visit) => AnswerAsync(visit, "czc-prices");

    [WolverineGet("/api/providers/{period}")]
    [Api(
        Right.ReadAll,
        "What each bid earns on its accepted volumes",
        "party,product,direction,mwh,mean_price,at_cbmp_eur,paid_eur,beyond_cbmp_mwh,beyond_cbmp_share,area,bid",
        Takes = Usual + " rules"
    )]
    public static Task<IResult> GetProviders(Visit visit) => AnswerAsync(visit, "providers");

    [WolverineGet("/api/pricing-report/{period}")]
    [Api(
        Right.ReadAll,
        "Volumes, prices and the share paid beyond the CBMP, by TSO and product",
        "party,product,direction,mwh,mean_price,at_cbmp_eur,paid_eur,beyond_cbmp_mwh,beyond_cbmp_share",
        Takes = Usual + " rules"
    )]
    public static Task<IResult> GetPricingReport(Visit visit) => AnswerAsync(visit, "pricing-report");

    [WolverineGet("/api/limits/{period}")]
    [Api(
        Right.ReadAll,
        "The capacity left for netting, term by term",
        "from,to,start,end,limit_mw,initial_mw,allocated_mw,used_mw,adjustment_mw,suspended,set,netted_mw,result",
        Takes = Usual + " rules"
    )]
    public static Task<IResult> GetLimits(Visit visit) => AnswerAsync(visit, "limits");

    [WolverineGet("/api/restrictions/{period}")]
    [Api(
        Right.ReadAll,
        "Whether each was justified, and published in time",
        "kind,id,where,start,party,due_at,published_at,result,reason",
        Takes = Usual + " rules"
    )]
    public static Task<IResult> GetRestrictions(Visit visit) => AnswerAsync(visit, "restrictions");

    [WolverineGet("/api/netting/{period}")]
    [Api(Right.ReadAll, "Each area's correction, against the platform's flows", Netting, Takes = Usual + " rules")]
    public static Task<IResult> GetNetting(Visit visit) => AnswerAsync(visit, "netting");

    [WolverinePost("/api/netting/{period}")]
    [Api(
        Right.Settle,
        "Record the computed values where the platform's differ or are missing",
        Netting,
        Takes = "reason! rules"
    )]
    public static Task<IResult> RecordNetting(Visit visit) =>
        AnswerAsync(visit, "netting", new(visit.Actor, visit.Required("reason")));

    [WolverineGet("/api/netting-flows/{period}")]
    [Api(
        Right.ReadAll,
        "The optimum's flows, and the capacity left",
        "from,to,start,end,flow_mw,left_mw,left_reverse_mw",
        Takes = Usual + " rules"
    )]
    public static Task<IResult> GetNettingFlows(Visit visit) => AnswerAsync(visit, "netting-flows");

    [WolverineGet("/api/netting-volumes/{period}")]
    [Api(
        Right.ReadAll,
        "The optimum's volumes by quarter-hour, for publication",
        "area,start,end,import_mwh,export_mwh",
        Takes = Usual + " rules"
    )]
    public static Task<IResult> GetNettingVolumes(Visit visit) => AnswerAsync(visit, "netting-volumes");

    [WolverineGet("/api/netting-impact/{period}")]
    [Api(
        Right.ReadAll,
        "What regions and adjustments cost each TSO in netted volume",
        "party,netted_mwh,lost_to_regions_mwh,lost_to_adjustments_mwh",
        Takes = Usual + " rules"
    )]
    public static Task<IResult> GetNettingImpact(Visit visit) => AnswerAsync(visit, "netting-impact");

    [WolverineGet("/api/allocations/{period}")]
    [Api(
        Right.ReadAll,
        "The allocation on record: its price, curtailment, use and limit",
        "product,direction,from,to,start,end,mw,forecast_value,czc_price,shared_mw,curtailed_mw,used_mw,released_mw,limit_mw,application,result",
        Takes = Usual + " rules"
    )]
    public static Task<IResult> GetAllocations(Visit visit) => AnswerAsync(visit, "allocations");

    [WolverineGet("/api/accepted/{period}")]
    [Api(
        Right.ReadAll,
        "The bids that the allocation on record accepts",
        "product,direction,area,start,end,offered_mw,accepted_mw,bid_price,bid",
        Takes = Usual + " rules"
    )]
    public static Task<IResult> GetAccepted(Visit visit) => AnswerAsync(visit, "accepted");

    [WolverineGet("/api/procured/{period}")]
    [Api(
        Right.ReadAll,
        "The same without their ids, for publication",
        "product,direction,area,start,end,offered_mw,accepted_mw,bid_price",
        Takes = Usual + " rules"
    )]
    public static Task<IResult> GetProcured(Visit visit) => AnswerAsync(visit, "procured");

    [WolverineGet("/api/surplus/{period}")]
    [Api(
        Right.ReadAll,
        "The surplus of allocated capacity, by border, interconnector and owner",
        "day,application,border,income_eur,day_ahead_eur,surplus_eur,interconnector,party,share,share_eur",
        Takes = Usual + " rules"
    )]
    public static Task<IResult> GetSurplus(Visit visit) => AnswerAsync(visit, "surplus");

    [WolverineGet("/api/forecast/{period}")]
    [Api(
        Right.ReadAll,
        "The forecast value of capacity for energy, and its actual value",
        "application,from,to,start,end,forecast_value,actual_value,reference",
        Takes = Usual + " rules"
    )]
    public static Task<IResult> GetForecast(Visit visit) => AnswerAsync(visit, "forecast");

    [WolverineGet("/api/efficiency/{period}")]
    [Api(
        Right.ReadAll,
        "Forecast against actual values, and the effect of thresholds",
        "application,from,to,quarters,forecast_value,actual_value,mean_error,mean_absolute_error,allocated_mwh,withheld_by_threshold_mwh",
        Takes = Usual + " rules"
    )]
    public static Task<IResult> GetEfficiency(Visit visit) => AnswerAsync(visit, "efficiency");

    [WolverineGet("/api/deadlines/{period}")]
    [Api(
        Right.ReadAll,
        "Each notification and publication of an allocation, against its deadline",
        "day,application,step,article,due_at,published_at,result",
        Takes = Usual + " rules"
    )]
    public static Task<IResult> GetDeadlines(Visit visit) => AnswerAsync(visit, "deadlines");

    [WolverineGet("/api/costs/{period}")]
    [Api(
        Right.ReadAll,
        "Each TSO's share of the platform's bills and catch-ups",
        "day,id,kind,region,party,country_share,consumption_share,tso_share,bears_eur",
        Takes = Usual + " rules"
    )]
    public static Task<IResult> GetCosts(Visit visit) => AnswerAsync(visit, "costs");

    [WolverineGet("/api/decisions/{period}")]
    [Api(
        Right.ReadAll,
        "The tally of the steering committee's votes",
        "decision,day,region,members,present,country_share,population_share,needs,result",
        Takes = Usual + " rules"
    )]
    public static Task<IResult> GetDecisions(Visit visit) => AnswerAsync(visit, "decisions");

    [WolverineGet("/api/allocate/{period}")]
    [Api(Right.Settle, "One day's optimal allocation, against the one on record", Allocation, Takes = "asOf timeLimit")]
    public static Task<IResult> TryAllocation(Visit visit) => AllocateAsync(visit, null);

    [WolverinePost("/api/allocate/{period}")]
    [Api(Right.Settle, "Run and record one day's allocation", Allocation, Takes = "reason timeLimit")]
    public static Task<IResult> Allocate(Visit visit) => AllocateAsync(visit, new(visit.Actor, visit.Text("reason")));

    private static Task<IResult> AnswerAsync(Visit visit, string name, Recording? recording = null) =>
        visit.AnswerAsync(
            CheckCatalog
                .Named(name)
                .Answer(new(visit.Question, RuleSet.Named(visit.Text("rules")), recording), visit.Ledger, visit.Work)
        );

    private static Task<IResult> AllocateAsync(Visit visit, Recording? recording) =>
        visit.AnswerAsync(
            AllocateDayHandler.HandleAsync(
                new(visit.Question, Recording: recording),
                visit.Whole("timeLimit", AllocateDayHandler.DefaultSeconds),
                visit.Ledger,
                visit.Work
            )
        );
}
