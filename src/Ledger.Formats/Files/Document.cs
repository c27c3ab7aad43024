using Ledger.Evidence.KeptBytes;

namespace Ledger.Formats.Files;

/// <summary>One thing to read: a file, or a member of an archive.</summary>
public sealed class Document(InputFile file, Lazy<KeptFile> kept, string? member, Func<Stream> open)
{
    public InputFile File => file;

    public string? Member => member;

    /// <summary>Messages call the document by this name.</summary>
    public string Name => member is null ? file.Name : $"{file.Name}:{member}";

    /// <summary>Waits for the file's hash, which is computed beside the reading.</summary>
    public Source Source => new(kept.Value.File.Sha256, file.Name, member);

    public long Length
    {
        get
        {
            using var stream = Open();
            return stream.Length;
        }
    }

    /// <summary>Opens a seekable stream at the start of the document.</summary>
    public Stream Open() => open();

    public Document Inside(string? name, Func<Stream> openInner) =>
        new(file, kept, member is null || name is null ? member ?? name : $"{member}:{name}", openInner);

    public byte[] FirstBytes(int count)
    {
        using var stream = Open();
        var bytes = new byte[Math.Min(count, stream.Length)];
        return bytes[..stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false)];
    }

    public override string ToString() => Name;
}
