using Ledger.Domain.PlatformChecks.NettingAlgorithm;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Checking;

/// <summary>Holds the publication of each quarter-hour's netted volumes against its deadline (Netting, Art. 3(10)).</summary>
public sealed class NettingDeadlinesCheck() : PlatformCheck("netting-deadlines")
{
    private static readonly Columns<VolumeDeadline> Columns = new()
    {
        { "start", deadline => deadline.Quarter.Start },
        { "end", deadline => deadline.Quarter.End },
        { "due_at", deadline => deadline.Due },
        { "published_at", deadline => deadline.Published },
        { "result", deadline => ResultOf(deadline) },
    };

    protected override Declaration Declare() =>
        DeclareCheck(
            "Publication of netted volumes",
            "Whether each quarter-hour's netted volumes were published within 30 minutes",
            Columns,
            "It ends with status 1 on a missed deadline."
        );

    public override async Task<Report> RunAsync(CheckRequest request, LedgerSession session)
    {
        var check = await Check.OpenAsync(request, session);
        return await check.RunAsync<VolumeDeadline>(
            "Publication of netted volumes",
            context =>
            {
                var deadlines = VolumeDeadline.All(context.Inputs).ToList();
                return new(deadlines, deadlines.Count(deadline => deadline.IsMissed));
            },
            Columns
        );
    }

    private static string ResultOf(VolumeDeadline deadline)
    {
        if (deadline.Published is null)
            return "unrecorded";
        return deadline.IsMissed ? "missed" : "ok";
    }
}
