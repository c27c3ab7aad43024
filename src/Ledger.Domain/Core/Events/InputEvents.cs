namespace Ledger.Domain.Core.Events;

/// <summary>A file that is kept, byte for byte, under its hash.</summary>
public sealed record SourceFile(Digest Sha256, string Name, long Bytes);

/// <summary>Opens the commit of an import. The rest of that commit is what the import asserts.</summary>
/// <param name="Added">This many values had no predecessor.</param>
/// <param name="Changed">This many values replace or erase a different one.</param>
/// <param name="Repeated">This many values were in force already.</param>
public sealed record ImportRecorded(
    string? Reason,
    IReadOnlyList<SourceFile> Files,
    long Added,
    long Changed,
    long Repeated
) : LedgerEvent
{
    public IReadOnlyList<DocumentVersion> Documents { get; init; } = [];
}

/// <summary>One revision of an ENTSO-E document. Its sender and mRID name the document.</summary>
/// <param name="Status">It is the code of its <c>docStatus</c>.</param>
public sealed record DocumentVersion(string Sender, string Mrid, int Revision, string? Type, string? Status)
{
    public string Name => $"{Sender}/{Mrid}";

    public override string ToString() =>
        $"revision {Revision} of document {Mrid}{Status switch { null => "", "A01" => ", intermediate", "A02" => ", final", _ => $", status {Status}" }}";
}

/// <summary>A block: what one source says about one series on one day.</summary>
public sealed record SeriesRecorded(SeriesKey Key, MarketDay Day, Source Source, SourcedSteps Steps) : LedgerEvent
{
    public Series Values => Steps.Values;
}

/// <summary>
/// A block's values, and the source's row for each. Stored ones are unpacked only as far as they are asked for.
/// </summary>
public abstract class SourcedSteps
{
    public abstract Series Values { get; }

    public abstract int[] Rows { get; }

    public static SourcedSteps Of(Series values, int[] rows) => new Unpacked(values, rows);

    /// <summary>Gets the same values, with equal neighbours merged where that comes cheaply.</summary>
    public virtual Series Merged => Values;

    /// <summary>Gives the values inside an interval, merged in the same way.</summary>
    public virtual Series During(DayInterval interval) => Values.Clip(interval);

    private sealed class Unpacked(Series values, int[] rows) : SourcedSteps
    {
        public override Series Values => values;

        public override int[] Rows => rows;
    }
}

/// <summary>Facts of one table that can affect the same days.</summary>
public sealed record FactsRecorded(string Table, IReadOnlyList<Fact> Facts) : LedgerEvent;

/// <summary>
/// From here on, the events from <paramref name="Import"/> to <paramref name="Through"/> do not count.
/// </summary>
public sealed record ImportWithdrawn(long Import, long Through, string Reason) : LedgerEvent
{
    public bool Covers(long position) => Import <= position && position <= Through;
}
