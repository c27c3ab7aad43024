using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Checking;

/// <summary>Tells what each bid earns (Pricing, Art. 7).</summary>
public sealed class ProvidersCheck() : PlatformCheck("providers")
{
    protected override Declaration Declare() =>
        DeclareCheck("Providers' earnings", "What each bid earns on its accepted volumes", Earnings.ByBid);

    public override Task<Report> RunAsync(CheckRequest request, LedgerSession session) =>
        Earnings.ReportAsync("Providers' earnings", byBid: true, request, session);
}
