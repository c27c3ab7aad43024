using Ledger.Evidence.KeptBytes;
using Ledger.Formats.Files;
using Ledger.Formats.Importing;
using Ledger.Formats.Reports;

namespace Ledger.Formats.Reconciling;

/// <summary>What someone else's figure is for. A part that their file does not give is none.</summary>
public sealed record FigureKey(
    Party Party,
    DayRange? Days,
    Instant? Start,
    Product? Product,
    Component? Component,
    Area? Area,
    Area? From,
    Area? To
);

public sealed record Figure(FigureKey Key, decimal Eur, int Row);

/// <summary>A billing agent's or counterparty's amounts, by line, day or month.</summary>
/// <param name="Columns">The columns that the file has.</param>
public sealed record Figures(
    IReadOnlySet<string> Columns,
    IReadOnlyList<Figure> Rows,
    IReadOnlyCollection<string> Notices
)
{
    /// <exception cref="RefusedException">The file has faults.</exception>
    public static Figures Read(InputFile file, FactBook reference, ReadOptions options, OperationContext context)
    {
        using var spill = new Spill();
        var (remarks, table) = (new Remarks(), new FiguresTable());
        file = file.Seekable(spill);
        var whole = new Document(file, new(() => file.Keep(spill, context.Cancellation)), null, file.Open);
        remarks.Guard(whole, () =>
        {
            foreach (var document in new Archives(spill).Unpack(whole))
                remarks.Guard(document, () =>
                {
                    foreach (var readable in Recognition.Of(document, options, remarks, table))
                        remarks.Guard(readable.Document, () =>
                            readable.Read(
                                new(
                                    readable.Document,
                                    new(reference),
                                    new(readable.Document, spill, remarks),
                                    new(remarks),
                                    remarks,
                                    options,
                                    _ => { }
                                )
                            )
                        );
                });
        });
        remarks.RefuseOnFaults("Nothing was compared");
        return table.Rows.Count > 0
            ? new(table.Present, table.Rows, remarks.Notices)
            : throw new RefusedException($"{file.Name} has no figures to compare.", remarks.Notices);
    }
}
