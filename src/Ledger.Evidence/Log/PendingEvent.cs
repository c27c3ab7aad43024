using Ledger.Domain.Inputs;
using Ledger.Evidence.EventFormats;
using Ledger.Evidence.KeptBytes;

namespace Ledger.Evidence.Log;

/// <summary>An event that is ready to be recorded, but has no position yet.</summary>
/// <param name="Days">The days that it can affect.</param>
public sealed record PendingEvent(string Type, DayRange? Days, Func<byte[]> Payload, IReadOnlyList<string> Subjects)
{
    public static PendingEvent Of<T>(T recorded, DayRange? days)
        where T : LedgerEvent =>
        new(
            EventFormat.Of<T>().Type,
            days,
            () => EventFormat.Of<T>().Encode(recorded),
            Evidence.Log.Subjects.Of(recorded)
        );

    /// <summary>An event whose payload is waiting in a spill.</summary>
    public static PendingEvent Of<T>(Spill spill, Slot payload, LocalDate day)
        where T : LedgerEvent => new(EventFormat.Of<T>().Type, DayRange.Of(day), () => spill.Read(payload), []);

    public RawEvent At(long position, long commitEnd, Actor actor, Instant time)
    {
        var payload = Payload();
        return new(new(position, commitEnd, Type, actor, time, Days, Digest.Of(payload)), payload, Subjects);
    }
}

/// <summary>An event as it is stored.</summary>
public sealed record RawEvent(Header Header, byte[] Payload, IReadOnlyList<string> Subjects);

/// <summary>Names under which events can be looked up, whatever their days. They follow from the events alone.</summary>
public static class Subjects
{
    public static string File(Digest sha256) => $"file:{sha256}";

    public static string Thing(Fact fact) => Thing(fact.Table, fact.Key);

    public static string Thing(string table, string key) => $"{table}:{key}";

    public static string Document(DocumentVersion version) => $"document:{version.Name}";

    public static string Statement(long number) => $"statement:{number}";

    public static IReadOnlyList<string> Of(LedgerEvent recorded) =>
        recorded switch
        {
            ImportRecorded import =>
            [
                .. import.Files.Select(file => File(file.Sha256)).Concat(import.Documents.Select(Document)).Distinct(),
            ],
            FactsRecorded facts when FactTables.Timed.Contains(facts.Table) =>
            [
                .. facts.Facts.Select(Thing).Distinct(),
            ],
            StatementDrafted statement => [Statement(statement.Number)],
            _ => [],
        };
}
