using Ledger.Domain.Inputs;
using Ledger.Formats.Collecting;
using Ledger.Formats.Sheets;

namespace Ledger.Formats.Tables;

/// <summary>Says when each step of an allocation was published.</summary>
internal sealed class PublicationsTable()
    : FactTable(
        FactTables.Publications,
        required: [new("day", "2025-06-02"), new("step", "results"), new("published_at", "2025-06-01T07:00:00Z")],
        optional: [new("application")]
    )
{
    protected override FactLine? Read(Sheet row)
    {
        var (day, step, application) = (
            new MarketDay(row["day"].MarketDate()),
            row["step"].OneOf(Publication.Steps),
            row["application"].OptionalText(cell => cell.Name())
        );
        var id = $"{day} {step} {application}".TrimEnd();
        return Line(row["published_at"], id, DayRange.All, () =>
            Cells.Of(
                ("id", id),
                ("step", step),
                ("application", application),
                ("start", day.At(0).Iso()),
                ("end", day.At(day.Seconds).Iso()),
                ("published_at", row["published_at"].Instant().Iso())
            )
        );
    }
}
