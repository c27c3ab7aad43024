namespace Ledger.Formats.Sheets;

/// <summary>A layout of rows and columns, which is known by its header.</summary>
/// <param name="required">The columns that the header must have. An item <c>a|b</c> asks for either.</param>
public abstract class Table(string name, string[] required, string[] optional)
{
    public string Name => name;

    public IReadOnlyList<string> Required => required;

    public IReadOnlyList<string> Columns { get; } = [.. required.SelectMany(column => column.Split('|')), .. optional];

    /// <summary>A table that defines names is read first, since other tables may use them.</summary>
    public virtual bool DefinesNames => false;

    /// <summary>Someone else defines a published table, so its surplus columns need no notice.</summary>
    public virtual bool IsPublished => false;

    /// <summary>
    /// Drops a heading's letter case, spaces and punctuation: <c>Valid From</c> is <c>valid_from</c>.
    /// </summary>
    public static string Bare(string heading) => string.Concat(heading.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>A column of free text is no evidence of how the file spells its numbers and dates.</summary>
    internal virtual bool IsFreeText(string column) => false;

    /// <summary>Makes a function that reads the sheet's current row, and says whether that gave a value.</summary>
    internal abstract Func<bool> RowReader(Sheet sheet);
}
