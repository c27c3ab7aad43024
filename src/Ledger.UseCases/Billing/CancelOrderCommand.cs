using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.UseCases.Banking;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Billing;

public sealed record CancelOrder(long Number, string Reason) : ICommand;

/// <summary>Records that the bank will not carry out an order, so that its amounts can be ordered again.</summary>
public sealed class CancelOrderCommand() : Command<CancelOrder>("order cancel")
{
    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Billing,
            Title = "Cancel a payment order",
            Summary =
                "Record that the bank has refused an order, or never got it. It takes another user than the one who ordered",
            Details =
                "It does not tell the bank. What a bank statement shows as paid stays paid, and the next `pay` orders the rest again.",
            Right = Right.Pay,
            Parameters = [OrdersReport.Number, Common.Reason],
            Columns = OrdersReport.Columns,
            Route = "order/{order}/cancel",
            Examples = ["order cancel 1 --reason \"the bank refused the file\" --user anna"],
        };

    public override CancelOrder Read(Arguments given) => new(given.Get(OrdersReport.Number), given.Get(Common.Reason));

    public override Task<Report> RunAsync(CancelOrder command, LedgerSession session)
    {
        var cancellation = new OrderCancelled(command.Number, Reasons.Required(command.Reason));
        return session.Ledger.Gate.PassAsync(
            async commit =>
            {
                var book = await BillingLog.BookAsync(await commit.SnapshotAsync());
                var order = OrdersReport.Standing(book, command.Number);
                var invoices = order
                    .Ordered.Event.Transfers.SelectMany(transfer => transfer.Shares, (_, share) => share.Invoice)
                    .ToHashSet();
                if (order.Ordered.Header.Actor.User.Equals(session.Actor.User, StringComparison.OrdinalIgnoreCase))
                    throw new RefusedException(new CancellerIsOrderer(session.Actor.User, command.Number));
                if (invoices.All(invoice => book.Items[invoice].Ordered.IsZero))
                    throw new RefusedException(new OrderWasCarriedOut(command.Number));

                // What is ordered of such an invoice may belong to the later order, and would then be ordered twice.
                if (
                    book.Orders.Values.LastOrDefault(other =>
                        other.Cancellation is null
                        && other.Ordered.Event.Transfers.Any(transfer =>
                            transfer.Shares.Any(share => invoices.Contains(share.Invoice))
                        )
                    )
                        is { } latest
                    && latest != order
                )
                    throw new RefusedException(
                        new LaterOrderHasItsInvoices(command.Number, latest.Ordered.Event.Number)
                    );

                await commit.AppendAsync(session.Actor, [PendingEvent.Of(cancellation, order.Ordered.Header.Days)]);
                return Report.Of(
                    $"Payment order {command.Number}",
                    commit.Head,
                    OrdersReport.RowsOf(order with { Cancellation = cancellation }),
                    OrdersReport.Columns
                ) with
                {
                    Notices = [new OrderIsNowCancelled(command.Number)],
                };
            },
            session.Cancellation
        );
    }
}

public sealed record CancellerIsOrderer(string User, long Number) : Message;

public sealed record OrderWasCarriedOut(long Number) : Message;

public sealed record LaterOrderHasItsInvoices(long Number, long Later) : Message;

public sealed record OrderIsNowCancelled(long Number) : Message;
