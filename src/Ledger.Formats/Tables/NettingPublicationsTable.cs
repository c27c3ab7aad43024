using Ledger.Domain.Inputs;
using Ledger.Formats.Collecting;
using Ledger.Formats.Sheets;

namespace Ledger.Formats.Tables;

/// <summary>Says when the netted volumes of some time were published. A row replaces the one with its start and end.</summary>
internal sealed class NettingPublicationsTable()
    : FactTable(
        FactTables.NettingPublications,
        required: [Start, End, new("volumes_published_at", "2025-06-02T10:30:00Z")],
        optional: []
    )
{
    protected override FactLine? Read(Sheet row)
    {
        var published = row["volumes_published_at"];
        if (published.IsEmpty)
            return null;
        var interval = row.Interval();
        if (!published.IsVoid && published.Instant() < interval.End)
            throw published.Fault(new PublishedBeforeItsEnd());
        var id = $"{interval.Start.Iso()}/{interval.End.Iso()}";
        return Line(published, id, DayRange.All, () =>
            Cells.Of(
                ("id", id),
                ("start", interval.Start.Iso()),
                ("end", interval.End.Iso()),
                ("published_at", published.Instant().Iso())
            )
        );
    }
}

public sealed record PublishedBeforeItsEnd : Message;
