using Ledger.Formats.Importing;

namespace Ledger.Formats.Tables;

/// <summary>One of the input tables.</summary>
/// <param name="required">Column names; <c>a|b</c> asks for either.</param>
public abstract class Table(string name, string[] required, string[] optional)
{
    public string Name => name;

    public IReadOnlyList<string> Required => required;

    public IReadOnlyList<string> Columns { get; } = [.. required.SelectMany(column => column.Split('|')), .. optional];

    /// <summary>Whether other tables use the names that this one defines.</summary>
    public virtual bool DefinesNames => false;

    /// <summary>Whether someone else defines it. Its columns that we do not need then go without a notice.</summary>
    public virtual bool IsPublished => false;

    /// <summary>A heading without letter case, spaces and punctuation: <c>Valid From</c> is <c>valid_from</c>.</summary>
    public static string Bare(string heading) => string.Concat(heading.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>A function that reads the sheet's current row, and says whether that gave a value.</summary>
    internal abstract Func<bool> RowReader(Sheet sheet);
}

/// <summary>A table whose rows are kept as facts.</summary>
internal abstract class FactTable(string name, string[] required, string[] optional)
    : Table(name, required, optional),
        IFactRules
{
    protected static readonly string[] Validity = ["valid_from", "valid_to"];

    public virtual bool Clash(Cells one, Cells other) => true;

    public virtual FaultException? Check(IReadOnlyList<Cells> rows) => null;

    internal override Func<bool> RowReader(Sheet sheet) =>
        () =>
        {
            if (Read(sheet) is not { } line)
                return false;
            sheet.Intake.Facts.Add(this, sheet.Intake.Document, sheet.Row, line);
            return true;
        };

    /// <summary>Nothing if the row has no value.</summary>
    protected abstract FactLine? Read(Sheet row);

    /// <summary>An empty value is no value, and <c>void</c> erases.</summary>
    protected static FactLine? Line(Cell value, string key, DayRange valid, Func<Cells> cells) =>
        value.IsEmpty ? null : new(key, valid, value.IsVoid ? null : cells());

    /// <summary>Adds columns that keep their earlier value when left empty, and lose it by <c>void</c>.</summary>
    protected static FactLine Keeping(FactLine line, params (Cell Cell, Func<Cell, string> Read)[] columns) =>
        line.Cells is not { } cells
            ? line
            : line with
            {
                Cells = columns.Aggregate(cells, (all, column) =>
                    all.With(
                        column.Cell.Column,
                        column.Cell.IsEmpty || column.Cell.IsVoid ? null : column.Read(column.Cell)
                    )
                ),
                Keeps = [.. columns.Where(column => column.Cell.IsEmpty).Select(column => column.Cell.Column)],
            };
}
