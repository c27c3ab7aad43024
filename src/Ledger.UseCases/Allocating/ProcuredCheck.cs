using Ledger.Formats.Reports;
using Ledger.UseCases.Checking;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Allocating;

/// <summary>Lists the accepted reserve bids as Allocation, Art. 13(2) has them published.</summary>
public sealed class ProcuredCheck() : PlatformCheck("procured")
{
    protected override Declaration Declare() =>
        DeclareCheck(
            "Procured reserves",
            "The accepted reserve bids without their ids, for publication",
            AcceptedReserves.Anonymous
        );

    public override Task<Report> RunAsync(CheckRequest request, LedgerSession session) =>
        AcceptedReserves.ReportAsync(request, isAnonymous: true, session);
}
