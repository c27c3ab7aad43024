using System.Text;
using Ledger.Formats.Collecting;
using Ledger.Formats.Files;
using Ledger.Formats.Values;

namespace Ledger.Formats.Sheets;

/// <summary>Delimited text that holds a table, perhaps below some title rows.</summary>
internal sealed record CsvTable(Document Document, Encoding Encoding, char Separator, HeaderRow Header, Table Table)
    : IReadable
{
    public string Format => Table.Name;

    public bool DefinesNames => Table.DefinesNames;

    /// <param name="start">The first part of the document's text.</param>
    public static CsvTable Recognise(Document document, Encoding encoding, string start, IExpectedTables expected)
    {
        var candidates = (
            from line in start
                .Split(["\r\n", "\n", "\r"], StringSplitOptions.None)
                .Take(HeaderSearch.MostTitleRows + 1)
                .Index()
            from separator in ",;\t|"
            where line.Item.Contains(separator)
            select new Candidate(separator, new(line.Index + 1, CsvRows.Split(line.Item, separator)))
        ).ToList();
        var found = HeaderSearch.Find(candidates.ConvertAll(candidate => candidate.Header), expected);
        var chosen = candidates[found.Index];
        return new(document, encoding, chosen.Separator, chosen.Header, found.Table);
    }

    public long Read(Intake intake)
    {
        if (Encoding.IsSingleByte && intake.Options.Encoding is null)
            intake.Notice(new EncodingAssumed());

        // Where semicolons separate the cells, the comma is often the decimal mark, and 1.234 may be a thousand.
        var usual = Separator == ';' && !Table.IsPublished ? (DecimalMark?)null : DecimalMark.Point;
        return Sheet.Read(
            Table,
            Header,
            () => new CsvRows(TextDecoding.Open(Document, Encoding), Separator, Header.Number),
            usual,
            intake
        );
    }

    /// <summary>A line as one of the separators would split it.</summary>
    private sealed record Candidate(char Separator, HeaderRow Header);
}
