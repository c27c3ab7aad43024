using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using Ledger.Evidence.Signing;

namespace Ledger.Evidence.Packs;

/// <summary>An open evidence pack or backup. Nothing in it is trusted until it has been checked.</summary>
/// <remarks>Whatever cannot be read throws a <see cref="DamageException"/> that names the file.</remarks>
public sealed class Pack : IDisposable
{
    private const long MostBytesInMemory = 1L << 30;
    private const int HeaderLines = 9;

    private readonly FileStream _file;
    private readonly ZipArchive _zip;
    private readonly Lock _lock = new();

    private Pack(FileStream file)
    {
        _file = file;
        _zip = Guarded("The zip", () => new ZipArchive(file));
        Note = Parse(PackManifest.Name, SignedNote.Parse);
        Manifest = Guarded(PackManifest.Name, () => PackManifest.Parse(Note.Text));
        Checkpoint = Parse(PackManifest.Checkpoint, Checkpoint.Parse);
        Keys = Parse(PackManifest.Keys, text => text.TrimEnd('\n').Split('\n').Select(ParseKey).ToList());
    }

    public SignedNote Note { get; }

    public PackManifest Manifest { get; }

    public Checkpoint Checkpoint { get; }

    /// <summary>The ledger's keys when the pack was made, oldest first. The last one signed it.</summary>
    public IReadOnlyList<KeyRegistered> Keys { get; }

    /// <exception cref="RefusedException">There is no such file.</exception>
    public static Pack Open(string path)
    {
        var file = File.Exists(path) ? File.OpenRead(path) : throw new RefusedException(new FileIsMissing(path));
        try
        {
            return new(file);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public static string KeysText(string origin, IEnumerable<KeyRegistered> keys) =>
        string.Concat(
            keys.Select(key => $"{new PublicKey(key.PublicKey).VerifierKey(origin)} {key.Endorsement}".TrimEnd() + "\n")
        );

    /// <summary>Every way in which the zip's files differ from the manifest.</summary>
    public IEnumerable<string> CheckFiles(OperationContext context)
    {
        var entries = _zip.Entries.Where(entry => !entry.FullName.EndsWith('/') || entry.Length > 0).ToList();
        foreach (var name in Manifest.Files.Keys.Except(entries.Select(entry => entry.FullName)))
            yield return $"{name} is missing.";
        foreach (var (name, _) in entries.CountBy(entry => entry.FullName).Where(same => same.Value > 1))
            yield return $"{name} is in the zip more than once.";
        var advance = context.Stage("Hashing", entries.Count);
        foreach (var entry in entries.Where(entry => entry.FullName != PackManifest.Name))
        {
            if (!Manifest.Files.TryGetValue(entry.FullName, out var listed))
                yield return $"{entry.FullName} is not in the manifest.";
            else if (Read(entry.FullName, stream => Digest.FromHash(SHA256.HashData(stream))) != listed)
                yield return $"{entry.FullName} has been changed.";
            advance(1);
        }
        // A pack that was unpacked and zipped again has no seal, and needs none.
        if (_zip.Comment != "" && _zip.Comment != PackWriter.SealPrefix + HashBeforeSeal())
            yield return "The zip's bytes do not match the hash in its comment.";
    }

    /// <summary>The bytes of each header, in the order in which the pack has them.</summary>
    public List<byte[]> ReadHeaders()
    {
        var bytes = ReadBytes(PackManifest.Headers);
        List<byte[]> headers = [];
        for (int start = 0, at = 0, lines = 0; at < bytes.Length; at++)
        {
            if ((bytes[at] == '\n' && ++lines % HeaderLines == 0) || at == bytes.Length - 1)
                headers.Add(bytes[start..(start = at + 1)]);
        }
        return headers;
    }

    public byte[] ReadBytes(string name) => Read(name, stream =>
        {
            var length = _zip.GetEntry(name)!.Length;
            var bytes =
                length <= MostBytesInMemory
                    ? new byte[length]
                    : throw new InvalidDataException("it is larger than 1 GiB");
            stream.ReadExactly(bytes);
            return bytes;
        });

    /// <summary>Reads one file. Files are read one at a time, whatever the threads.</summary>
    public T Read<T>(string name, Func<Stream, T> read)
    {
        lock (_lock)
        {
            return Guarded(name, () =>
            {
                using var stream = (_zip.GetEntry(name) ?? throw new DamageException($"{name} is missing.")).Open();
                return read(stream);
            });
        }
    }

    public void Dispose()
    {
        _zip.Dispose();
        _file.Dispose();
    }

    private static KeyRegistered ParseKey(string line) =>
        line.Split(' ') is [var key, .. var rest] && PublicKey.Parse(key) is { } parsed
            ? new(
                parsed.Base64,
                rest is [var endorsement] ? Convert.ToBase64String(Convert.FromBase64String(endorsement)) : null,
                null
            )
            : throw new FormatException("a line is not a key");

    private static T Guarded<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault)
            when (fault
                    is InvalidDataException
                        or FormatException
                        or ArgumentException
                        or OverflowException
                        or IOException
                        or NotSupportedException
            )
        {
            throw new DamageException($"{name} cannot be read: {fault.Message.TrimEnd('.')}.", fault);
        }
    }

    private T Parse<T>(string name, Func<string, T> parse) =>
        Guarded(name, () => parse(new UTF8Encoding(false, throwOnInvalidBytes: true).GetString(ReadBytes(name))));

    private Digest HashBeforeSeal()
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var buffer = new byte[1 << 16];
        for (long at = 0, end = _file.Length - PackWriter.SealLength; at < end; )
        {
            var count = RandomAccess.Read(
                _file.SafeFileHandle,
                buffer.AsSpan(0, (int)Math.Min(buffer.Length, end - at)),
                at
            );
            hash.AppendData(buffer, 0, count);
            at += count > 0 ? count : end;
        }
        return Digest.FromHash(hash.GetHashAndReset());
    }
}
