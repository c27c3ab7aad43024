using Ledger.Domain.Billing;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Billing;

/// <param name="Amount">So much of the entry goes to its one invoice. Otherwise each invoice gets what is open of it, in turn.</param>
public sealed record MatchPayment(
    long Entry,
    IReadOnlyList<long> Invoices,
    decimal? Amount = null,
    string? Reason = null
) : ICommand;

/// <summary>Sets a bank entry against invoices, where the ledger could not be certain.</summary>
public sealed class MatchPaymentCommand() : Command<MatchPayment>("payment match")
{
    private static readonly Parameter<long> Invoice = Parameter.Whole(
        "invoice",
        "N",
        "An invoice that the entry pays. It may be repeated"
    ) with
    {
        IsRepeatable = true,
        IsRequired = true,
    };

    private static readonly Parameter<decimal?> Amount = Parameter
        .Number("part", "EUR", "So much of the entry goes to the one invoice, also beyond what is open of it")
        .Then<decimal?>(eur => eur);

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Billing,
            Title = "Match a payment",
            Summary = "Set a bank entry against invoices",
            Details = "Without `--part`, the invoices get what is open of them, in turn, until the entry is used up.",
            Right = Right.Settle,
            Parameters = [EntryDecisions.Number, Invoice, Amount, Common.OptionalReason],
            Columns = PaymentsReport.Columns,
            Route = "payment/{entry}/match",
            Examples =
            [
                "payment match 4 --invoice 7",
                "payment match 4 --invoice 7 --part 250.00 --reason \"their remittance advice\"",
            ],
        };

    public override MatchPayment Read(Arguments given) =>
        new(
            given.Get(EntryDecisions.Number),
            [.. given.All(Invoice).Distinct()],
            given.Get(Amount),
            given.Get(Common.OptionalReason)
        );

    public override Task<Report> RunAsync(MatchPayment command, LedgerSession session)
    {
        var reason = Reasons.Optional(command.Reason);
        return EntryDecisions.RecordAsync(
            command.Entry,
            (entry, book) =>
            {
                List<BilledItem> items =
                [
                    .. command.Invoices.Select(number =>
                        book.Items.GetValueOrDefault(number) ?? throw new NotFoundException(new NoSuchInvoice(number))
                    ),
                ];
                var rest = -entry.WithRest().Rest;
                return entry.Match(
                    MatchRules.Officer,
                    command.Amount is { } eur ? Part(items, eur, rest) : InTurn(items, rest),
                    reason
                );
            },
            session
        );
    }

    private static List<InvoiceShare> Part(List<BilledItem> items, decimal eur, Money rest) =>
        items is [var only] && eur > 0 && eur <= Math.Abs(rest.Eur) && decimal.IsInteger(eur * 100)
            ? [new(only.Number, new(Math.Sign(rest.Cents) * (long)(eur * 100)))]
            : throw new RefusedException(new PartDoesNotFit(new(Math.Abs(rest.Cents))));

    /// <summary>Documents of the opposite sign were set off against the payment, so they come first, and whole.</summary>
    private static List<InvoiceShare> InTurn(List<BilledItem> items, Money rest)
    {
        var sign = Math.Sign(rest.Cents);
        if (!items.Exists(item => Math.Sign(item.Open.Cents) == sign))
            throw new RefusedException(new InvoiceHasNothingOpen(items[0].Number));

        List<InvoiceShare> shares = [];
        foreach (var item in items.OrderBy(item => Math.Sign(item.Open.Cents) == sign))
        {
            var share = new Money(sign * Math.Min(sign * item.Open.Cents, sign * rest.Cents));
            shares.Add(
                share.IsZero
                    ? throw new RefusedException(new InvoiceHasNothingOpen(item.Number))
                    : new(item.Number, share)
            );
            rest -= share;
        }

        return shares;
    }
}

public sealed record PartDoesNotFit(Money Rest) : Message;

public sealed record InvoiceHasNothingOpen(long Number) : Message;
