using Ledger.App.Pages.Shared;
using Ledger.App.Requests;
using Ledger.UseCases.Billing;

namespace Ledger.App.Pages;

/// <summary>A period's invoices, the open items, the payment orders and the bank's entries.</summary>
[Needs(Right.ReadOwn)]
public sealed class InvoicesPage : LedgerPage
{
    public override string Title => "Invoices";

    public Grid Invoices { get; private set; } = Grid.None;

    public Grid OpenItems { get; private set; } = Grid.None;

    public Grid Orders { get; private set; } = Grid.None;

    public Grid Payments { get; private set; } = Grid.None;

    protected override async Task LoadAsync()
    {
        var allDays = Query with { Period = DayRange.All };
        Invoices = await GridAsync(await AskAsync(new InvoicesReport(), Query)) with
        {
            Caption = $"For {Query.Period}. A number opens the PDF, and a reference the UBL",
            Columns = ["number", "statement", "party", "type", "amount_eur", "due", "paid_eur", "state", "reference"],
            Empty = "No statement of this period has been billed.",
            Link = (row, column) =>
                column switch
                {
                    "number" => Api($"invoice/{row["number"]}/pdf"),
                    "reference" => Api($"invoice/{row["number"]}"),
                    "statement" => Link($"/statements/{row[column]}"),
                    _ => null,
                },
        };
        OpenItems = await GridAsync(await AskAsync(new OpenItemsReport(), allDays)) with
        {
            Caption = "Open items of all periods",
            Empty = "Nothing is open.",
        };
        if (Session.MayReadAll)
            Orders = await GridAsync(await AskAsync(new OrdersReport(), allDays)) with
            {
                Columns = ["order", "date", "party", "amount_eur", "iban", "invoices", "user", "cancelled_for"],
                Empty = "No payment has been ordered.",
                Link = (row, column) =>
                    column == "order" && Can(Right.Pay) && row["cancelled_for"].Text is null
                        ? $"/api/order/{row[column]}/file"
                        : null,
            };

        var payments = await GridAsync(await AskAsync(new PaymentsReport(), allDays));
        var numbers = Invoices.Rows.Select(row => row["number"]).ToHashSet();
        Payments = payments with
        {
            Caption = "Payments of these invoices, and entries that wait",
            Rows =
            [
                .. payments.Rows.Where(row =>
                    numbers.Contains(row["invoice"]) || row["state"].Text is "unmatched" or "excess"
                ),
            ],
            Columns = ["entry", "booked", "amount_eur", "reference", "name", "invoice", "state"],
            Empty = "No bank statement has such an entry.",
        };
        Download = Api($"invoices/{Period}", ("party", Query.Party));
    }

    protected override Task<string?> ActAsync(string act) =>
        act switch
        {
            "bill" => DoAsync(new BillCommand().Read(Given)),
            "pay" => DoAsync(new OrderPayments()),
            "cancel" => DoAsync(new CancelOrderCommand().Read(Given)),
            "match" => DoAsync(new MatchPaymentCommand().Read(Given)),
            "unmatch" => DoAsync(new UnmatchPaymentCommand().Read(Given)),
            "dismiss" => DoAsync(new DismissPaymentCommand().Read(Given)),
            _ => base.ActAsync(act),
        };
}
