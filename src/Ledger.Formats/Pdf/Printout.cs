namespace Ledger.Formats.Pdf;

/// <summary>A document for paper, before it is broken into lines and pages.</summary>
/// <param name="Title">It names the document in a viewer, and at the head of each page.</param>
/// <param name="Date">The file gives this as the time of its making, so that its bytes do not depend on the clock.</param>
public sealed record Printout(string Title, Instant Date, IReadOnlyList<Block> Blocks)
{
    /// <summary>It stands out at the head of each page, as a draft must.</summary>
    public string? Mark { get; init; }

    /// <summary>These few lines stand in small print at the foot of each page.</summary>
    public IReadOnlyList<string> Foot { get; init; } = [];
}

public enum TextStyle
{
    Plain,
    Strong,
    Small,
    Warning,
    Heading,
    Large,
    Title,
}

public abstract record Block;

/// <summary>Text over the whole width. A heading stays on the page of what follows it.</summary>
public sealed record Paragraph(string Text, TextStyle Style = TextStyle.Plain) : Block;

/// <summary>A table, whose headings are repeated on each page. Without headings it has no lines, and only sets texts side by side.</summary>
public sealed record PrintedTable(IReadOnlyList<PrintedColumn> Columns, IReadOnlyList<PrintedRow> Rows) : Block
{
    public bool HasHeadings => Columns.Any(column => column.Heading != "");
}

/// <param name="Share">The columns divide the page's width in the ratio of their shares.</param>
/// <param name="IsNumeric">Its texts stand at the right, and get smaller rather than break.</param>
public sealed record PrintedColumn(string Heading, int Share, bool IsNumeric = false);

/// <param name="Cells">There is one for each column. A line feed in it begins a new line.</param>
public sealed record PrintedRow(params IReadOnlyList<string> Cells)
{
    public TextStyle Style { get; init; }
}

/// <param name="MissingLetters">The font lacks these, so the file has their codes in their place, such as <c>U+4E2D</c>.</param>
public sealed record PdfFile(byte[] Bytes, IReadOnlyList<string> MissingLetters);
