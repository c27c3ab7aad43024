using Ledger.Domain.Inputs;
using Ledger.Formats.Collecting;
using Ledger.Formats.Sheets;

namespace Ledger.Formats.Tables;

/// <summary>Registers the EICs and names of parties.</summary>
internal sealed class PartiesTable()
    : FactTable(
        FactTables.Parties,
        required: [new("party", "RTE"), new("eic", "10XFR-RTE------Q")],
        optional: [new("name", IsFreeText: true)]
    )
{
    public override bool DefinesNames => true;

    protected override FactLine Read(Sheet row)
    {
        var party = row["party"].NewParty().Code;
        return Keeping(
            new(party, DayRange.All, Cells.Of(("party", party))),
            new KeptColumn(row["eic"], cell => cell.EicCode()),
            new KeptColumn(row["name"], cell => cell.Code())
        );
    }
}
