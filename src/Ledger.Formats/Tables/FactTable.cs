using System.Diagnostics.CodeAnalysis;
using Ledger.Domain.Inputs;
using Ledger.Formats.Collecting;
using Ledger.Formats.Faults;
using Ledger.Formats.Sheets;

namespace Ledger.Formats.Tables;

/// <summary>A table whose rows are kept as facts.</summary>
internal abstract class FactTable(string name, TableColumn[] required, TableColumn[] optional)
    : OwnTable(name, required, optional),
        IFactRules
{
    protected static readonly TableColumn[] Validity = [new("valid_from", "2025-06-01"), new("valid_to")];

    /// <summary>
    /// Facts are reference data unless the domain lists their table among those that happen at some time.
    /// </summary>
    public sealed override bool IsReferenceData => !FactTables.Timed.Contains(Name);

    internal sealed override bool IsSeries => false;

    public virtual bool Clash(Cells one, Cells other) => true;

    public virtual FaultException? Check(IReadOnlyList<Cells> rows) => null;

    internal override Func<bool> RowReader(Sheet sheet) =>
        () =>
        {
            if (Read(sheet) is not { } line)
                return false;
            sheet.Intake.AddFact(this, sheet.Row, line);
            return true;
        };

    /// <summary>Reads the current row. It gives null if the row has no value.</summary>
    protected abstract FactLine? Read(Sheet row);

    /// <summary>An empty value is no value, and <c>void</c> erases.</summary>
    protected static FactLine? Line(Cell value, string key, DayRange valid, Func<Cells> cells) =>
        value.IsEmpty ? null : new(key, valid, value.IsVoid ? null : cells());

    /// <summary>Adds columns that keep their earlier value when left empty, and lose it by <c>void</c>.</summary>
    protected static FactLine Keeping(FactLine line, params KeptColumn[] columns) =>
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
                Keeps =
                [
                    .. line.Keeps,
                    .. columns.Where(column => column.Cell.IsEmpty).Select(column => column.Cell.Column),
                ],
            };

    /// <summary>
    /// Adds columns that take their default when left empty under version 1 of the rules, and keep their earlier value
    /// under later versions. <c>void</c> gives the default under all. <see cref="Overriding"/> must list each of them.
    /// </summary>
    [return: NotNullIfNotNull(nameof(line))]
    protected static FactLine? WithOptional(FactLine? line, params OptionalColumn[] columns)
    {
        if (line?.Cells is not { } cells)
            return line;

        List<string> keeps = [.. line.Keeps];
        foreach (var column in columns)
        {
            var name = column.StoredAs ?? column.Cell.Column;
            var given = column.Cell.IsEmpty || column.Cell.IsVoid ? null : column.Read(column.Cell);
            cells = cells.With(name, given ?? column.Default);
            if (column.Cell.IsEmpty && column.Default is not null)
                keeps.Add(FactMarks.Defaulted(name));
            else if (!column.Cell.IsEmpty && cells.Find(name) is null)
                keeps.Add(FactMarks.Cleared(name));
        }
        return line with { Cells = cells, Keeps = keeps };
    }

    /// <summary>An optional column, and the way to read it.</summary>
    /// <param name="Read">It gives null for a value that clears the column.</param>
    /// <param name="StoredAs">It names the stored column, where that is not the cell's own.</param>
    protected readonly record struct OptionalColumn(
        Cell Cell,
        Func<Cell, string?> Read,
        string? Default = null,
        string? StoredAs = null
    );

    /// <summary>A column that keeps its earlier value when left empty, and the way to read it.</summary>
    protected readonly record struct KeptColumn(Cell Cell, Func<Cell, string> Read);
}
