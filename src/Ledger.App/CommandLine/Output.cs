using System.Text;
using Ledger.App.Messages;
using Ledger.App.Wording;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.App.CommandLine;

/// <summary>Where results go: standard output, or a file that appears only once it is whole.</summary>
public sealed class Output
{
    /// <summary>A file with one of these endings would be opened as something that a table of text is not.</summary>
    private static readonly string[] EndingsOfFormats =
        "parquet xls xlsm xlsb xltx ods fods odt numbers doc docx rtf ppt pptx htm xhtml tsv jsonl ndjson yaml yml toml feather arrow avro orc sqlite db dbf mdb accdb zip gz bz2 xz zst 7z tar png jpg jpeg gif svg ps".Split(
            ' '
        );

    private readonly Stream _standard;
    private readonly CsvDialect _dialect;
    private readonly bool _isAskedFor;
    private readonly bool _isFormatNamed;
    private readonly bool _isOnScreen;

    /// <exception cref="RefusedException">The result cannot be written there. That is found before anything is recorded.</exception>
    public Output(Terminal terminal, Arguments given)
    {
        (_standard, _dialect, Format) = (
            terminal.Output,
            CsvDialect.Of(given.Get(CommonOptions.Locale)),
            FormatOf(given)
        );
        _isAskedFor = given.Has(CommonOptions.Out);
        _isFormatNamed = given.Has(CommonOptions.Format);
        FilePath = given.Get(CommonOptions.Out) is not "-" and var path ? path : null;
        if (
            FilePath is not null
            && (
                FilePath == ""
                || Directory.Exists(FilePath)
                || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(FilePath)))
            )
        )
            throw new RefusedException(new OutputCannotBeWritten(FilePath));
        _isOnScreen = !IsFile && terminal.ShowsOutput;
        if (Format == OutputFormat.Xlsx && _isOnScreen)
            throw new RefusedException(new WorkbookNeedsFile());
    }

    public OutputFormat Format { get; }

    public string? FilePath { get; }

    public bool IsFile => FilePath is not null;

    /// <summary>Gives the format that is named, else CSV for a locale, else what the file's ending says, else a table.</summary>
    public static OutputFormat FormatOf(Arguments given)
    {
        if (given.Get(CommonOptions.Format) is { } named)
            return named;
        if (given.Has(CommonOptions.Locale))
            return OutputFormat.Csv;
        return Enum.GetValues<OutputFormat>()
            .FirstOrDefault(known =>
                given.Get(CommonOptions.Out)?.EndsWith($".{known}", StringComparison.OrdinalIgnoreCase) == true
            );
    }

    /// <exception cref="RefusedException">The operation's result cannot be written as it is asked for.</exception>
    public void RefuseIfUnfit(Declaration declaration)
    {
        if (
            Format == OutputFormat.Xml
            && !declaration.HasXmlFile
            && declaration.FileType is not (FileTypes.Xml or FileTypes.Bytes)
        )
            throw new RefusedException(new OnlyStatementHasXml());
        if (declaration.FileType == FileTypes.Xml && Format is not (OutputFormat.Table or OutputFormat.Xml))
            throw new RefusedException(new DocumentIsNoTable());
        if (declaration.FileType == FileTypes.Zip && !_isAskedFor)
            throw new RefusedException(new ZipNeedsFile());

        var ending = Path.GetExtension(FilePath ?? "").TrimStart('.').ToLowerInvariant();
        if (Format == OutputFormat.Pdf)
            RefuseIfNoPdf(declaration, ending);
        var formats = Array.ConvertAll(Enum.GetNames<OutputFormat>(), format => format.ToLowerInvariant());
        if (declaration.FileType is null && !_isFormatNamed && EndingsOfFormats.Except(formats).Contains(ending))
            throw new RefusedException(new FormatIsNotWritten(ending, formats));
    }

    public Task WriteAsync(Report report) =>
        WriteBytesAsync(stream =>
            ReportWriter.WriteAsync(
                report,
                Reader.CommandLine.Word(report.Notices),
                Format == OutputFormat.Table ? report.UsualFormat : Format,
                stream,
                _dialect
            )
        );

    public Task WriteTextAsync(Func<TextWriter, Task> write) =>
        WriteBytesAsync(async stream =>
        {
            await using var text = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
            await write(text);
        });

    public async Task WriteBytesAsync(Func<Stream, Task> write)
    {
        if (FilePath is null)
        {
            await write(_standard);
            return;
        }

        // A device or a link is written through, since a file moved onto it would replace it. /dev/shm holds ordinary files.
        var isSpecial =
            Path.GetFullPath(FilePath).Split('/') is ["", "dev", not "shm", ..]
            || new FileInfo(FilePath).LinkTarget is not null;
        var partial = isSpecial ? FilePath : $"{FilePath}.{Guid.NewGuid():N}.partial";
        try
        {
            await using (var file = new FileStream(partial, FileMode.Create, FileAccess.Write, FileShare.ReadWrite))
                await write(file);
            if (!isSpecial)
                File.Move(partial, FilePath, overwrite: true);
        }
        finally
        {
            if (!isSpecial)
                File.Delete(partial);
        }
    }

    private void RefuseIfNoPdf(Declaration declaration, string ending)
    {
        if (declaration.ChosenByFormat != OutputFormat.Pdf)
        {
            // A file in a format of its own, such as a source, may be saved under any name.
            if (declaration.FileType is null || _isFormatNamed)
                throw new RefusedException(new ReportHasNoPdf());
        }
        else if (declaration.FileType == FileTypes.Zip && ending == "pdf")
            throw new RefusedException(new PdfsComeAsZip());
        else if (_isOnScreen)
            throw new RefusedException(new PdfNeedsFile());
    }
}
