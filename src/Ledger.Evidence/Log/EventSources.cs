namespace Ledger.Evidence.Log;

/// <summary>Names the kept files that an event's values came from, or that it adds to a case.</summary>
public static class EventSources
{
    public static IEnumerable<Digest> Of(LedgerEvent recorded) =>
        recorded switch
        {
            SeriesRecorded block => [block.Source.Sha256],
            FactsRecorded facts => facts.Facts.SelectMany(fact => fact.Rows, (_, row) => row.Source.Sha256),
            DisputeAttached attached => [attached.File.Sha256],
            ReconciliationKept kept => [kept.File.Sha256],
            ChangeRequested request => request.Files.Select(file => file.Sha256),
            BankEntriesRecorded bank => [bank.Source.Sha256],
            PaymentMatched match => [match.Source.Sha256],
            _ => [],
        };
}
