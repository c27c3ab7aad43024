using Ledger.Domain.Inputs;
using Ledger.Formats.Collecting;
using Ledger.Formats.Sheets;

namespace Ledger.Formats.Tables;

/// <summary>Gives each member's vote on a decision.</summary>
internal sealed class VotesTable()
    : FactTable(
        FactTables.Votes,
        required:
        [
            new("decision", "EXAMPLE-1", IsFreeText: true),
            new("date", "2025-06-02"),
            new("tso", "RTE"),
            new("vote", "yes"),
        ],
        optional: [new("region", IsFreeText: true)]
    )
{
    protected override FactLine? Read(Sheet row)
    {
        var (decision, tso) = (row["decision"].Code(), row["tso"].Party().Code);
        var line = Line(row["vote"], $"{tso} on {decision}", DayRange.All, () =>
            Cells.Of(
                ("decision", decision),
                ("date", row["date"].MarketDate().Iso()),
                ("tso", tso),
                ("vote", row["vote"].OneOf("yes", "no", "abstain"))
            )
        );
        return WithOptional(line, new OptionalColumn(row["region"], cell => cell.Name()));
    }
}
