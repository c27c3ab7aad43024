using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Tables;

/// <summary>Gives the energy that each area imports and exports by imbalance netting.</summary>
internal sealed class NettedVolumesTable()
    : OwnTable(
        "netted volumes",
        required: [new("area", "FR"), Start, End, new("import_mwh", "12.5"), new("export_mwh", "0")],
        optional: []
    )
{
    internal override Func<bool> RowReader(Sheet sheet)
    {
        var (imports, exports) = (
            Volumes(SeriesKind.NettedImport, sheet["import_mwh"]),
            Volumes(SeriesKind.NettedExport, sheet["export_mwh"])
        );
        return () => imports() | exports();

        Func<bool> Volumes(SeriesKind kind, Cell mwh)
        {
            var series = sheet.Series(["area"], () => new(kind, Area: sheet["area"].Area()));
            return () =>
                series.AddTotal(mwh, Bounds.PositiveEnergy, (micros, seconds) =>
                    Bounds.PowerOf(micros, seconds, mwh.Column)
                );
        }
    }
}
