using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Reserves;
using Ledger.Formats.Reports;
using Ledger.UseCases.Checking;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Allocating;

/// <summary>Gives the surplus of allocated capacity before rounding (Allocation, Art. 12(4)-(8)).</summary>
public sealed class SurplusCheck() : PlatformCheck("surplus")
{
    private static readonly Columns<Row> Columns = new()
    {
        { "day", row => row.Day.Date },
        { "application", row => row.Application },
        { "border", row => row.Border.Border.ToString() },
        { "income_eur", row => row.Border.IncomeEur.ToDecimal() },
        { "day_ahead_eur", row => row.Border.TransferEur.ToDecimal() },
        { "surplus_eur", row => row.Border.SurplusEur.ToDecimal() },
        { "interconnector", row => row.Owner.Interconnector },
        { "party", row => row.Owner.Party.Code },
        { "share", row => row.Owner.Weight.ToDecimal() },
        { "share_eur", row => (row.Owner.Weight * row.Border.SurplusEur).ToDecimal() },
    };

    protected override Declaration Declare() =>
        DeclareCheck(
            "Surplus of capacity",
            "The surplus of allocated capacity, by border, interconnector and owner",
            Columns
        );

    public override async Task<Report> RunAsync(CheckRequest request, LedgerSession session) =>
        await (await Check.OpenAsync(request, session)).RunAsync<Row>(
            "Surplus of allocated capacity",
            context =>
                new([
                    .. from calculation in CapacitySettlement.Settle(context)
                    from border in calculation.Borders
                    from owner in border.Key.Owners
                    where request.Query.Concerns(owner.Party)
                    select new Row(context.Day, calculation.Application, border, owner),
                ]),
            Columns
        );

    private sealed record Row(MarketDay Day, string? Application, BorderSurplus Border, InterconnectorOwner Owner);
}
