using Ledger.Evidence.Log;
using Ledger.Formats.Faults;
using Ledger.Formats.Reports;
using Ledger.UseCases.Days;
using Ledger.UseCases.Delivering;
using Ledger.UseCases.Disputing;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Requesting;
using Ledger.UseCases.Stating;

namespace Ledger.UseCases.Closing;

public sealed record ClosePeriod(DayRange Period) : ICommand;

/// <summary>Closes a period for good. After that, every change of its days needs a second user.</summary>
public sealed class CloseCommand() : Command<ClosePeriod>("close")
{
    private static readonly Columns<Row> Columns = new()
    {
        { "period", row => row.Period.ToString() },
        { "position", row => row.Position },
    };

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Statements,
            Title = "Close a period",
            Summary = "Close a period whose statements are all final",
            Details =
                "After that, an import or a withdrawal that touches one of its days becomes a request, which waits for a second user.",
            Right = Right.Close,
            Parameters = [Common.Period],
            Columns = Columns,
            IsSingle = true,
            Examples = ["close 2025-06"],
        };

    public override ClosePeriod Read(Arguments given) => new(given.Get(Common.Period));

    public override Task<Report> RunAsync(ClosePeriod command, LedgerSession session)
    {
        var period = command.Period;
        if (period.Last >= MarketTime.DayOf(SystemClock.Instance.GetCurrentInstant()))
            throw new RefusedException(new PeriodHasNotEnded(period));

        session.Ledger.WarmUp();
        return session.Ledger.Gate.PassAsync(
            async commit =>
            {
                var snapshot = await commit.SnapshotAsync();
                if (await ClosedDays.InAsync(snapshot, period) is [var closed] && closed == period)
                    return Report.OfOne("Closing", commit.Head, new Row(period, null), Columns) with
                    {
                        Notices = [new ClosedAlready(period)],
                    };

                var calendar = await StatementLog.SettledAsync(snapshot, period, Act.Close, session.Context);
                RefuseUnlessFinal(calendar, await StatementProgress.OfAsync(snapshot, calendar));
                var notices = EmptyDays.NoticesOf(calendar);
                if (await OpenDisputes.OfAsync(snapshot, period) is [_, ..] disputes)
                    notices.Add(new Warning(new DisputesStayOpen(disputes.ConvertAll(dispute => dispute.Id))));

                var position = await commit.AppendAsync(
                    session.Actor,
                    [PendingEvent.Of(new PeriodClosed(period), period)]
                );
                return Report.OfOne("Closing", commit.Head, new Row(period, position), Columns) with
                {
                    Notices = [.. notices, new PeriodIsNowClosed(period)],
                };
            },
            session.Cancellation
        );
    }

    private static void RefuseUnlessFinal(Calendar calendar, StatementProgress progress)
    {
        if (calendar.Days.Count == 0)
            throw new RefusedException(new NothingToClose(calendar.Period));
        if (!progress.IsFinal)
            throw new RefusedException(
                new StatementsAreNotFinal(calendar.Period),
                [
                    progress.IsDrafted
                        ? new DraftsAwaitApproval(calendar.Period, progress.Drafts)
                        : new AmountsAreUnstated(calendar.Period, progress.Unstated),
                ]
            );
    }

    /// <param name="Position">It is null where the period was closed already.</param>
    private sealed record Row(DayRange Period, long? Position);
}

public sealed record PeriodHasNotEnded(DayRange Period) : Message;

public sealed record NothingToClose(DayRange Period) : Message;

public sealed record StatementsAreNotFinal(DayRange Period) : Message;

public sealed record ClosedAlready(DayRange Period) : Message;

public sealed record DisputesStayOpen(IReadOnlyList<long> Numbers) : Message;

public sealed record PeriodIsNowClosed(DayRange Period) : Message;
