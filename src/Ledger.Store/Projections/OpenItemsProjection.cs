using System.Runtime.CompilerServices;
using System.Text.Json;
using JasperFx.Events;
using Ledger.Evidence.EventFormats;
using Ledger.Evidence.Log;
using Ledger.Store.Connections;
using Ledger.Store.Mapping;
using Marten;
using Marten.Events.Projections;
using Npgsql;

namespace Ledger.Store.Projections;

/// <summary>The invoices that are not paid in full after one event.</summary>
/// <param name="Id">The position of that event, which is an invoice or a match.</param>
public sealed record OpenItems(long Id, OpenItem[] Items);

/// <param name="Cents">What is still open. It is positive where the party is to be paid.</param>
public sealed record OpenItem(long Invoice, long Cents);

/// <summary>
/// Keeps the open items after each event that changes them. Like the documents of runs, these are written inline and never
/// updated, so an answer as of any position loads that of the last such event before it.
/// </summary>
public sealed class OpenItemsProjection : IProjection
{
    public static EventFilter Filter(long through) =>
        new(through) { Types = [EventFormat.Of<InvoiceIssued>().Type, EventFormat.Of<PaymentMatched>().Type] };

    /// <exception cref="DamageException">The document is missing. It is never taken for no open items.</exception>
    public static async Task<OpenItem[]> LoadAsync(NpgsqlDataSource source, Snapshot snapshot)
    {
        if (await snapshot.HeadersAsync(Filter(snapshot.Position)) is not [.., var last])
            return [];

        var found = await source
            .RowsAsync(
                $"select data from {StoredNames.TableOf<OpenItems>()} where id = $1",
                [last.Position],
                row => JsonSerializer.Deserialize<OpenItems>(row.GetFieldValue<byte[]>(0), StoredNames.Json)!,
                snapshot.Cancellation
            )
            .FirstOrDefaultAsync(snapshot.Cancellation);
        return found?.Items
            ?? throw new DamageException(
                $"The projections lack the open items at event {last.Position}. `tso-ledger rebuild` makes them again from the log."
            );
    }

    /// <summary>Gives the document of each event, from the log alone.</summary>
    public static async IAsyncEnumerable<OpenItems> ReplayAsync(
        IEventLog log,
        long through,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        SortedDictionary<long, OpenItem> items = [];
        await foreach (var recorded in log.ReadAsync<LedgerEvent>(Filter(through), cancellation))
            yield return Apply(items, recorded.Position, recorded.Event);
    }

    public async Task ApplyAsync(
        IDocumentOperations operations,
        IReadOnlyList<IEvent> events,
        CancellationToken cancellation
    )
    {
        SortedDictionary<long, OpenItem>? items = null;
        foreach (var recorded in events)
        {
            if (
                recorded.Data switch
                {
                    Stored<InvoiceIssued> invoice => invoice.Event,
                    Stored<PaymentMatched> match => match.Event,
                    _ => (LedgerEvent?)null,
                }
                is not { } change
            )
                continue;

            items ??= await LatestAsync(operations, cancellation);
            operations.Store(Apply(items, recorded.Version, change));
        }
    }

    private static async Task<SortedDictionary<long, OpenItem>> LatestAsync(
        IDocumentOperations operations,
        CancellationToken cancellation
    )
    {
        var latest = await operations.QueryAsync<OpenItems>("order by id desc limit 1", cancellation);
        return new(latest.SelectMany(document => document.Items).ToDictionary(item => item.Invoice));
    }

    private static OpenItems Apply(SortedDictionary<long, OpenItem> items, long position, LedgerEvent change)
    {
        IEnumerable<OpenItem> moves = change switch
        {
            InvoiceIssued invoice => [new(invoice.Number, invoice.Gross.Cents)],
            PaymentMatched match => match.Shares.Select(share => new OpenItem(share.Invoice, -share.Amount.Cents)),
            _ => [],
        };
        foreach (var move in moves)
        {
            items[move.Invoice] = move with
            {
                Cents = move.Cents + (items.GetValueOrDefault(move.Invoice)?.Cents ?? 0),
            };
            if (items[move.Invoice].Cents == 0)
                items.Remove(move.Invoice);
        }

        return new(position, [.. items.Values]);
    }
}
