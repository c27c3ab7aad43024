namespace Ledger.Domain.Core.Facts;

/// <summary>Lets many rows share their equal texts and their lists of columns. One thread may use it at a time.</summary>
public sealed class CellPool
{
    /// <summary>The pool starts again after so many texts, since most of them are then ids that never come back.</summary>
    private const int MostTexts = 200_000;

    private readonly HashSet<string> _texts = [];
    private readonly List<string[]> _columns = [];

    public Cells Share(Cells cells) => cells.Sharing(Share, Share);

    private string[] Share(string[] columns)
    {
        foreach (var known in _columns)
        {
            if (known.AsSpan().SequenceEqual(columns))
                return known;
        }
        _columns.Add(columns);
        return columns;
    }

    private string Share(string text)
    {
        if (_texts.TryGetValue(text, out var known))
            return known;
        if (_texts.Count == MostTexts)
            _texts.Clear();
        _texts.Add(text);
        return text;
    }
}
