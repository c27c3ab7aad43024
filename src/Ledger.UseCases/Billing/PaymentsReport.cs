using Ledger.Domain.Billing;
using Ledger.Formats.Reports;
using Ledger.UseCases.Banking;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Billing;

/// <summary>Lists the bank's entries, with a row for each invoice that one is set against, and one for its rest.</summary>
public sealed class PaymentsReport() : Query<ReportQuery>("payments")
{
    internal static readonly Columns<Row> Columns = new()
    {
        { "booked", row => row.Entry.Entry.Booked },
        { "amount_eur", row => row.Amount },
        { "reference", row => row.Item?.Invoice.Reference ?? Joined(row, part => part.Text) },
        { "invoice", row => row.Item?.Number },
        { "state", row => row.State },
        { "entry", row => row.Entry.Entry.Number },
        { "party", row => row.Item?.Party.Code },
        {
            "matched_by",
            row =>
                row.Item is null
                    ? null
                    : row
                        .Entry.Matches.FindLast(match => match.Shares.Any(share => share.Invoice == row.Item.Number))!
                        .Rule
        },
        { "name", row => Joined(row, part => part.Name) },
        { "account", row => Joined(row, part => part.Account) },
        { "file", row => row.IsForParty ? null : $"{row.Entry.Source}" },
        { "row", row => row.IsForParty ? null : (long?)row.Entry.Entry.Row },
    };

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Billing,
            Title = "Payments",
            Summary = "The entries that the bank booked on these days, and what each was matched to",
            Details =
                "`amount_eur` is positive where money came to the billing agent. `state` is `matched`, `reversed`, `unrelated`, or, where an officer must decide, `unmatched` or `excess`.",
            Right = Right.ReadOwn,
            Parameters = Common.QueryOfAnyDays,
            Columns = Columns,
            Examples = ["payments", "payments 2025-07 --party ELIA"],
        };

    public override ReportQuery Read(Arguments given) => given.ReportQueryOfAnyDays();

    public override async Task<Report> RunAsync(ReportQuery query, LedgerSession session)
    {
        var snapshot = await session.SnapshotAsync(query.AsOf);
        var book = await BillingLog.BookAsync(snapshot);
        var rows =
            from entry in book.Entries
            where query.Period.Contains(entry.Entry.Booked)
            orderby entry.Entry.Booked
            from row in RowsOf(entry, book)
            where
                row.Item is null
                    ? query.Party is null
                        || (
                            row.State == "excess"
                            && entry.Shares.TrueForAll(share => query.Concerns(book.Items[share.Invoice].Party))
                        )
                    : query.Concerns(row.Item.Party)
            select row with
            {
                IsForParty = session.OwnParty is not null,
            };
        return Report.Of(query.Title("Payments"), snapshot.At, rows, Columns);
    }

    internal static IEnumerable<Row> RowsOf(BookedEntry entry, BillingBook book)
    {
        var shares = entry.Shares;
        var isReversal = entry.Entry.IsReversal || entry.Matches.Exists(match => match.Rule == MatchRules.Reversal);
        foreach (var share in shares)
            yield return new(entry, book.Items[share.Invoice], -share.Amount, isReversal ? "reversed" : "matched");

        if (!entry.Rest.IsZero)
            yield return new(
                entry,
                null,
                entry.Rest,
                entry.IsUnrelated ? "unrelated"
                    : shares.Count > 0 && entry.Entry.Parts.Count == 1 ? "excess"
                    : "unmatched"
            );
    }

    private static string? Joined(Row row, Func<BankPayment, string?> textOf) =>
        row.IsForParty
            ? null
            : string.Join(
                "; ",
                row.Entry.Entry.Parts.Select(textOf).Where(text => !string.IsNullOrEmpty(text)).Distinct()
            );

    /// <param name="IsForParty">An entry may be a batch with other parties' payments, so a party reads none of its texts.</param>
    internal sealed record Row(
        BookedEntry Entry,
        BilledItem? Item,
        Money Amount,
        string State,
        bool IsForParty = false
    );
}
