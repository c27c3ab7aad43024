using System.Text;
using System.Xml;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using Ledger.Formats.Files;
using Ledger.Formats.Importing;

namespace Ledger.Formats.Tables;

/// <summary>A sheet of an XLSX or XLS workbook that holds a table.</summary>
/// <param name="IsUtc">Whether a title row says that its times are UTC, as those of our own workbooks do.</param>
internal sealed record Workbook(Document Document, int Index, int HeaderRow, string[] Header, Table Table, bool IsUtc)
    : IReadable
{
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public string Format => Table.Name;

    public bool DefinesNames => Table.DefinesNames;

    /// <summary>A sheet that is hidden, or is nothing like a table, is passed over. One that nearly is a table is a fault.</summary>
    public static List<IReadable> Tables(Document document, Remarks remarks, Table? only)
    {
        List<IReadable> tables = [];
        using var rows = new SheetRows(document, 0, 0, isUtc: false);
        for (var index = 0; index == 0 || rows.NextSheet(); index++)
        {
            var sheet = document.Inside(rows.Name, document.Open);
            List<(int Row, string[] Cells)> top = [];
            while (rows.Number <= TableCatalog.MostTitleRows && rows.MoveNext())
                top.Add((rows.Number, [.. Enumerable.Range(0, rows.Count).Select(cell => rows[cell].ToString())]));
            if (top.TrueForAll(row => row.Cells.All(cell => cell == "")))
                continue;
            if (rows.IsHidden || !TableCatalog.Resembles(top, only))
            {
                remarks.Notice(
                    $"{sheet}: passed over, since the sheet {(rows.IsHidden ? "is hidden" : "has no header of a known table")}"
                );
                continue;
            }
            remarks.Guard(sheet, () =>
            {
                var (found, table) = TableCatalog.Recognise(top, only);
                tables.Add(
                    new Workbook(
                        sheet,
                        index,
                        top[found].Row,
                        top[found].Cells,
                        table,
                        top[..found]
                            .Exists(row =>
                                row.Cells is [var title, ..]
                                && title.EndsWith(Reports.XlsxReport.UtcNote, StringComparison.Ordinal)
                            )
                    )
                );
            });
        }
        return tables;
    }

    public long Read(Intake intake) =>
        Sheet.Read(Table, Header, HeaderRow, () => new SheetRows(Document, Index, HeaderRow, IsUtc), null, intake);

    /// <summary>The cells of a sheet as text that has only one reading.</summary>
    private sealed class SheetRows : IRows
    {
        private readonly Stream _stream;
        private readonly IExcelDataReader _reader;
        private readonly bool _isUtc;
        private string[] _cells = [];

        public SheetRows(Document document, int sheet, int rowsAbove, bool isUtc)
        {
            (_stream, _isUtc) = (document.Open(), isUtc);
            _reader = Guarded(() => ExcelReaderFactory.CreateReader(_stream));
            if (_reader.ResultsCount == 0)
                throw new FaultException("this is an Office document, but not a workbook");
            for (var index = 0; index < sheet; index++)
                NextSheet();
            while (Number < rowsAbove && MoveNext()) { }
        }

        public string Name => _reader.Name;

        public bool IsHidden => _reader.VisibleState is not (null or "visible");

        public int Number { get; private set; }

        public int Count => _cells.Length;

        public long BytesRead => _stream.Length * Number / Math.Max(_reader.RowCount, 1);

        public ReadOnlySpan<char> this[int index] => _cells[index].AsSpan().Trim();

        public bool NextSheet()
        {
            Number = 0;
            return Guarded(_reader.NextResult);
        }

        public bool MoveNext() =>
            Guarded(() =>
            {
                if (!_reader.Read())
                    return false;
                (Number, _cells) = (Number + 1, [.. Enumerable.Range(0, _reader.FieldCount).Select(TextOf)]);
                return true;
            });

        public void Dispose()
        {
            _reader.Dispose();
            _stream.Dispose();
        }

        private static T Guarded<T>(Func<T> read)
        {
            try
            {
                return read();
            }
            catch (Exception fault)
                when (fault is not (FaultException or OutOfMemoryException or OperationCanceledException))
            {
                throw new FaultException(
                    fault is InvalidPasswordException
                        ? "the workbook has a password"
                        : $"this is not a workbook that can be read{(fault is XmlException or ExcelReaderException ? $": {fault.Message.TrimEnd('.')}" : "")}"
                );
            }
        }

#pragma warning disable RS0030 // A workbook's cells are binary numbers and BCL times. They become exact here.
        private string TextOf(int column) =>
            _reader.GetValue(column) switch
            {
                double number when Math.Abs(number) < 1e15 => Unmarked((decimal)number),
                DateTime time => TextOf(LocalDateTime.FromDateTime(time), _reader.GetNumberFormatString(column)),
                var other => $"{other}",
            };
#pragma warning restore RS0030

        // A serial date is seldom exact, so it is rounded to what its format shows.
        private string TextOf(LocalDateTime time, string? format) =>
            (
                format?.Contains("s.0") == true
                    ? time.ToString("uuuu-MM-dd HH:mm:ss.fff", null)
                    : time.PlusMilliseconds(500).ToString("uuuu-MM-dd HH:mm:ss", null)
            ) + (_isUtc ? "Z" : "");

        /// <summary><c>1234e-3</c>, which is the same whatever decimal mark the sheet's text cells have.</summary>
        private static string Unmarked(decimal number) =>
            $"{number}".Split('.') is [var whole, var decimals]
                ? $"{decimal.Parse(whole + decimals)}e-{decimals.Length}"
                : $"{number}";
    }
}
