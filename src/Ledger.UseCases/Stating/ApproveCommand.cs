using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Stating;

public sealed record ApproveDrafts(Drafts Drafts) : ICommand;

/// <summary>Makes drafts final.</summary>
public sealed class ApproveCommand() : Command<ApproveDrafts>("approve")
{
    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Statements,
            Title = "Approve drafts",
            Summary = "Make drafts final. It takes another user than the one who drafted them",
            Details = "It refuses a period with a day that is not `settled`.",
            Right = Right.Approve,
            Parameters = [.. Drafts.Parameters],
            Columns = StatementsReport.Columns,
            Examples = ["approve 2025-06 --user ben"],
        };

    public override ApproveDrafts Read(Arguments given) => new(Drafts.From(given));

    public override Task<Report> RunAsync(ApproveDrafts command, LedgerSession session) =>
        command.Drafts.DecideAsync(
            Act.Approve,
            async (snapshot, drafts) =>
                Decide(
                    drafts,
                    await StatementLog.SettledAsync(snapshot, command.Drafts.Period, Act.Approve, session.Context),
                    session.Actor
                ),
            session
        );

    private static List<PendingEvent> Decide(List<Statement> drafts, Calendar calendar, Actor approver)
    {
        var latest = calendar.Days.ToDictionary(day => day.Day, day => day.Run!.Position);
        if (drafts.FindAll(draft => StatementPlanning.IsOutdated(draft, latest)) is [_, ..] outdated)
            throw new RefusedException(new DraftsAreOutdated(Drafts.NumbersOf(outdated), calendar.Period));
        if (drafts.FindAll(draft => draft.WasDraftedBy(approver)) is [_, ..] own)
            throw new RefusedException(new ApproverIsDrafter(approver.User, Drafts.NumbersOf(own)));
        return drafts.ConvertAll(draft => PendingEvent.Of(new StatementApproved(draft.Number), draft.Content.Span));
    }
}

public sealed record DraftsAreOutdated(IReadOnlyList<long> Numbers, DayRange Period) : Message;

public sealed record ApproverIsDrafter(string User, IReadOnlyList<long> Numbers) : Message;
