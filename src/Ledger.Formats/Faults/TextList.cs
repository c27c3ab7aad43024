using System.Collections;
using System.Runtime.CompilerServices;

namespace Ledger.Formats.Faults;

/// <summary>
/// A list for the field of a message. Two lists with the same items are equal, so that a message which is given twice
/// is listed once.
/// </summary>
[CollectionBuilder(typeof(TextList), nameof(Create))]
public sealed class TextList : IReadOnlyList<string>
{
    private readonly string[] _items;

    private TextList(string[] items) => _items = items;

    public int Count => _items.Length;

    public string this[int index] => _items[index];

    public static TextList Create(ReadOnlySpan<string> items) => new(items.ToArray());

    public IEnumerator<string> GetEnumerator() => _items.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public override bool Equals(object? obj) => obj is TextList other && _items.SequenceEqual(other._items);

    public override int GetHashCode() => ToString().GetHashCode();

    public override string ToString() => string.Join(", ", _items);
}
