using System.IO.Compression;
using System.Xml;
using ExcelDataReader.Exceptions;
using Ledger.Formats.Faults;
using Ledger.Formats.Files;

namespace Ledger.Formats.Grids;

/// <summary>Opens a workbook of any format that is read.</summary>
internal static class Workbooks
{
    /// <returns>Null if the document is no workbook.</returns>
    public static (GridKind Kind, List<WorkbookSheet> Sheets)? Open(Document document) =>
        document.FirstBytes(4) switch
        {
            [(byte)'P', (byte)'K', 3, 4] => (GridKind.Workbook, Guarded(() => Zipped(document))),
            [0xD0, 0xCF, 0x11, 0xE0] => (GridKind.OldWorkbook, Guarded(() => XlsWorkbook.Sheets(document))),
            _ => null,
        };

    /// <summary>Turns whatever a damaged workbook causes into a fault of the file.</summary>
    public static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault)
            when (fault is not (FaultException or OutOfMemoryException or OperationCanceledException or IOException))
        {
            throw new FaultException(
                fault switch
                {
                    InvalidPasswordException => new UnreadableFile(FileDefect.WorkbookWithPassword),
                    XmlException or ExcelReaderException => new UnreadableFile(
                        FileDefect.DamagedWorkbook,
                        Excerpt.From(fault.Message.TrimEnd('.'), 200)
                    ),
                    _ => new UnreadableFile(FileDefect.DamagedWorkbook),
                }
            );
        }
    }

    private static List<WorkbookSheet> Zipped(Document document)
    {
        using var zip = new ZipArchive(document.Open());
        var sheets = zip.GetEntry(OdsWorkbook.Content) is null
            ? XlsxWorkbook.Sheets(document, zip)
            : OdsWorkbook.Sheets(document);
        return sheets.Count > 0 ? sheets : throw new FaultException(new UnreadableFile(FileDefect.NotAWorkbook));
    }
}
