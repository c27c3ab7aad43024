using Ledger.Domain.Inputs;
using Ledger.Evidence.Log;
using Ledger.Formats.Values;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Auditing;

/// <summary>Tells which events concern a party, an area, or both. A party's areas concern it.</summary>
internal sealed class EventRelevance
{
    private static readonly string[] AreaColumns = ["area", "area_a", "area_b", "from", "to"];
    private static readonly string[] PartyColumns = ["party", "tso", "requested_by", "paid_by"];

    private readonly Snapshot _snapshot;
    private readonly ReportQuery _query;
    private readonly Area? _area;
    private readonly List<Cells> _areas;
    private List<Recorded<LedgerEvent>>? _invoices;

    /// <exception cref="RefusedException">There is no such area.</exception>
    public EventRelevance(Snapshot snapshot, ReportQuery query, string? area)
    {
        (_snapshot, _query) = (snapshot, query);
        _areas = [.. snapshot.Reference.Ever(FactTables.Areas)];
        _area = area is null ? null : TypedValues.Area(area, snapshot.Reference);
    }

    public async ValueTask<bool> TouchesAsync(Recorded<LedgerEvent> recorded) =>
        recorded.Event switch
        {
            SeriesRecorded { Key: var key } => Fits(
                [key.Area?.Code, key.Route?.From.Code, key.Route?.To.Code],
                [key.Party?.Code]
            ),
            FactsRecorded facts => facts
                .Facts.SelectMany(fact => fact.Over([]))
                .Any(row => Fits(AreaColumns.Select(row.Find), PartyColumns.Select(row.Find))),
            ImportRecorded or WarningsRecorded => await AssertsAsync(recorded.Header.CommitEnd),
            ImportWithdrawn withdrawal => await AssertsAsync(withdrawal.Through),
            DaySettled run => run
                .Entries.Value.SelectMany(entry => entry.Postings, (_, posting) => posting.Account)
                .Any(account =>
                    _query.Concerns(account.Party)
                    && (
                        _area is null
                        || account.Area == _area
                        || account.Route?.From == _area
                        || account.Route?.To == _area
                    )
                ),
            StatementDrafted statement => _query.Concerns(statement.Party)
                && (_area is not { } area || PartiesOf(area.Code).Contains(statement.Party.Code)),
            StatementDescribed described => await StatementAsync(described.Number),
            StatementApproved approved => await StatementAsync(approved.Number),
            StatementRejected rejected => await StatementAsync(rejected.Number),
            DisputeRaised raised => await StatementAsync(raised.Statement),
            IDisputeStep step => await TouchesAsync(await _snapshot.ReadAsync<LedgerEvent>(step.Dispute)),
            ReconciliationKept kept => kept.Parties.Any(party =>
                _query.Concerns(party) && (_area is not { } area || PartiesOf(area.Code).Contains(party.Code))
            ),
            InvoiceIssued invoice => await StatementAsync(invoice.Statement),
            PaymentOrdered order => await InvoicesAsync(order.Transfers.SelectMany(transfer => transfer.Shares)),
            PaymentMatched match => await InvoicesAsync(match.Shares),
            PeriodClosed => true,
            ChangeRequested request => request.Effect.Changes.Any(total =>
                _query.Concerns(total.Party)
                && (_area is not { } area || PartiesOf(area.Code).Contains(total.Party.Code))
            ),
            RequestApproved approved => await TouchesAsync(await _snapshot.ReadAsync<LedgerEvent>(approved.Request)),
            RequestRejected rejected => await TouchesAsync(await _snapshot.ReadAsync<LedgerEvent>(rejected.Request)),
            _ => false,
        };

    private ValueTask<bool> AssertsAsync(long commit) =>
        AnyAsync(_snapshot.DayInputs with { Commits = [commit], EveryDay = null, Days = _query.Period });

    private ValueTask<bool> StatementAsync(long number) =>
        AnyAsync(_snapshot.Everything with { Subjects = [Subjects.Statement(number)] });

    private async ValueTask<bool> InvoicesAsync(IEnumerable<InvoiceShare> shares)
    {
        _invoices ??= await _snapshot.ReadAsync<LedgerEvent>(_snapshot.Everything.Of<InvoiceIssued>());
        return await shares
            .ToAsyncEnumerable()
            .AnyAsync((share, _) => TouchesAsync(_invoices[(int)share.Invoice - 1]), _snapshot.Cancellation);
    }

    private ValueTask<bool> AnyAsync(EventFilter filter) =>
        _snapshot
            .Log.ReadAsync<LedgerEvent>(filter, _snapshot.Cancellation)
            .AnyAsync((recorded, _) => TouchesAsync(recorded), _snapshot.Cancellation);

    private bool Fits(IEnumerable<string?> areas, IEnumerable<string?> parties)
    {
        List<string> named = [.. areas.OfType<string>()];
        return (_area is not { } area || named.Contains(area.Code))
            && (_query.Party is not { } party || parties.Concat(named.SelectMany(PartiesOf)).Contains(party.Code));
    }

    /// <summary>The TSOs of an area, and of the areas that take their prices from it.</summary>
    private IEnumerable<string?> PartiesOf(string area) =>
        _areas.Where(row => row["area"] == area || row.Find("zone") == area).Select(row => row.Find("tso"));
}
