using Ledger.Formats.Reports;
using Ledger.UseCases.Checking;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Allocating;

/// <summary>Lists the accepted reserve bids with their ids.</summary>
public sealed class AcceptedCheck() : PlatformCheck("accepted")
{
    protected override Declaration Declare() =>
        DeclareCheck(
            "Accepted reserve bids",
            "The reserve bids that the allocation on record accepts",
            AcceptedReserves.WithIds
        );

    public override Task<Report> RunAsync(CheckRequest request, LedgerSession session) =>
        AcceptedReserves.ReportAsync(request, isAnonymous: false, session);
}
