using System.Text;

namespace Ledger.Formats.Reports;

/// <summary>An answer that is a file in a format of its own, such as a pack or a checkpoint.</summary>
/// <param name="Write">It may be called once. There is none where a check failed, so that the file cannot be made.</param>
public sealed record FileAnswer(LogPoint AsOf, Func<Stream, Task>? Write) : Answer(AsOf)
{
    /// <summary>The file's own name, if it has one.</summary>
    public string? Name { get; init; }

    /// <summary>What <see cref="Write"/> reads from. Whoever gets the answer disposes of it.</summary>
    public IDisposable? Resource { get; init; }

    public static FileAnswer OfText(LogPoint asOf, string text) =>
        new(asOf, stream => stream.WriteAsync(Encoding.UTF8.GetBytes(text)).AsTask());
}

/// <summary>The media types of the files that the ledger gives.</summary>
public static class FileTypes
{
    public const string Bytes = "application/octet-stream";
    public const string Pdf = "application/pdf";
    public const string Text = "text/plain";
    public const string Xml = "application/xml";
    public const string Zip = "application/zip";
}
