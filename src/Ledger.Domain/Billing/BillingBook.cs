namespace Ledger.Domain.Billing;

/// <summary>All invoices, orders and bank entries, as their events leave them.</summary>
/// <param name="isWithdrawn">It tells whether the import with the event at a position has been withdrawn.</param>
public sealed class BillingBook(Func<long, bool> isWithdrawn)
{
    private readonly SortedDictionary<long, BilledItem> _items = [];
    private readonly SortedDictionary<long, PlacedOrder> _orders = [];
    private readonly SortedDictionary<long, BookedEntry> _entries = [];
    private readonly Dictionary<string, BookedEntry> _entriesByKey = [];

    public IReadOnlyDictionary<long, BilledItem> Items => _items;

    public IReadOnlyDictionary<long, PlacedOrder> Orders => _orders;

    /// <summary>Gets the entries that some import in force reports.</summary>
    public IEnumerable<BookedEntry> Entries => _entries.Values.Where(IsInForce);

    public bool IsInForce(BookedEntry entry) => entry.Reports.Exists(position => !isWithdrawn(position));

    /// <summary>Finds an entry whether or not it is in force, since it keeps its number.</summary>
    public BookedEntry? EntryWith(string key) => _entriesByKey.GetValueOrDefault(key);

    public long NextEntryNumber => _entries.Count + 1;

    public BookedEntry? EntryNumbered(long number) => _entries.GetValueOrDefault(number);

    /// <summary>Gives the days of the invoices that some shares are of.</summary>
    public DayRange? DaysOf(IEnumerable<InvoiceShare> shares) =>
        DayRange.Around(shares.Select(share => _items[share.Invoice].Invoice.Period));

    public void Apply(Recorded<LedgerEvent> recorded)
    {
        switch (recorded.Event)
        {
            case InvoiceIssued invoice:
                _items.Add(invoice.Number, new(new(recorded.Header, invoice)));
                break;
            case PaymentOrdered order:
                _orders.Add(order.Number, new(new(recorded.Header, order)));
                foreach (var share in order.Transfers.SelectMany(transfer => transfer.Shares))
                    _items[share.Invoice].Ordered += share.Amount;
                break;
            case OrderCancelled cancelled:
                _orders[cancelled.Order] = _orders[cancelled.Order] with { Cancellation = cancelled };
                foreach (
                    var share in _orders[cancelled.Order]
                        .Ordered.Event.Transfers.SelectMany(transfer => transfer.Shares)
                )
                    TakeFromOrdered(share);
                break;
            case BankEntriesRecorded bank:
                foreach (var entry in bank.Entries)
                    Add(entry, bank.Source, recorded.Position);
                break;
            case PaymentMatched match:
                Apply(match);
                break;
        }
    }

    /// <summary>Notes a report of an entry. Until the entry is matched, the latest report gives its details.</summary>
    public BookedEntry Add(BankEntry entry, Source source, long position)
    {
        if (!_entries.TryGetValue(entry.Number, out var booked))
            booked = _entriesByKey[entry.Key] = _entries[entry.Number] = new(entry, source);
        else if (booked.Matches.Count == 0)
            (booked.Entry, booked.Source) = (entry, source);
        booked.Reports.Add(position);
        return booked;
    }

    public void Apply(PaymentMatched match)
    {
        var entry = _entries[match.Entry];
        foreach (var share in match.Shares)
            _items[share.Invoice].Paid += share.Amount;

        if (match.Rule == MatchRules.Undone)
        {
            // The order is then no longer known to be carried out, so its amounts must not be ordered again.
            foreach (var share in entry.CarriedOut)
                _items[share.Invoice].Ordered += share.Amount;
            entry.CarriedOut.Clear();
            entry.Matches.Clear();
            return;
        }

        entry.Matches.Add(match);
        if (entry.Entry is { Amount.Cents: < 0, IsReversal: false } && match.Rule != MatchRules.CancelledOrder)
            entry.CarriedOut.AddRange(match.Shares.Select(TakeFromOrdered));
    }

    /// <returns>The part of the share that had been ordered.</returns>
    private InvoiceShare TakeFromOrdered(InvoiceShare share)
    {
        var item = _items[share.Invoice];
        var taken = new Money(
            Math.Clamp(share.Amount.Cents, Math.Min(item.Ordered.Cents, 0), Math.Max(item.Ordered.Cents, 0))
        );
        item.Ordered -= taken;
        return share with { Amount = taken };
    }
}
