using System.Text;
using Ledger.Formats.Reports;

namespace Ledger.App.CommandLine;

/// <summary>Where results go: standard output, or a file that appears only once it is whole.</summary>
public sealed class Output
{
    private readonly Stream _standard;
    private readonly string? _path;
    private readonly CsvDialect _dialect;

    /// <exception cref="RefusedException">The file cannot be written. That is found before anything is recorded.</exception>
    public Output(Stream standard, string? path, OutputFormat? format, string? locale)
    {
        (_standard, _path, _dialect) = (standard, path == "-" ? null : path, CsvDialect.Of(locale));
        format ??= locale is null ? null : OutputFormat.Csv;
        if (
            _path is not null
            && (
                _path == ""
                || Directory.Exists(_path)
                || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(_path)))
            )
        )
            throw new RefusedException($"--out needs a file in a folder that exists, and '{_path}' is not one.");
        if (format is { } given && !Enum.IsDefined(given))
            throw new RefusedException(
                $"--format must be {Phrases.List(Enum.GetNames<OutputFormat>(), "or").ToLowerInvariant()}."
            );
        Format = format
            ?? Enum.GetValues<OutputFormat>()
                .FirstOrDefault(known => _path?.EndsWith($".{known}", StringComparison.OrdinalIgnoreCase) == true);
    }

    public OutputFormat Format { get; }

    public bool IsFile => _path is not null;

    public Task WriteAsync(Report report, OutputFormat? format = null) =>
        WriteBytesAsync(stream => ReportWriter.WriteAsync(report, format ?? Format, stream, _dialect));

    public Task WriteTextAsync(Func<TextWriter, Task> write) =>
        WriteBytesAsync(async stream =>
        {
            await using var text = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
            await write(text);
        });

    public async Task WriteBytesAsync(Func<Stream, Task> write)
    {
        if (_path is null)
        {
            await write(_standard);
            return;
        }

        // A device or a link is written through, since a file moved onto it would replace it.
        var isSpecial =
            Path.GetFullPath(_path).StartsWith("/dev/", StringComparison.Ordinal)
            || new FileInfo(_path).LinkTarget is not null;
        var partial = isSpecial ? _path : $"{_path}.{Guid.NewGuid():N}.partial";
        try
        {
            await using (var file = new FileStream(partial, FileMode.Create, FileAccess.Write, FileShare.ReadWrite))
                await write(file);
            if (!isSpecial)
                File.Move(partial, _path, overwrite: true);
        }
        finally
        {
            if (!isSpecial)
                File.Delete(partial);
        }
    }
}
