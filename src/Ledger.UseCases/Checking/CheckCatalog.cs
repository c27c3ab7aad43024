using Ledger.Formats.Reports;
using Ledger.Store;
using Ledger.UseCases.Allocating;

namespace Ledger.UseCases.Checking;

/// <param name="Name">Its verb, route and page.</param>
/// <param name="CanRecord">Whether its result can take the place of the platform's.</param>
public sealed record ListedCheck(
    string Name,
    string Title,
    string About,
    Func<CheckRequest, LedgerDatabase, OperationContext, Task<Report>> Answer,
    bool CanRecord = false
);

/// <summary>The reports that are calculated from the platforms' own inputs.</summary>
public static class CheckCatalog
{
    public static IReadOnlyList<ListedCheck> All { get; } =
    [
        new(
            "cbmp",
            "Marginal prices",
            "Prices recomputed from bids, against the platform's",
            PriceReports.CbmpAsync,
            CanRecord: true
        ),
        new(
            "czc-prices",
            "Prices of capacity",
            "The price of cross-zonal capacity, from those prices",
            PriceReports.CapacityPricesAsync
        ),
        new(
            "providers",
            "Providers' earnings",
            "What each bid earns on its accepted volumes",
            PriceReports.ProvidersAsync
        ),
        new(
            "pricing-report",
            "Annual pricing report",
            "Volumes, prices and the share paid beyond the CBMP, by TSO and product",
            PriceReports.AnnualAsync
        ),
        new("limits", "Capacity limits", "The capacity left for netting, term by term", LimitReports.LimitsAsync),
        new(
            "restrictions",
            "Adjustments and suspensions",
            "Whether each was justified, and published in time",
            LimitReports.RestrictionsAsync
        ),
        new(
            "netting",
            "Netting optimum",
            "Each area's correction, against the platform's flows",
            NettingReports.CorrectionsAsync,
            CanRecord: true
        ),
        new("netting-flows", "Netting flows", "The optimum's flows, and the capacity left", NettingReports.FlowsAsync),
        new(
            "netting-volumes",
            "Netted volumes",
            "The optimum's volumes by quarter-hour, for publication",
            NettingReports.VolumesAsync
        ),
        new(
            "netting-impact",
            "Impact on netting",
            "What regions and adjustments cost each TSO in netted volume",
            NettingReports.ImpactAsync
        ),
        new(
            "allocations",
            "Allocated capacity",
            "The allocation on record: its price, curtailment, use and limit",
            AllocationReports.AllocationsAsync
        ),
        new(
            "accepted",
            "Accepted reserve bids",
            "The bids that the allocation on record accepts",
            (request, ledger, work) => AllocationReports.AcceptedAsync(request, isAnonymous: false, ledger, work)
        ),
        new("procured", "Procured reserves", "The same without their ids, for publication", (request, ledger, work) =>
            AllocationReports.AcceptedAsync(request, isAnonymous: true, ledger, work)
        ),
        new(
            "surplus",
            "Surplus of capacity",
            "The surplus of allocated capacity, by border, interconnector and owner",
            AllocationReports.SurplusAsync
        ),
        new(
            "forecast",
            "Forecast value",
            "The forecast value of capacity for energy, and its actual value",
            ForecastReports.ForecastAsync
        ),
        new(
            "efficiency",
            "Efficiency of the forecast",
            "Forecast against actual values, and the effect of thresholds",
            ForecastReports.EfficiencyAsync
        ),
        new(
            "deadlines",
            "Deadlines",
            "Each notification and publication of an allocation, against its deadline",
            AllocationReports.DeadlinesAsync
        ),
        new(
            "costs",
            "Platform costs",
            "Each TSO's share of the platform's bills and catch-ups",
            CostReports.CostsAsync
        ),
        new("decisions", "Decisions", "The tally of the steering committee's votes", CostReports.DecisionsAsync),
    ];

    public static ListedCheck Named(string name) =>
        All.FirstOrDefault(check => check.Name == name) ?? throw new NotFoundException("There is no such check.");
}
