using System.Text.RegularExpressions;
using Ledger.Domain.Inputs;
using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Tables;

/// <summary>Registers the areas, each with its TSO. An area without a TSO has only prices.</summary>
internal sealed partial class AreasTable()
    : FactTable(
        FactTables.Areas,
        required: [new("area", "FR"), new("tso", "RTE")],
        optional: [new("eic"), new("zone"), new("country"), new("block"), new("synchronous_area"), .. Validity]
    )
{
    public override bool DefinesNames => true;

    protected override FactLine Read(Sheet row)
    {
        var (area, tso) = (CodeOf(row["area"]), row["tso"]);
        var cells = tso.IsVoid
            ? null
            : Cells.Of(("area", area), ("tso", tso.OptionalText(cell => cell.NewParty().Code)));
        return Keeping(
            new(area, row.Validity(), cells),
            new KeptColumn(row["eic"], cell => cell.EicCode()),
            new KeptColumn(row["zone"], CodeOf),
            new KeptColumn(row["country"], cell => cell.Name()),
            new KeptColumn(row["block"], cell => cell.Name()),
            new KeptColumn(row["synchronous_area"], cell => cell.Name())
        );

        string CodeOf(Cell cell) =>
            row.Intake.Names.FindArea(cell.Code())?.Code
            ?? (
                cell.Code().ToUpperInvariant() is var code && AreaCode().IsMatch(code)
                    ? code
                    : throw cell.Fault(new UnreadableValue(Excerpt.From(code), ExpectedValue.NewAreaCode))
            );
    }

    [GeneratedRegex(@"^[\p{L}0-9][\p{L}0-9_.() -]{0,39}$")]
    private static partial Regex AreaCode();
}
