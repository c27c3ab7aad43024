using System.Text;
using System.Text.Unicode;

namespace Ledger.Formats.Files;

/// <summary>Turns bytes into text. No reader does so by itself.</summary>
public static class TextDecoding
{
    private const int BufferBytes = 1 << 16;

    /// <summary>
    /// Follows the byte-order mark. Without one, the text is UTF-16 if it looks so, and UTF-8 if all of it is valid.
    /// Otherwise it has the encoding that was named, or Windows-1252.
    /// </summary>
    public static Encoding Detect(Document document, Encoding? named = null) =>
        document.FirstBytes(4) switch
        {
            [0xFF, 0xFE, 0, 0] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0] => Encoding.BigEndianUnicode,
            _ => IsUtf8(document) ? Encoding.UTF8 : named ?? CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
        };

    /// <exception cref="RefusedException">There is no such encoding.</exception>
    public static Encoding? Named(string? name) =>
        name is null
            ? null
            : CodePagesEncodingProvider.Instance.GetEncoding(name)
                ?? Encoding
                    .GetEncodings()
                    .FirstOrDefault(known => known.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                    ?.GetEncoding()
                ?? throw new RefusedException(new UnknownEncoding(name));

    public static StreamReader Open(Document document, Encoding encoding) =>
        new(document.Open(), encoding, detectEncodingFromByteOrderMarks: true, BufferBytes);

    private static bool IsUtf8(Document document)
    {
        using var stream = document.Open();
        var buffer = new byte[BufferBytes];
        for (var carried = 0; ; )
        {
            var length =
                carried
                + stream.ReadAtLeast(buffer.AsSpan(carried), buffer.Length - carried, throwOnEndOfStream: false);
            if (length < buffer.Length)
                return Utf8.IsValid(buffer.AsSpan(0, length));

            // The last character may go on in the next buffer, so it is carried over.
            for (carried = 1; carried < 4 && (buffer[^carried] & 0xC0) == 0x80; )
                carried++;
            if (!Utf8.IsValid(buffer.AsSpan(..^carried)))
                return false;
            buffer.AsSpan(^carried..).CopyTo(buffer);
        }
    }
}
