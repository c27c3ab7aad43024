using Ledger.Evidence.EventFormats;
using Ledger.Evidence.KeptBytes;
using Ledger.Formats.Collecting;

namespace Ledger.Formats.Importing;

/// <summary>The payload of a block's event, ready in the spill.</summary>
public sealed record PreparedBlock(SeriesKey Key, int Values, int Voids, Slot Payload, BlockSummary? Summary);

public sealed record DocumentRead(
    Source Source,
    string Format,
    long Rows,
    DocumentVersion? Version,
    FileAccount Account
);

/// <summary>
/// Holds all that the files of one import assert: read, checked, packed and spilled, but not yet recorded.
/// </summary>
public sealed record Submission(
    Spill Spill,
    IReadOnlyList<KeptFile> Files,
    IReadOnlyList<DocumentRead> Documents,
    IReadOnlyList<Fact> Facts,
    IReadOnlyDictionary<LocalDate, List<PreparedBlock>> Blocks,
    IReadOnlyList<Message> Notices
)
{
    /// <summary>Gets the entries of each bank statement. They have no numbers yet.</summary>
    public IReadOnlyList<BankEntriesRecorded> BankFiles { get; init; } = [];

    public List<DocumentVersion> Versions =>
        [.. Documents.Select(document => document.Version).OfType<DocumentVersion>().Distinct()];

    /// <summary>Gets the summaries of the blocks, in order of day.</summary>
    public IEnumerable<BlockSummary> Summaries =>
        Blocks.Values.SelectMany(day => day, (_, block) => block.Summary).OfType<BlockSummary>();

    public SeriesRecorded Open(PreparedBlock block) =>
        EventFormat.Of<SeriesRecorded>().Decode(Spill.Read(block.Payload));
}
