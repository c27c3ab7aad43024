using Ledger.Formats.Reports;
using Ledger.UseCases.Disputing;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Billing;

/// <summary>Sums each party's open items by how long they have been overdue.</summary>
public sealed class OpenItemsReport() : Query<ReportQuery>("open-items")
{
    private static readonly Columns<IGrouping<Party, Item>> Columns = new()
    {
        { "party", own => own.Key.Code },
        { "amount_eur", own => own.Sum(item => item.Open) },
        { "not_due_eur", own => Aged(own, int.MinValue, 0) },
        { "days_1_30_eur", own => Aged(own, 1, 30) },
        { "days_31_60_eur", own => Aged(own, 31, 60) },
        { "days_61_90_eur", own => Aged(own, 61, 90) },
        { "over_90_days_eur", own => Aged(own, 91, int.MaxValue) },
        { "invoices", own => string.Join(' ', own.Select(item => item.Invoice.Number)) },
    };

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Billing,
            Title = "Open items",
            Summary = "What is not yet paid, by party and by the days since it was due",
            Details = "The amounts include VAT, and are positive where the party is to be paid.",
            Right = Right.ReadOwn,
            Parameters = [Common.AsOf, Common.Party],
            Columns = Columns,
            Examples = ["open-items", "open-items --as-of 2025-08-31"],
        };

    public override ReportQuery Read(Arguments given) =>
        new(DayRange.All, given.Get(Common.AsOf), given.Get(Common.Party));

    public override async Task<Report> RunAsync(ReportQuery query, LedgerSession session)
    {
        var snapshot = await session.SnapshotAsync(query.AsOf);
        var today = await DisputeTimes.DayOfAsync(query.AsOf, snapshot, session);
        var invoices = (await snapshot.ReadAsync<InvoiceIssued>(snapshot.Everything)).ToDictionary(
            issued => issued.Event.Number,
            issued => issued.Event
        );
        var parties =
            from open in await session.Ledger.OpenItemsAsync(snapshot)
            let invoice = invoices[open.Invoice]
            where query.Concerns(invoice.Party.Code)
            group new Item(invoice, new(open.Cents), Period.DaysBetween(invoice.Due, today)) by invoice
                .Party
                .Code into own
            orderby own.Key
            select own;
        return Report.Of(query.Title("Open items"), snapshot.At, parties, Columns);
    }

    private static Money Aged(IEnumerable<Item> items, int fewestDays, int mostDays) =>
        items.Where(item => item.DaysOverdue >= fewestDays && item.DaysOverdue <= mostDays).Sum(item => item.Open);

    private sealed record Item(InvoiceIssued Invoice, Money Open, int DaysOverdue);
}
