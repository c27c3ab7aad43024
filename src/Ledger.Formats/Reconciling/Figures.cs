using Ledger.Evidence.KeptBytes;
using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Files;

namespace Ledger.Formats.Reconciling;

public sealed record Figure(FigureKey Key, decimal Eur, int Row);

/// <summary>A billing agent's or counterparty's amounts, by line, day or month.</summary>
/// <param name="Columns">The columns that the file has.</param>
public sealed record Figures(IReadOnlySet<string> Columns, IReadOnlyList<Figure> Rows, IReadOnlyList<Message> Notices)
{
    /// <exception cref="RefusedException">The file has faults.</exception>
    public static Figures Read(InputFile file, FactBook reference, ReadOptions options, OperationContext context)
    {
        using var spill = new Spill();
        var (remarks, table) = (new Remarks(), new FiguresTable());
        file = file.Seekable(spill);
        var whole = new Document(file, new(() => file.Keep(spill, context.Cancellation)), null, file.Open);
        remarks.Guard(whole.Name, () =>
        {
            foreach (var document in new Archives(spill).Unpack(whole))
                remarks.Guard(document.Name, () => ReadDocument(document));
        });

        remarks.RefuseOnFaults(new FiguresHaveFaults());
        if (table.Rows.Count == 0)
            throw new RefusedException(new NoFiguresToCompare(file.Name), remarks.ListNotices());
        return new(table.Present, table.Rows, remarks.ListNotices());

        void ReadDocument(Document document)
        {
            foreach (var readable in new FiguresRecognition(table).Recognise(document, options, remarks))
            {
                var series = new SeriesCollector(readable.Document, spill, remarks);
                var intake = new Intake(readable.Document, new(reference), series, new(remarks), remarks, options, _ =>
                { })
                {
                    Reference = reference,
                };
                remarks.Guard(readable.Document.Name, () => readable.Read(intake));
            }
        }
    }
}
