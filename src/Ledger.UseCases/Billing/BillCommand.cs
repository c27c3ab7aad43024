using Ledger.Evidence.Log;
using Ledger.Formats.Faults;
using Ledger.Formats.Reports;
using Ledger.UseCases.Banking;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Billing;

/// <param name="Date">The date of the documents. Without one, it is today.</param>
public sealed record BillStatements(DayRange Period, LocalDate? Date = null) : ICommand;

/// <summary>Gives each final statement its invoice, all or none.</summary>
public sealed class BillCommand() : Command<BillStatements>("bill")
{
    public static readonly Parameter<LocalDate?> Date = new(
        "date",
        "DAY",
        "The date of the invoices, or the day on which the bank is to pay. Default: today",
        text =>
            DayRange.ParsePeriod(text) is var days && days.First == days.Last
                ? days.First
                : throw new RefusedException(new NotOneDay(text))
    );

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Billing,
            Title = "Bill",
            Summary = "Record an invoice or a credit note for each final statement that has none",
            Details = "It refuses if a party has no billing details on that date.",
            Right = Right.Settle,
            Parameters = [Common.Period, Date],
            Columns = InvoicesReport.Columns,
            Examples = ["bill 2025-06 --user anna", "bill 2025-06 --date 2025-07-15"],
        };

    public override BillStatements Read(Arguments given) => new(given.Get(Common.Period), given.Get(Date));

    public override async Task<Report> RunAsync(BillStatements command, LedgerSession session)
    {
        var today = MarketTime.DayOf(SystemClock.Instance.GetCurrentInstant());
        session.Ledger.WarmUp();
        var (position, notices) = await session.Ledger.Gate.PassAsync(
            async commit =>
            {
                var snapshot = await commit.SnapshotAsync();
                var run = new BillingRun(
                    snapshot,
                    await BillingLog.BookAsync(snapshot),
                    new(snapshot.Reference, command.Date ?? today)
                );
                var invoices = await run.IssueAsync(command.Period);
                await commit.AppendAsync(
                    session.Actor,
                    invoices.ConvertAll(invoice => PendingEvent.Of(invoice, invoice.Period))
                );
                if (command.Date > today && invoices.Count > 0)
                    run.Notices.Add(new Warning(new InvoiceDateIsAhead(command.Date.Value)));
                return (
                    commit.Head.Position,
                    (List<Message>)
                        [
                            .. run.Notices,
                            new InvoicesIssued(invoices.ConvertAll(invoice => invoice.Number), command.Period),
                        ]
                );
            },
            session.Cancellation
        );
        return await new InvoicesReport().RunAsync(new(command.Period, new AsOf.Position(position)), session) with
        {
            Notices = notices,
        };
    }
}

public sealed record NotOneDay(string Text) : Message;

public sealed record InvoiceDateIsAhead(LocalDate Date) : Message;

public sealed record InvoicesIssued(IReadOnlyList<long> Numbers, DayRange Period) : Message;
