using Ledger.Domain.Inputs;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Tables;

/// <summary>Gives the curtailments of firm capacity, and who bears their cost.</summary>
internal sealed class CurtailmentsTable()
    : TimedTable(
        FactTables.Curtailments,
        valueColumn: "curtailed_mw",
        required:
        [
            new("id", "EXAMPLE-1", IsFreeText: true),
            new("from", "FR"),
            new("to", "BE"),
            Start,
            End,
            new("curtailed_mw", "100"),
            new("capacity_mw", "600"),
            new("requested_by", "RTE"),
        ],
        optional: [new("firmness_cost_eur"), new("paid_by"), new("borne_by")]
    )
{
    protected override Cells ReadCells(Sheet row)
    {
        var cost = row["firmness_cost_eur"].OptionalText(cell => cell.Number(Bounds.Payment));
        if (
            row["capacity_mw"].Micros(Bounds.PositivePower)
            < Math.Max(row["curtailed_mw"].Micros(Bounds.PositivePower), 1)
        )
            throw row["capacity_mw"].Fault(new FirmCapacityTooSmall());
        return WithInterval(RouteCells(row), row)
            .With("curtailed_mw", row["curtailed_mw"].Number(Bounds.PositivePower))
            .With("capacity_mw", row["capacity_mw"].Number(Bounds.PositivePower))
            .With("requested_by", row["requested_by"].Party().Code)
            .With("firmness_cost_eur", cost)
            .With("paid_by", cost is null ? null : row["paid_by"].Party().Code)
            .With("borne_by", row["borne_by"].OptionalText(cell => SharesIn(cell, row.Intake.Names)));
    }

    private static string SharesIn(Cell cell, Names names)
    {
        var shares = cell.Text()
            .Split([' ', ';', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Select(item =>
                item.Split('=') is [{ Length: > 0 } party, var share]
                    ? new BorneShare(names.PartyNamed(party, cell.Column), cell.Share(share))
                    : throw cell.Fault(new UnreadableShares())
            )
            .ToList();
        return shares.Sum(share => share.Share) == 1
            ? string.Join(';', shares.OrderBy(share => share.Party).Select(share => $"{share.Party}={share.Share}"))
            : throw cell.Fault(new SharesNotWhole());
    }

    private sealed record BorneShare(Party Party, Fraction Share);
}
