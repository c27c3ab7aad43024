namespace Ledger.Evidence.Log;

/// <summary>Names the kept files that an event's values came from.</summary>
public static class EventSources
{
    public static IEnumerable<Digest> Of(LedgerEvent recorded) =>
        recorded switch
        {
            SeriesRecorded block => [block.Source.Sha256],
            FactsRecorded facts => facts.Facts.SelectMany(fact => fact.Rows, (_, row) => row.Source.Sha256),
            _ => [],
        };
}
