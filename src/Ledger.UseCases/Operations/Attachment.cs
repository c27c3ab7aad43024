using Ledger.Evidence.KeptBytes;
using Ledger.Formats.Files;
using Ledger.Formats.Reports;
using Ledger.Store.Log;

namespace Ledger.UseCases.Operations;

/// <summary>A file that the ledger keeps beside its inputs. It is read only once, so what is kept is what was looked at.</summary>
public sealed class Attachment
{
    public const int MostBytes = 20 << 20;

    private readonly byte[] _bytes;

    public Attachment(string name, byte[] bytes) => (File, _bytes) = (new(Digest.Of(bytes), name, bytes.Length), bytes);

    public SourceFile File { get; }

    public InputFile AsInput => InputFile.Of(File.Name, _bytes);

    /// <exception cref="RefusedException">The file is empty or too large.</exception>
    public static async Task<Attachment> ReadAsync(InputFile file, CancellationToken cancellation)
    {
        var name = PlainName(file.Name);
        await using var stream = file.Open();
        using var content = new MemoryStream();
        var buffer = new byte[1 << 16];
        while (await stream.ReadAsync(buffer, cancellation) is > 0 and var count)
        {
            if (content.Length + count > MostBytes)
                throw new RefusedException(new AttachmentTooLarge(name, MostBytes));
            content.Write(buffer, 0, count);
        }
        return content.Length == 0
            ? throw new RefusedException(new AttachmentIsEmpty(name))
            : new(name, content.ToArray());
    }

    /// <summary>Gives a kept file back, byte for byte.</summary>
    public static FileAnswer Download(SourceFile file, LogPoint at, LedgerSession session) =>
        new(at, stream => session.Ledger.Log.CopySourceAsync(file.Sha256, stream, session.Cancellation))
        {
            Name = file.Name,
        };

    /// <summary>Stores the bytes in the transaction that records the event which names them.</summary>
    public async Task KeepAsync(Commit commit, CancellationToken cancellation)
    {
        using var spill = new Spill();
        await commit.KeepAsync(File.Sha256, AsInput.Keep(spill, cancellation).Chunks.Select(spill.Read));
    }

    // Other people read the name. Folders could tell them too much, and invisible characters could disguise its ending.
    private static string PlainName(string path)
    {
        var name = VisibleText.Of(Path.GetFileName(path.Replace('\\', '/'))).Trim();
        return name.Trim('.') == "" ? "attachment" : name;
    }
}

public sealed record AttachmentTooLarge(string File, long MostBytes) : Message;

public sealed record AttachmentIsEmpty(string File) : Message;
