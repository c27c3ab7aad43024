using Ledger.Domain.Inputs;
using Ledger.Domain.PlatformChecks.Allocations;
using Ledger.Domain.Rules.Reserves;
using Ledger.Formats.Reports;
using Ledger.Store;
using Ledger.UseCases.Checking;
using static Ledger.UseCases.Checking.Check;

namespace Ledger.UseCases.Allocating;

/// <summary>The allocation on record, whoever made it, and what Allocation, Art. 13 has published of it.</summary>
public static class AllocationReports
{
    /// <summary>A difference is more allocated than the limit.</summary>
    public static async Task<Report> AllocationsAsync(
        CheckRequest request,
        LedgerDatabase ledger,
        OperationContext work
    )
    {
        var check = await OpenAsync(request, ledger, work);
        return await check.RunAsync<(MarketDay Day, CapacityUse Use)>(
            "Allocated capacity",
            context =>
            {
                var uses = CapacityUse.Of(context).Where(use => check.Concerns(context, use.Key.Areas)).ToList();
                return new(uses.Select(use => (context.Day, use)), uses.Count(use => use.IsBeyondLimit));
            },
            new()
            {
                ["product"] = row => row.Use.Key.Product?.Code,
                ["direction"] = row => row.Use.Key.Direction?.Code,
                ["from"] = row => row.Use.Key.Route?.From.Code,
                ["to"] = row => row.Use.Key.Route?.To.Code,
                ["start"] = row => row.Day.At(row.Use.Interval.Start),
                ["end"] = row => row.Day.At(row.Use.Interval.End),
                ["mw"] = row => Decimal(row.Use.Mw),
                ["forecast_value"] = row => Decimal(row.Use.Forecast),
                ["czc_price"] = row => Decimal(row.Use.Price),
                ["shared_mw"] = row => Decimal(row.Use.Shared),
                ["curtailed_mw"] = row => Decimal(row.Use.Mw - row.Use.Firm),
                ["used_mw"] = row => Decimal(row.Use.Used),
                ["released_mw"] = row => Decimal(row.Use.Released),
                ["limit_mw"] = row => Decimal(row.Use.Limit),
                ["application"] = row => row.Use.Key.Name,
                ["result"] = row => row.Use.IsBeyondLimit ? "exceeded" : null,
            }
        );
    }

    /// <param name="isAnonymous">Without the bids' ids, as Art. 13(2) has them published.</param>
    public static async Task<Report> AcceptedAsync(
        CheckRequest request,
        bool isAnonymous,
        LedgerDatabase ledger,
        OperationContext work
    )
    {
        var check = await OpenAsync(request, ledger, work);
        Columns<(Cells Bid, Cells Taken)> columns = new()
        {
            ["product"] = row => row.Bid["product"],
            ["direction"] = row => row.Bid["direction"],
            ["area"] = row => row.Bid["area"],
            ["start"] = row => MarketTime.ParseInstant(row.Taken["start"]),
            ["end"] = row => MarketTime.ParseInstant(row.Taken["end"]),
            ["offered_mw"] = row => decimal.Parse(row.Bid["mw"]),
            ["accepted_mw"] = row => decimal.Parse(row.Taken["mw"]),
            ["bid_price"] = row => decimal.Parse(row.Bid["price_per_mw_h"]),
        };
        if (!isAnonymous)
            columns["bid"] = row => row.Bid["id"];
        return await check.RunAsync(
            "Accepted reserve bids",
            context =>
            {
                var bids = context.Inputs.Rows(FactTables.ReserveBids).ToLookup(row => row["id"]);
                return new DayCheck<(Cells Bid, Cells Taken)>(
                    from taken in context.Inputs.Rows(FactTables.AcceptedBids)
                    from bid in bids[taken["id"]]
                        .Where(bid => FactTables.GivenInterval(bid).Contains(MarketTime.ParseInstant(taken["start"])))
                        .Take(1)
                    where check.Concerns(context, new Area(bid["area"]))
                    orderby (
                        bid["product"],
                        bid["direction"],
                        bid["area"],
                        taken["start"],
                        bid.MicrosOf("price_per_mw_h")
                    )
                    select (bid, taken)
                );
            },
            columns
        );
    }

    /// <summary>Art. 12(4)-(8), before rounding.</summary>
    public static async Task<Report> SurplusAsync(CheckRequest request, LedgerDatabase ledger, OperationContext work) =>
        await (await OpenAsync(request, ledger, work)).RunAsync<(
            MarketDay Day,
            string? Application,
            BorderSurplus Border,
            (string? Interconnector, Party Party, Fraction Weight) Owner
        )>(
            "Surplus of allocated capacity",
            context =>
                new([
                    .. from calculation in CapacitySettlement.Settle(context)
                    from border in calculation.Borders
                    from owner in border.Key.Owners
                    where request.Query.Concerns(owner.Party)
                    select (context.Day, calculation.Application, border, owner),
                ]),
            new()
            {
                ["day"] = row => row.Day.ToString(),
                ["application"] = row => row.Application,
                ["border"] = row => row.Border.Border.ToString(),
                ["income_eur"] = row => row.Border.IncomeEur.ToDecimal(),
                ["day_ahead_eur"] = row => row.Border.TransferEur.ToDecimal(),
                ["surplus_eur"] = row => row.Border.SurplusEur.ToDecimal(),
                ["interconnector"] = row => row.Owner.Interconnector,
                ["party"] = row => row.Owner.Party.Code,
                ["share"] = row => row.Owner.Weight.ToDecimal(),
                ["share_eur"] = row => (row.Owner.Weight * row.Border.SurplusEur).ToDecimal(),
            }
        );

    /// <summary>A difference is a step that was taken late.</summary>
    public static async Task<Report> DeadlinesAsync(
        CheckRequest request,
        LedgerDatabase ledger,
        OperationContext work
    ) =>
        await (await OpenAsync(request, ledger, work)).RunAsync<(MarketDay Day, Deadline Deadline)>(
            "Deadlines of the allocation",
            context =>
            {
                var deadlines = Deadline.Of(context.Inputs).ToList();
                return new(
                    deadlines.Select(deadline => (context.Day, deadline)),
                    deadlines.Count(deadline => deadline.IsMissed)
                );
            },
            new()
            {
                ["day"] = row => row.Day.ToString(),
                ["application"] = row => row.Deadline.Application,
                ["step"] = row => row.Deadline.Step,
                ["article"] = row => row.Deadline.Article,
                ["due_at"] = row => row.Deadline.Due,
                ["published_at"] = row => row.Deadline.Done,
                ["result"] = row =>
                    row.Deadline.IsMissed ? "missed"
                    : row.Deadline.Done is null ? "unrecorded"
                    : row.Deadline.Due is null ? "no deadline known"
                    : "ok",
            }
        );
}
