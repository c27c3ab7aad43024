namespace Ledger.Formats.Sheets;

/// <summary>The rows of a table below its header, one at a time.</summary>
public interface IRows : IDisposable
{
    /// <summary>The row's number as an editor or spreadsheet shows it.</summary>
    int Number { get; }

    int Count { get; }

    /// <summary>How many bytes of the document have been read.</summary>
    long BytesRead { get; }

    /// <summary>Gives a cell without its quotes and outer spaces. It is valid until the next row.</summary>
    ReadOnlySpan<char> this[int index] { get; }

    bool MoveNext();
}
