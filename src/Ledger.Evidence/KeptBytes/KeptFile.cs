using System.Buffers;
using System.IO.Compression;
using System.Security.Cryptography;

namespace Ledger.Evidence.KeptBytes;

/// <summary>A source file as the ledger keeps it: under its hash, in chunks that are each compressed with Brotli.</summary>
public sealed record KeptFile(SourceFile File, IReadOnlyList<Slot> Chunks)
{
    private const int ChunkBytes = 4 << 20;

    public static KeptFile Of(string name, Stream stream, Spill spill, CancellationToken cancellation)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var plain = new byte[stream.CanSeek ? Math.Clamp(stream.Length, 1, ChunkBytes) : ChunkBytes];
        var packed = new byte[BrotliEncoder.GetMaxCompressedLength(plain.Length)];
        List<Slot> chunks = [];
        long bytes = 0;
        while (stream.ReadAtLeast(plain, plain.Length, throwOnEndOfStream: false) is > 0 and var count)
        {
            cancellation.ThrowIfCancellationRequested();
            hash.AppendData(plain, 0, count);
            if (!BrotliEncoder.TryCompress(plain.AsSpan(0, count), packed, out var written, quality: 1, window: 22))
                throw new InvalidOperationException("A chunk did not fit its buffer.");
            chunks.Add(spill.Write(packed.AsSpan(0, written)));
            bytes += count;
        }
        return new(new(Digest.FromHash(hash.GetHashAndReset()), name, bytes), chunks);
    }

    /// <exception cref="DamageException">The bytes are not a chunk.</exception>
    public static ReadOnlyMemory<byte> Expand(ReadOnlySpan<byte> chunk)
    {
        // Most files are small, and a new buffer of the largest size for each would cause many full collections.
        var plain = ArrayPool<byte>.Shared.Rent(ChunkBytes);
        try
        {
            return BrotliDecoder.TryDecompress(chunk, plain.AsSpan(0, ChunkBytes), out var count)
                ? plain[..count]
                : throw new DamageException("A chunk of a kept file cannot be expanded.");
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(plain);
        }
    }
}
