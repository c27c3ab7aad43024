using Ledger.Formats.Invoices;
using Ledger.Formats.Pdf;
using Ledger.Formats.Reports;
using Ledger.UseCases.Banking;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Stating;

namespace Ledger.UseCases.Billing;

/// <param name="Party">With a party, only that party's invoices are found.</param>
public sealed record InvoiceQuery(long Number, AsOf? AsOf = null, Party? Party = null);

/// <summary>Writes one invoice as a file, from its event alone.</summary>
public abstract class InvoiceFile() : FileQuery<InvoiceQuery>("invoice")
{
    private static readonly Parameter<long> Number = Parameter.WholeArgument("invoice", "The invoice's number") with
    {
        Placeholder = "NUMBER",
    };

    protected static IReadOnlyList<Parameter> Parameters => [Number, Common.AsOf, Common.Party];

    public sealed override InvoiceQuery Read(Arguments given) =>
        new(given.Get(Number), given.Get(Common.AsOf), given.Get(Common.Party));

    public sealed override async Task<FileAnswer> RunAsync(InvoiceQuery query, LedgerSession session)
    {
        var snapshot = await session.SnapshotAsync(query.AsOf);
        var item = (await BillingLog.BookAsync(snapshot)).Items.GetValueOrDefault(query.Number);
        return item is not null && new ReportQuery(DayRange.All, Party: query.Party).Concerns(item.Party)
            ? Write(item.Issued, snapshot.At)
            : throw new NotFoundException(new NoSuchInvoice(query.Number));
    }

    protected abstract FileAnswer Write(Recorded<InvoiceIssued> issued, LogPoint at);
}

public sealed class InvoiceAsUbl : InvoiceFile
{
    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Billing,
            Title = "Invoice as UBL",
            Summary = "One invoice as UBL, under EN 16931 and Peppol BIS 3",
            Right = Right.ReadOwn,
            Parameters = [.. Parameters],
            FileType = FileTypes.Xml,
            Examples = ["invoice 3 --out invoice-3.xml"],
        };

    protected override FileAnswer Write(Recorded<InvoiceIssued> issued, LogPoint at) =>
        new(at, stream => UblWriter.WriteAsync(issued.Event, stream))
        {
            Name = $"{issued.Event.Type.Name}-{issued.Event.Number}.xml",
            Notices = [.. PeppolNeeds.LackingIn(issued.Event)],
        };
}

public sealed class InvoiceAsPdf : InvoiceFile
{
    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Billing,
            Title = "Invoice as PDF",
            Summary = "One invoice as a PDF",
            Right = Right.ReadOwn,
            Parameters = [.. Parameters],
            FileType = FileTypes.Pdf,
            ChosenByFormat = OutputFormat.Pdf,
            Route = "invoice/{invoice}/pdf",
            Examples = ["invoice 3 --out invoice-3.pdf"],
        };

    protected override FileAnswer Write(Recorded<InvoiceIssued> issued, LogPoint at)
    {
        var file = PdfWriter.Write(InvoicePrintout.Of(issued));
        return new(at, stream => stream.WriteAsync(file.Bytes).AsTask())
        {
            Name = $"{issued.Event.Type.Name}-{issued.Event.Number}.pdf",
            Notices = file.MissingLetters.Count == 0 ? [] : [new FontLacksLetters(file.MissingLetters)],
        };
    }
}

public sealed record NoSuchInvoice(long Number) : Message;
