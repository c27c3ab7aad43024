using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using Ledger.Evidence.Signing;

namespace Ledger.Evidence.Packs;

/// <summary>Writes the zip of a pack: its files, their signed manifest, and a seal over the zip's own bytes.</summary>
public sealed class PackWriter : IDisposable
{
    internal const string SealPrefix = "sha256 ";
    internal const int SealLength = 7 + 64;

    private readonly FileStream _file = new(
        Path.GetTempFileName(),
        FileMode.Open,
        FileAccess.ReadWrite,
        FileShare.Delete,
        1 << 16
    );
    private readonly ZipArchive _zip;
    private readonly OrderedDictionary<string, Digest> _files = [];

    public PackWriter()
    {
        File.Delete(_file.Name);
        _zip = new(_file, ZipArchiveMode.Create, leaveOpen: true) { Comment = new(' ', SealLength) };
    }

    public int Count => _files.Count;

    public Task AddAsync(string name, string text) => AddAsync(name, Encoding.UTF8.GetBytes(text));

    public Task AddAsync(string name, byte[] bytes) => AddAsync(name, stream => stream.WriteAsync(bytes).AsTask());

    public async Task AddAsync(string name, Func<Stream, Task> write) =>
        _files.Add(name, await HashAsync(_zip.CreateEntry(name, CompressionLevel.Fastest).Open(), write));

    public static Func<Stream, Task> Text(Func<TextWriter, Task> write) =>
        async stream =>
        {
            await using var text = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
            await write(text);
        };

    /// <summary>The hash of what is written to <paramref name="output"/>, which is then closed.</summary>
    public static async Task<Digest> HashAsync(Stream output, Func<Stream, Task> write)
    {
        using var hash = SHA256.Create();
        await using (var stream = new CryptoStream(output, hash, CryptoStreamMode.Write))
            await write(stream);
        return Digest.FromHash(hash.Hash);
    }

    /// <summary>Signs the manifest and seals the zip. Nothing can be added afterwards.</summary>
    public async Task SealAsync(DayRange period, Checkpoint checkpoint, SigningKey key)
    {
        var manifest = SignedNote.Sign(
            new PackManifest(period, checkpoint.Size, _files).ToString(),
            checkpoint.Origin,
            key
        );
        await AddAsync(PackManifest.Name, manifest.ToString());
        _zip.Dispose();

        _file.SetLength(_file.Length - SealLength);
        _file.Position = 0;
        _file.Write(Encoding.ASCII.GetBytes(SealPrefix + Digest.FromHash(await SHA256.HashDataAsync(_file))));
    }

    public async Task CopyToAsync(Stream output)
    {
        _file.Position = 0;
        await _file.CopyToAsync(output);
    }

    public void Dispose()
    {
        _zip.Dispose();
        _file.Dispose();
    }
}
