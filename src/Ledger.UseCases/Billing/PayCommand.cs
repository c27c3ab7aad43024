using Ledger.Domain.Billing;
using Ledger.Evidence.EventFormats;
using Ledger.Evidence.Log;
using Ledger.Formats.Faults;
using Ledger.Formats.Reports;
using Ledger.UseCases.Banking;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Requesting;

namespace Ledger.UseCases.Billing;

/// <param name="Date">The bank is to pay on this day. Without one, it is today.</param>
public sealed record OrderPayments(LocalDate? Date = null) : ICommand;

/// <summary>Orders what the billing agent owes, net for each party, and never an amount twice.</summary>
public sealed class PayCommand() : Command<OrderPayments>("pay")
{
    private const int MarkLength = 8;

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Billing,
            Title = "Pay",
            Summary = "Record a payment order for what the billing agent owes, and write it as pain.001.001.09",
            Details =
                "It takes another user than the one who billed. In another format, and in the service, it gives the table of transfers, and `order file` gives the file.",
            Right = Right.Pay,
            Parameters = [BillCommand.Date],
            Columns = OrdersReport.Columns,
            HasXmlFile = true,
            Examples = ["pay --out order.xml --user ben"],
        };

    public override OrderPayments Read(Arguments given) => new(given.Get(BillCommand.Date));

    public override async Task<Report> RunAsync(OrderPayments command, LedgerSession session)
    {
        var today = MarketTime.DayOf(SystemClock.Instance.GetCurrentInstant());
        if (command.Date < today)
            throw new RefusedException(new PaymentDateHasPassed(command.Date.Value));

        session.Ledger.WarmUp();
        return await session.Ledger.Gate.PassAsync(
            async commit =>
            {
                var snapshot = await commit.SnapshotAsync();
                var book = await BillingLog.BookAsync(snapshot);
                if (Ordering.Owed(book) is not [[var first, ..], ..] all)
                    return Report.Of(
                        "Payment order",
                        commit.Head,
                        Array.Empty<OrdersReport.Row>(),
                        OrdersReport.Columns
                    ) with
                    {
                        File = new(commit.Head, null),
                        Notices = [new NothingToPay()],
                    };

                var owed = all.FindAll(own => own[0].Invoice.Agent.Code == first.Invoice.Agent.Code);
                var items = owed.SelectMany(own => own).ToList();
                RefuseOwnInvoices(items, session.Actor);
                var mark = Digest.Of(HeaderFormat.Write(items[0].Issued.Header)).Hex[..MarkLength].ToUpperInvariant();
                var order = Ordering.Order(
                    book.Orders.Count + 1,
                    mark,
                    owed,
                    new(snapshot.Reference, today),
                    command.Date ?? today
                );
                var pending = PendingEvent.Of(
                    order,
                    book.DaysOf(order.Transfers.SelectMany(transfer => transfer.Shares))
                );
                var position = await commit.AppendAsync(session.Actor, [pending]);
                var placed = new PlacedOrder(
                    new(pending.At(position, position, session.Actor, commit.Head.Time!.Value).Header, order)
                );
                return Report.Of(
                    $"Payment order {order.Number}",
                    commit.Head,
                    OrdersReport.RowsOf(placed),
                    OrdersReport.Columns
                ) with
                {
                    File = OrderFile.Of(placed, commit.Head),
                    Notices =
                    [
                        .. Doubts(order, book, await RequestLog.TouchingAsync(snapshot, DayRange.All)),
                        .. all.Except(owed).Select(own => new OtherAgentOwesToo(own[0].Invoice.Agent.Code)).Distinct(),
                        new PaymentsOrdered(order.Number, order.Agent, order.Transfers.Count, order.Amount),
                    ],
                };
            },
            session.Cancellation
        );
    }

    private static void RefuseOwnInvoices(List<BilledItem> items, Actor actor)
    {
        if (
            items.FindAll(item => item.Issued.Header.Actor.User.Equals(actor.User, StringComparison.OrdinalIgnoreCase))
            is [_, ..] own
        )
            throw new RefusedException(new PayerIsBiller(actor.User, own.ConvertAll(item => item.Number)));
    }

    private static IEnumerable<Message> Doubts(PaymentOrdered order, BillingBook book, List<ChangeRequest> requests)
    {
        var returns = book
            .Entries.Where(entry => entry.Entry.Amount.Cents > 0)
            .SelectMany(entry => entry.Entry.Parts, (_, part) => CheckDigits.Bare(part.Text))
            .ToList();
        var earlier = book.Orders.Values.SelectMany(placed => placed.Ordered.Event.Transfers).ToList();
        foreach (var payee in order.Transfers.Select(transfer => transfer.Payee))
        {
            if (
                requests.Find(request =>
                    request.IsWaiting && request.Effect.Accounts.Any(account => account.Party == payee.Code)
                ) is
                { } change
            )
                yield return new Warning(new IbanChangeWaits(payee.Code, change.Number));
            if (
                earlier.FindLast(transfer => transfer.Payee.Iban == payee.Iban) is { } last
                && returns.Exists(text => text.Contains(last.Id, StringComparison.Ordinal))
            )
                yield return new Warning(new IbanReturnedBefore(payee.Code, payee.Iban));
        }

        foreach (
            var transfer in order.Transfers.Where(transfer =>
                transfer.Shares.Any(share => book.Items[share.Invoice].Invoice.Party.Iban != transfer.Payee.Iban)
            )
        )
            yield return new PaidToNewerIban(transfer.Payee.Code, transfer.Payee.Iban);

        if (book.Entries.Count(entry => entry is { IsUnrelated: false, Rest.IsZero: false }) is > 0 and var waiting)
            yield return new Warning(new EntriesStillWait(waiting));
    }
}

public sealed record PaymentDateHasPassed(LocalDate Date) : Message;

public sealed record NothingToPay : Message;

public sealed record PayerIsBiller(string User, IReadOnlyList<long> Invoices) : Message;

public sealed record PaidToNewerIban(Party Party, string Iban) : Message;

public sealed record EntriesStillWait(int Count) : Message;

public sealed record PaymentsOrdered(long Number, Trader Agent, int Transfers, Money Amount) : Message;

public sealed record IbanChangeWaits(Party Party, long Request) : Message;

public sealed record IbanReturnedBefore(Party Party, string Iban) : Message;

public sealed record OtherAgentOwesToo(Party Agent) : Message;
