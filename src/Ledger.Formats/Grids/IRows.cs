namespace Ledger.Formats.Grids;

/// <summary>The rows of a file, one at a time.</summary>
internal interface IRows : IDisposable
{
    /// <summary>The row's number as an editor or spreadsheet shows it.</summary>
    int Number { get; }

    int Count { get; }

    /// <summary>How many bytes of the document have been read.</summary>
    long BytesRead { get; }

    /// <summary>A plain row is ASCII text without spaces, quotes or errors, so its cells need no tidying.</summary>
    bool IsPlain { get; }

    bool IsHidden { get; }

    /// <summary>Gives a cell without its quotes and outer spaces. It is valid until the next row.</summary>
    ReadOnlySpan<char> this[int index] { get; }

    /// <summary>Gives what a spreadsheet knows about a cell beyond its text. Delimited text knows nothing more.</summary>
    SheetCell? DetailsAt(int index);

    bool MoveNext();
}
