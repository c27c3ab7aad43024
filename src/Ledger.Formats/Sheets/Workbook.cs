using System.Text;
using System.Xml;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Files;
using Ledger.Formats.Reports;

namespace Ledger.Formats.Sheets;

/// <summary>A sheet of an XLSX or XLS workbook that holds a table.</summary>
/// <param name="IsUtc">Whether a title row says that its times are UTC, as those of our own workbooks do.</param>
internal sealed record Workbook(Document Document, int Index, HeaderRow Header, Table Table, bool IsUtc) : IReadable
{
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public string Format => Table.Name;

    public bool DefinesNames => Table.DefinesNames;

    /// <summary>
    /// A sheet that is hidden, or is nothing like a table, is passed over. One that nearly is a table is a fault.
    /// </summary>
    public static List<IReadable> Tables(Document document, Remarks remarks, IExpectedTables expected)
    {
        List<IReadable> tables = [];
        using var rows = new SheetRows(document, 0, 0, isUtc: false);
        for (var index = 0; index == 0 || rows.NextSheet(); index++)
        {
            var sheet = document.Inside(rows.Name, document.Open);
            List<HeaderRow> top = [];
            while (rows.Number <= HeaderSearch.MostTitleRows && rows.MoveNext())
                top.Add(new(rows.Number, [.. Enumerable.Range(0, rows.Count).Select(cell => rows[cell].ToString())]));
            if (top.TrueForAll(row => row.Headings.All(cell => cell == "")))
                continue;
            if (rows.IsHidden || !HeaderSearch.Resembles(top, expected))
            {
                remarks.Notice(sheet.Name, new SheetPassedOver(rows.IsHidden));
                continue;
            }
            remarks.Guard(sheet.Name, () =>
            {
                var found = HeaderSearch.Find(top, expected);
                tables.Add(
                    new Workbook(sheet, index, top[found.Index], found.Table, top[..found.Index].Exists(SaysUtc))
                );
            });
        }
        return tables;

        static bool SaysUtc(HeaderRow row) =>
            row.Headings is [var title, ..] && title.EndsWith(XlsxReport.UtcNote, StringComparison.Ordinal);
    }

    public long Read(Intake intake) =>
        Sheet.Read(Table, Header, () => new SheetRows(Document, Index, Header.Number, IsUtc), null, intake);

    /// <summary>Gives the cells of a sheet as text that has only one reading.</summary>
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
                throw new FaultException(new UnreadableFile(FileDefect.NotAWorkbook));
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
                    fault switch
                    {
                        InvalidPasswordException => new UnreadableFile(FileDefect.WorkbookWithPassword),
                        XmlException or ExcelReaderException => new UnreadableFile(
                            FileDefect.DamagedWorkbook,
                            fault.Message.TrimEnd('.')
                        ),
                        _ => new UnreadableFile(FileDefect.DamagedWorkbook),
                    }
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

        /// <summary>
        /// Writes a number as <c>1234e-3</c>, which is the same whatever decimal mark the sheet's text cells have.
        /// </summary>
        private static string Unmarked(decimal number) =>
            $"{number}".Split('.') is [var whole, var decimals]
                ? $"{decimal.Parse(whole + decimals)}e-{decimals.Length}"
                : $"{number}";
    }
}
