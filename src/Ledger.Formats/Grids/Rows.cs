using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Ledger.Formats.Grids;

/// <summary>
/// The rows of a file, one at a time. The current row's cells lie in one buffer, since each of them is asked for several
/// times, and a month has tens of millions of rows.
/// </summary>
internal abstract class Rows : IDisposable
{
    private char[] _text = new char[256];
    private (int Start, int Length)[] _cells = new (int, int)[16];
    private int _used;

    /// <summary>The row's number as an editor or spreadsheet shows it.</summary>
    public int Number { get; protected set; }

    public int Count { get; private set; }

    /// <summary>How many bytes of the document have been read.</summary>
    public abstract long BytesRead { get; }

    /// <summary>A plain row is delimited ASCII text without quotes or errors, so its cells need no tidying.</summary>
    public bool IsPlain { get; protected set; }

    public bool IsHidden { get; protected set; }

    /// <summary>Gives a cell without its quotes and outer spaces. It is valid until the next row.</summary>
    public ReadOnlySpan<char> this[int index] => new(_text, _cells[index].Start, _cells[index].Length);

    /// <summary>Gives what a spreadsheet knows about a cell beyond its text. Delimited text knows nothing more.</summary>
    public virtual SheetCell? DetailsAt(int index) => null;

    public abstract bool MoveNext();

    public abstract void Dispose();

    protected void Clear() => (Count, _used) = (0, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Add(ReadOnlySpan<char> cell)
    {
        if (Count == _cells.Length || _used + cell.Length > _text.Length)
            Grow(cell.Length);

        cell.CopyTo(_text.AsSpan(_used));
        _cells[Count++] = (_used, cell.Length);
        _used += cell.Length;
    }

    /// <summary>Takes a whole line of delimited text at once, if none of its cells needs tidying.</summary>
    protected void AddLine(ReadOnlySpan<char> line, char separator)
    {
        if (line.Length >= _cells.Length || line.Length + Vector128<ushort>.Count > _text.Length)
            (_cells, _text) = (
                new (int, int)[2 * line.Length + 1],
                new char[2 * line.Length + 2 * Vector128<ushort>.Count]
            );

        line.CopyTo(_text);
        _text.AsSpan(line.Length, Vector128<ushort>.Count).Clear();
        var text = MemoryMarshal.Cast<char, ushort>(_text.AsSpan());
        var (separators, cells, count, start) = (Vector128.Create((ushort)separator), _cells, 0, 0);
        for (var at = 0; at < line.Length; at += Vector128<ushort>.Count)
        {
            for (
                var found = Vector128
                    .Equals(Vector128.Create<ushort>(text[at..]), separators)
                    .ExtractMostSignificantBits();
                found != 0;
                found &= found - 1
            )
            {
                var end = at + BitOperations.TrailingZeroCount(found);
                cells[count++] = (start, end - start);
                start = end + 1;
            }
        }

        cells[count] = (start, line.Length - start);
        Count = count + 1;
    }

    private void Grow(int characters)
    {
        Array.Resize(ref _cells, Math.Max(_cells.Length, 2 * Count));
        Array.Resize(ref _text, Math.Max(_text.Length, 2 * (_used + characters)));
    }
}
