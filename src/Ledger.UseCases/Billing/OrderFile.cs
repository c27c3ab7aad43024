using Ledger.Domain.Billing;
using Ledger.Formats.Banking;
using Ledger.Formats.Reports;
using Ledger.UseCases.Banking;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Billing;

/// <summary>Writes a recorded payment order again, byte for byte.</summary>
public sealed class OrderFile() : FileQuery<long>("order file")
{
    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Billing,
            Title = "Payment order as XML",
            Summary = "A recorded payment order, as pain.001.001.09",
            Details = "It has the same id as before, by which a bank knows an order that it has had already.",
            Right = Right.Pay,
            Parameters = [OrdersReport.Number],
            FileType = FileTypes.Xml,
            Route = "order/{order}/file",
            Examples = ["order file 1 --out order-1.xml"],
        };

    public override long Read(Arguments given) => given.Get(OrdersReport.Number);

    public override async Task<FileAnswer> RunAsync(long number, LedgerSession session)
    {
        var snapshot = await session.SnapshotAsync();
        return Of(OrdersReport.Standing(await BillingLog.BookAsync(snapshot), number), snapshot.At);
    }

    internal static FileAnswer Of(PlacedOrder order, LogPoint at) =>
        new(at, stream => PaymentOrderWriter.WriteAsync(order.Ordered, stream))
        {
            Name = $"order-{order.Ordered.Event.Number}.xml",
        };
}
