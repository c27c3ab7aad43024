using Ledger.Domain.Billing;
using Ledger.Formats.Reports;
using Ledger.UseCases.Banking;
using Ledger.UseCases.Disputing;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Billing;

/// <summary>Lists invoices, with what has been paid of each.</summary>
public sealed class InvoicesReport() : Query<ReportQuery>("invoices")
{
    internal static readonly Columns<Row> Columns = new()
    {
        { "number", row => row.Item.Number },
        { "statement", row => row.Invoice.Statement },
        { "party", row => row.Item.Party.Code },
        { "type", row => row.Invoice.Type.Name },
        { "amount_eur", row => row.Invoice.Gross },
        { "due", row => row.Invoice.Due },
        { "paid_eur", row => row.Item.Paid },
        { "state", row => row.Item.StateOn(row.Today) },
        { "reference", row => row.Invoice.Reference },
        { "date", row => row.Invoice.Date },
        { "net_eur", row => row.Invoice.Net },
        { "vat_eur", row => row.Invoice.VatAmount },
        { "ordered_eur", row => row.Item.Ordered },
        {
            "corrects",
            row =>
                row.Invoice.Corrects.Count == 0
                    ? null
                    : string.Join(' ', row.Invoice.Corrects.Select(earlier => earlier.Number))
        },
    };

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Billing,
            Title = "Invoices",
            Summary = "The invoices for the statements of these days, and what has been paid of each",
            Details =
                "`amount_eur` includes VAT, and is positive where the party is paid. `state` is `open`, `part-paid`, `paid` or `overdue`. `ordered_eur` is in a payment order, and not yet on a bank statement.",
            Right = Right.ReadOwn,
            Parameters = Common.QueryOfAnyDays,
            Columns = Columns,
            Examples = ["invoices", "invoices 2025-06 --party ELIA"],
        };

    public override ReportQuery Read(Arguments given) => given.ReportQueryOfAnyDays();

    public override async Task<Report> RunAsync(ReportQuery query, LedgerSession session)
    {
        var snapshot = await session.SnapshotAsync(query.AsOf);
        var (book, today) = (
            await BillingLog.BookAsync(snapshot),
            await DisputeTimes.DayOfAsync(query.AsOf, snapshot, session)
        );
        var items = book.Items.Values.Where(item =>
            item.Invoice.Period.Overlaps(query.Period) && query.Concerns(item.Party)
        );
        return Report.Of(query.Title("Invoices"), snapshot.At, items.Select(item => new Row(item, today)), Columns);
    }

    internal sealed record Row(BilledItem Item, LocalDate Today)
    {
        public InvoiceIssued Invoice => Item.Invoice;
    }
}
