using Ledger.Domain.Billing;
using Ledger.Formats.Reports;
using Ledger.UseCases.Banking;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Billing;

/// <summary>Records what an officer decides about one bank entry.</summary>
internal static class EntryDecisions
{
    public static readonly Parameter<long> Number = Parameter.WholeArgument(
        "entry",
        "The bank entry's number, as `payments` shows it"
    );

    /// <param name="decide">It gives the event, or refuses.</param>
    public static Task<Report> RecordAsync(
        long number,
        Func<BookedEntry, BillingBook, PaymentMatched> decide,
        LedgerSession session
    ) =>
        session.Ledger.Gate.PassAsync(
            async commit =>
            {
                var book = await BillingLog.BookAsync(await commit.SnapshotAsync());
                var entry =
                    book.EntryNumbered(number) is { } found && book.IsInForce(found)
                        ? found
                        : throw new NotFoundException(new NoSuchBankEntry(number));
                var match = decide(entry, book);
                await commit.AppendAsync(session.Actor, [book.Pending(match)]);
                book.Apply(match);
                return Report.Of(
                    $"Bank entry {number}",
                    commit.Head,
                    PaymentsReport.RowsOf(entry, book),
                    PaymentsReport.Columns
                ) with
                {
                    Notices = [new EntryDecided(number, entry.IsUnrelated ? Money.Zero : entry.Rest)],
                };
            },
            session.Cancellation
        );

    /// <exception cref="RefusedException">Nothing of the entry is left to decide.</exception>
    public static BookedEntry WithRest(this BookedEntry entry) =>
        entry is { Rest.IsZero: false, IsUnrelated: false }
            ? entry
            : throw new RefusedException(new EntryHasNoRest(entry.Entry.Number));
}

public sealed record NoSuchBankEntry(long Number) : Message;

public sealed record EntryHasNoRest(long Number) : Message;

public sealed record EntryDecided(long Number, Money Rest) : Message;
