namespace Ledger.Formats.Pdf;

/// <summary>One line of text at its place on a page, in points from the top left corner.</summary>
/// <param name="X">The text begins here or, if it stands at the right, ends here.</param>
internal sealed record PlacedText(string Text, Face Face, int X, int Baseline, bool IsAtRight = false);

/// <summary>A line across the page.</summary>
internal sealed record PlacedRule(int Y, bool IsStrong);

internal sealed record LaidPage(List<PlacedText> Texts, List<PlacedRule> Rules);

/// <summary>Lays a printout out on pages of A4, each with its head, its foot and its number. It draws nothing.</summary>
internal sealed class PageFlow
{
    public const int PageWidth = 595;
    public const int PageHeight = 842;
    public const int Left = 50;
    public const int Right = PageWidth - Left;

    private const int Width = Right - Left;
    private const int Margin = 32;
    private const int Gutter = 8;
    private const int Padding = 2;
    private const int BlockGap = 6;
    private const int PageNumberWidth = 70;

    /// <summary>A heading needs this much room below it, or it goes to the next page.</summary>
    private const int RoomAfterHeading = 70;

    /// <summary>A row that is higher than this may be divided between pages.</summary>
    private const int HighestWholeRow = 200;

    private static readonly Face Small = Face.Of(TextStyle.Small);

    private readonly Typesetter _type;
    private readonly List<LaidPage> _pages = [];
    private readonly List<PlacedText> _frame = [];
    private readonly int _top;
    private readonly int _bottom;
    private int _y;

    private PageFlow(Printout printout, Typesetter type)
    {
        _type = type;
        _y = Margin;
        Frame(type.Wrap(printout.Title, Small, Width - PageNumberWidth), Small);
        if (printout.Mark is { } mark)
            Frame(type.Wrap(mark, Face.Of(TextStyle.Warning), Width), Face.Of(TextStyle.Warning));
        _top = _y + 2 * BlockGap;

        var foot = printout.Foot.SelectMany(line => type.Wrap(line, Small, Width)).ToList();
        _y = PageHeight - Margin - foot.Count * Small.LineHeight;
        _bottom = _y - 2 * BlockGap;
        Frame(foot, Small);
        NewPage();
    }

    public static List<LaidPage> Lay(Printout printout, Typesetter type)
    {
        var flow = new PageFlow(printout, type);
        foreach (var block in printout.Blocks)
            flow.Add(block);
        if (type.MissingLetters.Count > 0)
            flow.Add(
                new Paragraph(
                    "A code in square brackets stands for the Unicode character of that number, which this font lacks.",
                    TextStyle.Small
                )
            );
        foreach (var (index, page) in flow._pages.Index())
            page.Texts.Add(
                new($"Page {index + 1} of {flow._pages.Count}", Small, Right, Margin + Small.Size, IsAtRight: true)
            );
        return flow._pages;
    }

    private void Frame(List<string> lines, Face face)
    {
        foreach (var line in lines)
        {
            _frame.Add(new(line, face, Left, _y + face.Size));
            _y += face.LineHeight;
        }
    }

    private void NewPage()
    {
        _pages.Add(new([.. _frame], [new(_bottom + BlockGap, IsStrong: false)]));
        _y = _top;
    }

    private void Add(Block block)
    {
        if (block is Paragraph paragraph)
        {
            var face = Face.Of(paragraph.Style);
            _y += face.SpaceBefore;
            if (paragraph.Style == TextStyle.Heading && _y + face.LineHeight + RoomAfterHeading > _bottom)
                NewPage();
            AddTable(new([new("", 1)], [new(paragraph.Text) { Style = paragraph.Style }]));
        }
        else
        {
            AddTable((PrintedTable)block);
        }
        _y += block is Paragraph { Style: TextStyle.Heading } ? Padding : BlockGap;
    }

    private void AddTable(PrintedTable table)
    {
        var headings = table.HasHeadings
            ? Set(
                table,
                new([.. table.Columns.Select(column => column.Heading)]) { Style = TextStyle.Strong },
                isHeading: true
            )
            : null;
        var rows = table.Rows.Select(row => Set(table, row, isHeading: false)).ToList();
        if (_y + (headings?.Height ?? 0) + (rows is [var first, ..] ? first.LeastRoom : 0) > _bottom)
            NewPage();
        PlaceHeadings();

        foreach (var (index, row) in rows.Index())
        {
            // A table's last row is often its total, which should not stand alone on a page.
            var room =
                row.LeastRoom + (headings is not null && index > 0 && index == rows.Count - 2 ? rows[^1].LeastRoom : 0);
            if (_y + room > _bottom)
                TurnPage();
            Place(row, TurnPage);
            if (headings is not null)
                _pages[^1]
                    .Rules.Add(new(_y, IsStrong: table.Rows.ElementAtOrDefault(index + 1)?.Style == TextStyle.Strong));
        }

        void TurnPage()
        {
            NewPage();
            PlaceHeadings();
        }

        void PlaceHeadings()
        {
            if (headings is null)
                return;
            Place(headings, NewPage);
            _pages[^1].Rules.Add(new(_y, IsStrong: true));
        }
    }

    private SetRow Set(PrintedTable table, PrintedRow row, bool isHeading)
    {
        if (row.Cells.Count != table.Columns.Count)
            throw new ArgumentException("A row needs one cell for each column.", nameof(row));

        var (face, shares) = (Face.Of(row.Style), table.Columns.Sum(column => column.Share));
        List<SetCell> cells = [];
        var sharesBefore = 0;
        foreach (var (column, text) in table.Columns.Zip(row.Cells))
        {
            var left = Left + (Width + Gutter) * sharesBefore / shares;
            sharesBefore += column.Share;
            var right = Left + (Width + Gutter) * sharesBefore / shares - Gutter;
            var own = column.IsNumeric && !isHeading ? _type.Shrunk(text, face, right - left) : face;
            cells.Add(new(_type.Wrap(text, own, right - left), own, column.IsNumeric ? right : left, column.IsNumeric));
        }
        return new(cells, face, table.HasHeadings ? Padding : 0);
    }

    private void Place(SetRow row, Action turnPage)
    {
        _y += row.Inset;
        for (var line = 0; line < row.LineCount; line++)
        {
            if (_y + row.Face.LineHeight > _bottom)
                turnPage();
            foreach (var cell in row.Cells.Where(cell => line < cell.Lines.Count && cell.Lines[line] != ""))
                _pages[^1].Texts.Add(new(cell.Lines[line], cell.Face, cell.X, _y + row.Face.Size + 1, cell.IsAtRight));
            _y += row.Face.LineHeight;
        }
        _y += row.Inset;
    }

    private sealed record SetCell(List<string> Lines, Face Face, int X, bool IsAtRight);

    private sealed record SetRow(List<SetCell> Cells, Face Face, int Inset)
    {
        public int LineCount => Cells.Max(cell => cell.Lines.Count);

        public int Height => LineCount * Face.LineHeight + 2 * Inset;

        public int LeastRoom => Height <= HighestWholeRow ? Height : 2 * Face.LineHeight + Inset;
    }
}
