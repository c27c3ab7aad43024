using System.Text;
using Ledger.Formats.Files;
using Ledger.Formats.Importing;

namespace Ledger.Formats.Tables;

/// <summary>Delimited text that holds a table, perhaps below some title rows.</summary>
internal sealed record CsvTable(
    Document Document,
    Encoding Encoding,
    char Separator,
    int HeaderRow,
    string[] Header,
    Table Table
) : IReadable
{
    public string Format => Table.Name;

    public bool DefinesNames => Table.DefinesNames;

    /// <param name="start">The first part of the document's text.</param>
    public static CsvTable Recognise(Document document, Encoding encoding, string start, Table? only)
    {
        var candidates = (
            from line in start
                .Split(["\r\n", "\n", "\r"], StringSplitOptions.None)
                .Take(TableCatalog.MostTitleRows + 1)
                .Index()
            from separator in ",;\t|"
            where line.Item.Contains(separator)
            select (Row: line.Index + 1, Separator: separator, Header: CsvRows.Split(line.Item, separator))
        ).ToList();
        var (found, table) = TableCatalog.Recognise(
            candidates.ConvertAll(candidate => (candidate.Row, candidate.Header)),
            only
        );
        return new(
            document,
            encoding,
            candidates[found].Separator,
            candidates[found].Row,
            candidates[found].Header,
            table
        );
    }

    public long Read(Intake intake)
    {
        if (Encoding.IsSingleByte && intake.Options.Encoding is null)
            intake.Remarks.Notice($"{Document}: read as Windows-1252, since it is not UTF-8. --encoding names another");
        // Where cells are parted by semicolons, the comma is often the decimal mark, and 1.234 may be a thousand.
        var usual = Separator == ';' && !Table.IsPublished ? (DecimalMark?)null : DecimalMark.Point;
        return Sheet.Read(
            Table,
            Header,
            HeaderRow,
            () => new CsvRows(TextDecoding.Open(Document, Encoding), Separator, HeaderRow),
            usual,
            intake
        );
    }
}
