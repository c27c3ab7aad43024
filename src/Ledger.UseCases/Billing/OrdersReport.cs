using Ledger.Domain.Billing;
using Ledger.Formats.Reports;
using Ledger.UseCases.Banking;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Billing;

/// <summary>Lists the transfers of the payment orders.</summary>
public sealed class OrdersReport() : Query<ReportQuery>("orders")
{
    internal static readonly Parameter<long> Number = Parameter.WholeArgument("order", "The payment order's number");

    internal static readonly Columns<Row> Columns = new()
    {
        { "order", row => row.Order.Ordered.Event.Number },
        { "date", row => row.Order.Ordered.Event.Date },
        { "party", row => row.Transfer.Payee.Code.Code },
        { "amount_eur", row => row.Transfer.Amount },
        { "iban", row => row.Transfer.Payee.Iban },
        { "invoices", row => string.Join(' ', row.Transfer.Shares.Select(share => share.Invoice)) },
        { "end_to_end_id", row => row.Transfer.Id },
        { "user", row => row.Order.Ordered.Header.Actor.User },
        { "cancelled_for", row => row.Order.Cancellation?.Reason },
    };

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Billing,
            Title = "Payment orders",
            Summary = "The payment orders, with a row for each transfer",
            Right = Right.ReadAll,
            Parameters = [Common.AsOf, Common.Party],
            Columns = Columns,
            Examples = ["orders"],
        };

    public override ReportQuery Read(Arguments given) =>
        new(DayRange.All, given.Get(Common.AsOf), given.Get(Common.Party));

    public override async Task<Report> RunAsync(ReportQuery query, LedgerSession session)
    {
        var snapshot = await session.SnapshotAsync(query.AsOf);
        var rows = (await BillingLog.BookAsync(snapshot))
            .Orders.Values.SelectMany(RowsOf)
            .Where(row => query.Concerns(row.Transfer.Payee.Code));
        return Report.Of(query.Title("Payment orders"), snapshot.At, rows, Columns);
    }

    internal static IEnumerable<Row> RowsOf(PlacedOrder order) =>
        order.Ordered.Event.Transfers.Select(transfer => new Row(order, transfer));

    /// <exception cref="RefusedException">There is no such order, or it is cancelled.</exception>
    internal static PlacedOrder Standing(BillingBook book, long number) =>
        book.Orders.GetValueOrDefault(number) switch
        {
            null => throw new NotFoundException(new NoSuchOrder(number)),
            { Cancellation: not null } => throw new RefusedException(new OrderIsCancelled(number)),
            var order => order,
        };

    internal sealed record Row(PlacedOrder Order, BankTransfer Transfer);
}

public sealed record NoSuchOrder(long Number) : Message;

public sealed record OrderIsCancelled(long Number) : Message;
