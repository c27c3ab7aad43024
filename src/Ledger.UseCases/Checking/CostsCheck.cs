using Ledger.Domain.Rules.Costs;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Checking;

/// <summary>Gives each TSO's share of each bill, before rounding. In a catch-up it is what the TSO bears more than so far.</summary>
public sealed class CostsCheck() : PlatformCheck("costs")
{
    private static readonly Columns<Row> Columns = new()
    {
        { "day", row => row.Day.Date },
        { "id", row => row.Bill.Cost.Id },
        { "kind", row => row.Bill.Bill.IsCatchUp ? "catch-up" : row.Bill.Cost.Kind.ToString().ToLowerInvariant() },
        { "region", row => row.Bill.Cost.Region },
        { "party", row => row.Share.Tso.Code },
        { "country_share", row => row.Share.ByCountry.ToDecimal() },
        { "consumption_share", row => row.Share.ByConsumption.ToDecimal() },
        { "tso_share", row => row.Share.ByTso.ToDecimal() },
        { "bears_eur", row => row.Bill.AddedEur(row.Share).ToDecimal() },
    };

    public override bool SuitsLongPeriods => true;

    protected override Declaration Declare() =>
        DeclareCheck("Platform costs", "Each TSO's share of the netting platform's bills and catch-ups", Columns);

    public override async Task<Report> RunAsync(CheckRequest request, LedgerSession session) =>
        await (await Check.OpenAsync(request, session)).RunAsync<Row>(
            "Platform costs",
            context =>
                new([
                    .. from calculation in CostSharing.Settle(context)
                    from bill in calculation.Bills
                    from share in bill.Shares
                    where request.Query.Concerns(share.Tso)
                    select new Row(context.Day, bill, share),
                ]),
            Columns
        );

    private sealed record Row(MarketDay Day, SharedBill Bill, CostShare Share);
}
