using Ledger.Domain.Inputs;
using Ledger.Domain.PlatformChecks.Governance;
using Ledger.Domain.Rules.Costs;
using Ledger.Formats.Reports;
using Ledger.Store;

namespace Ledger.UseCases.Checking;

/// <summary>The netting platform's costs, and the steering committee's decisions.</summary>
public static class CostReports
{
    /// <summary>Each TSO's share of each bill, before rounding. In a catch-up it is what the TSO bears more than so far.</summary>
    public static async Task<Report> CostsAsync(CheckRequest request, LedgerDatabase ledger, OperationContext work) =>
        await (await Check.OpenAsync(request, ledger, work)).RunAsync<(
            MarketDay Day,
            SharedBill Bill,
            CostShare Share
        )>(
            "Platform costs",
            context =>
                new([
                    .. from calculation in CostSharing.Settle(context)
                    from bill in calculation.Bills
                    from share in bill.Shares
                    where request.Query.Concerns(share.Tso)
                    select (context.Day, bill, share),
                ]),
            new()
            {
                ["day"] = row => row.Day.ToString(),
                ["id"] = row => row.Bill.Bill.Id,
                ["kind"] = row => row.Bill.Before is null ? row.Bill.Bill.Row["kind"] : "catch-up",
                ["region"] = row => row.Bill.Bill.Row.Find("region"),
                ["party"] = row => row.Share.Tso.Code,
                ["country_share"] = row => row.Share.ByCountry.ToDecimal(),
                ["consumption_share"] = row => row.Share.ByConsumption.ToDecimal(),
                ["tso_share"] = row => row.Share.ByTso.ToDecimal(),
                ["bears_eur"] = row =>
                    (
                        row.Bill.Bill.Eur
                        * (
                            row.Share.Total
                            - (row.Bill.Before ?? [])
                                .Where(share => share.Tso == row.Share.Tso)
                                .Sum(share => share.Total)
                        )
                    ).ToDecimal(),
            }
        );

    public static async Task<Report> DecisionsAsync(CheckRequest request, LedgerDatabase ledger, OperationContext work)
    {
        var snapshot = await ledger.AsOfAsync(request.Query.AsOf, work.Cancellation);
        var decisions = Decision
            .All(snapshot.Reference)
            .Where(decision => request.Query.Period.Contains(decision.Date))
            .ToList();
        return Report.Of(
            request.Query.Title("Decisions"),
            snapshot.At,
            decisions,
            new()
            {
                ["decision"] = decision => decision.Id,
                ["day"] = decision => decision.Date.Iso(),
                ["region"] = decision => decision.Region,
                ["members"] = decision => (long)decision.Members,
                ["present"] = decision => (long)decision.Present,
                ["country_share"] = decision => decision.Countries.ToDecimal(),
                ["population_share"] = decision => decision.Population?.ToDecimal(),
                ["needs"] = decision => decision.Rule,
                ["result"] = decision => decision.Result,
            }
        ) with
        {
            Notices =
            [
                .. decisions.SelectMany(
                    decision => decision.Strangers,
                    (decision, tso) =>
                        $"Notice: the vote of {tso} on {decision.Id} does not count, since it is not a member"
                ),
            ],
        };
    }
}
