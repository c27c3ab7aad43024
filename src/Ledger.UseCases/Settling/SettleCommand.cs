using Ledger.Formats.Reports;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Plausibility;
using Ledger.UseCases.Reporting;

namespace Ledger.UseCases.Settling;

/// <param name="Provisional">It leaves out the entries that have gaps, rather than refuse.</param>
/// <param name="ShownParty">It narrows only the answer. The run is always for all parties.</param>
public sealed record SettlePeriod(DayRange Period, bool Provisional = false, Party? ShownParty = null) : ICommand
{
    /// <summary>Tells whether holes in expected series count as gaps. An automatic rerun only keeps a day's run current.</summary>
    public bool ChecksDeliveries { get; init; } = true;
}

/// <summary>Settles a period, and answers with the positions as the run left them.</summary>
public sealed class SettleCommand() : Command<SettlePeriod>("settle")
{
    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Recording,
            Title = "Settle",
            Summary = "Record a run of the days whose inputs changed, and show the positions",
            Details = "With gaps it refuses the whole period, unless the run is to be provisional.",
            Right = Right.Settle,
            Parameters = [Common.Period, Common.Provisional, Common.Party],
            Columns = TotalsTable.Columns,
            Examples = ["settle 2025-06", "settle 2025-06-02 --provisional"],
        };

    public override SettlePeriod Read(Arguments given) =>
        new(given.Get(Common.Period), given.Get(Common.Provisional), given.Get(Common.Party));

    public override async Task<Report> RunAsync(SettlePeriod command, LedgerSession session)
    {
        var outcome = await Runs.RecordAsync(command, session);
        var positions = await new PositionsReport().RunAsync(
            new(command.Period, new AsOf.Position(outcome.At.Position), command.ShownParty),
            session
        );
        Message result = outcome.Run is { } run ? new RunRecorded(run, outcome.Days) : new NothingToSettle();
        var snapshot = await session.SnapshotAsync(new AsOf.Position(outcome.At.Position));
        var (_, days) = await Calendar.FromProjectionAsync(session, snapshot, command.Period);
        var unknown = new KnownParties(snapshot.Reference).Notices(
            days.SelectMany(day => day.Totals, (_, total) => new Party(total.Party))
        );
        return positions with
        {
            Notices =
            [
                .. positions.Notices,
                .. FindingMessages.OfSettlement(outcome.Gaps, outcome.Notices),
                .. unknown,
                result,
            ],
        };
    }
}

public sealed record RunRecorded(long Run, IReadOnlyList<LocalDate> Days) : Message;

public sealed record NothingToSettle : Message;
