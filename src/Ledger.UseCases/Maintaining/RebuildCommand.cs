using Ledger.Formats.Reports;
using Ledger.Store;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Maintaining;

public sealed record RebuildProjections : ICommand;

/// <summary>Makes the projections again from the log.</summary>
public sealed class RebuildCommand() : Command<RebuildProjections>("rebuild")
{
    private static readonly Columns<Replay> Columns = new()
    {
        { "position", replay => replay.Through.Position },
        { "days_replayed", replay => replay.Days },
    };

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Maintenance,
            Title = "Rebuild",
            Summary = "Drop the projections and replay the runs, in one transaction",
            Right = Right.Administer,
            Columns = Columns,
            IsSingle = true,
            Opening = Opening.LeaveEmpty,
            Examples = ["rebuild"],
        };

    public override RebuildProjections Read(Arguments given) => new();

    public override async Task<Report> RunAsync(RebuildProjections command, LedgerSession session)
    {
        var replay = await ProjectionReplay.RunAsync(session.Ledger, session.Context);
        return Report.OfOne("Projections rebuilt", replay.Through, replay, Columns);
    }
}
