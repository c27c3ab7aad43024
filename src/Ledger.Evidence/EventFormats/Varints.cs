using System.Runtime.CompilerServices;
using System.Text;

namespace Ledger.Evidence.EventFormats;

/// <summary>Writes unsigned LEB128 numbers, zigzagged signed ones, and UTF-8 text after its length.</summary>
internal sealed class VarintWriter(int capacity)
{
    private byte[] _bytes = new byte[capacity + 16];
    private int _length;

    public void Unsigned(long value) => Raw((ulong)value);

    public void Signed(long value) => Raw(unchecked((ulong)((value << 1) ^ (value >> 63))));

    public void Text(string? text)
    {
        var bytes = Encoding.UTF8.GetBytes(text ?? "");
        Unsigned(bytes.Length);
        Reserve(bytes.Length);
        bytes.CopyTo(_bytes, _length);
        _length += bytes.Length;
    }

    /// <summary>Each run of equal values among <paramref name="count"/>: its length, then the value.</summary>
    public void Runs<T>(int count, Func<int, T> valueAt, Action<T> write)
        where T : IEquatable<T>
    {
        for (int start = 0, end; start < count; start = end)
        {
            var value = valueAt(start);
            for (end = start + 1; end < count && valueAt(end).Equals(value); )
                end++;
            Unsigned(end - start);
            write(value);
        }
    }

    public byte[] ToArray() => _bytes[.._length];

    private void Raw(ulong value)
    {
        Reserve(10);
        for (; value >= 0x80; value >>= 7)
            _bytes[_length++] = unchecked((byte)(value | 0x80));
        _bytes[_length++] = (byte)value;
    }

    private void Reserve(int more)
    {
        if (_length + more > _bytes.Length)
            Array.Resize(ref _bytes, (_length + more) * 2);
    }
}

/// <summary>Reads what <see cref="VarintWriter"/> writes.</summary>
internal ref struct VarintReader(ReadOnlySpan<byte> bytes)
{
    private readonly ReadOnlySpan<byte> _bytes = bytes;

    public int Offset { get; private set; }

    public long Unsigned() => (long)Raw();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Int() => (int)Raw();

    /// <summary>A number of things to come, of which there must be <paramref name="most"/> or fewer.</summary>
    public int Count(int most) =>
        Int() is var count && count <= most ? count : throw new FormatException($"A count of {count} cannot be right.");

    /// <summary>A number of things to come, each of which takes at least a byte.</summary>
    public int Count() => Count(_bytes.Length - Offset);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Signed()
    {
        var raw = Raw();
        return unchecked((long)(raw >> 1) ^ -(long)(raw & 1));
    }

    /// <summary>Nothing for the empty text.</summary>
    public string? Text()
    {
        var length = Count();
        Offset += length;
        return length == 0 ? null : Encoding.UTF8.GetString(_bytes.Slice(Offset - length, length));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Raw()
    {
        ulong value = 0;
        for (var shift = 0; ; shift = unchecked(shift + 7))
        {
            var next = _bytes[unchecked(Offset++)];
            value |= unchecked((ulong)(next & 0x7F)) << shift;
            if (next < 0x80)
                return value;
        }
    }
}
