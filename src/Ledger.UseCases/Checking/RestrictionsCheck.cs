using Ledger.Domain.PlatformChecks.CapacityLimits;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Checking;

/// <summary>Lists the capacity adjustments and suspensions (Netting, Art. 4(4)-(5) and 7(2)).</summary>
public sealed class RestrictionsCheck() : PlatformCheck("restrictions")
{
    private static readonly Columns<Restriction> Columns = new()
    {
        { "kind", found => found.Kind },
        { "id", found => found.Id },
        { "where", found => found.Where },
        { "start", found => found.Start },
        { "party", found => found.By?.Code },
        { "due_at", found => found.Due },
        { "published_at", found => found.Published },
        { "result", found => found.Fault ?? "ok" },
        { "reason", found => found.Reason },
    };

    public override bool SuitsLongPeriods => true;

    protected override Declaration Declare() =>
        DeclareCheck(
            "Adjustments and suspensions",
            "Whether each capacity adjustment or suspension was justified, and published in time",
            Columns
        );

    public override async Task<Report> RunAsync(CheckRequest request, LedgerSession session) =>
        await (await Check.OpenAsync(request, session)).RunAsync<Restriction>(
            "Adjustments and suspensions",
            context =>
                new(
                    Restriction
                        .StartingOn(context)
                        .Where(found => request.Query.Party is null || found.By == request.Query.Party)
                ),
            Columns
        );
}
