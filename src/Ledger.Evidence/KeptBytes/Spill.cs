using Microsoft.Win32.SafeHandles;

namespace Ledger.Evidence.KeptBytes;

/// <summary>Where some bytes lie in a <see cref="Spill"/>.</summary>
public readonly record struct Slot(long Offset, long Length);

/// <summary>A temporary file that holds prepared bytes, so that memory stays flat. Safe for several threads.</summary>
public sealed class Spill : IDisposable
{
    private readonly SafeFileHandle _file;
    private long _length;

    public Spill()
    {
        var path = Path.GetTempFileName();
        _file = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);
        // Without a name, the file goes when the process does, however that ends.
        File.Delete(path);
    }

    public long Length => _length;

    public Slot Write(ReadOnlySpan<byte> bytes)
    {
        var offset = Interlocked.Add(ref _length, bytes.Length) - bytes.Length;
        RandomAccess.Write(_file, bytes, offset);
        return new(offset, bytes.Length);
    }

    /// <summary>Copies a stream into one slot. No other thread may write meanwhile.</summary>
    /// <param name="seen">Is shown each piece before it is written, and may throw.</param>
    public Slot Write(Stream stream, Action<ReadOnlyMemory<byte>> seen)
    {
        var (start, buffer) = (_length, new byte[1 << 16]);
        while (stream.Read(buffer) is > 0 and var count)
        {
            seen(buffer.AsMemory(0, count));
            Write(buffer.AsSpan(0, count));
        }
        return new(start, _length - start);
    }

    /// <summary>Copies a stream that cannot be read synchronously. No other thread may write meanwhile.</summary>
    public async Task<Slot> WriteAsync(Stream stream, CancellationToken cancellation)
    {
        var (start, buffer) = (_length, new byte[1 << 16]);
        while (await stream.ReadAsync(buffer, cancellation) is > 0 and var count)
            Write(buffer.AsSpan(0, count));
        return new(start, _length - start);
    }

    public byte[] Read(Slot slot)
    {
        var bytes = GC.AllocateUninitializedArray<byte>((int)slot.Length);
        using var stream = Open(slot);
        stream.ReadExactly(bytes);
        return bytes;
    }

    public Stream Open(Slot slot) => new SlotStream(_file, slot);

    public void Dispose() => _file.Dispose();

    private sealed class SlotStream(SafeFileHandle file, Slot slot) : Stream
    {
        public override bool CanRead => true;
        public override bool CanSeek => true;
        public override bool CanWrite => false;
        public override long Length => slot.Length;
        public override long Position { get; set; }

        public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

        public override int Read(Span<byte> buffer)
        {
            var count = RandomAccess.Read(
                file,
                buffer[..(int)Math.Clamp(Length - Position, 0, buffer.Length)],
                slot.Offset + Position
            );
            Position += count;
            return count;
        }

        public override long Seek(long offset, SeekOrigin origin)
        {
            var position =
                offset
                + (
                    origin == SeekOrigin.Begin ? 0
                    : origin == SeekOrigin.Current ? Position
                    : Length
                );
            return Position = position >= 0 ? position : throw new IOException("A seek before the start of the file.");
        }

        public override void Flush() { }

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
    }
}
