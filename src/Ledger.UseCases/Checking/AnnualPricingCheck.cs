using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Checking;

/// <summary>Gives the annual report of Pricing, Art. 3(7).</summary>
public sealed class AnnualPricingCheck() : PlatformCheck("pricing-report")
{
    public override bool SuitsLongPeriods => true;

    protected override Declaration Declare() =>
        DeclareCheck(
            "Annual pricing report",
            "Volumes, prices and the share paid beyond the CBMP, by TSO and product",
            Earnings.ByTso
        );

    public override Task<Report> RunAsync(CheckRequest request, LedgerSession session) =>
        Earnings.ReportAsync("Balancing energy volumes and prices", byBid: false, request, session);
}
