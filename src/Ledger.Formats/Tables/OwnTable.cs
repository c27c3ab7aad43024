using Ledger.Formats.Sheets;

namespace Ledger.Formats.Tables;

/// <summary>A column of one of our own tables.</summary>
/// <param name="Example">Its value in the table's template. Without one, the template leaves the cell empty.</param>
/// <param name="Alternative">Names a column that may stand in for this required one.</param>
/// <param name="IsFreeText">Free text, such as an id, is no evidence of how a file spells numbers and dates.</param>
public sealed record TableColumn(
    string Name,
    string? Example = null,
    string? Alternative = null,
    bool IsFreeText = false
);

/// <summary>
/// An input table that the ledger itself defines. Recognition, the template and the register all follow from its
/// declaration. The examples of its columns must make a row that can be imported as it is.
/// </summary>
public abstract class OwnTable(string name, TableColumn[] required, TableColumn[] optional)
    : Table(name, Array.ConvertAll(required, RequirementFor), Array.ConvertAll(optional, column => column.Name))
{
    protected static readonly TableColumn Start = new("start", "2025-06-02T10:00:00Z");
    protected static readonly TableColumn End = new("end", "2025-06-02T10:15:00Z");

    private readonly Dictionary<string, TableColumn> _columns = required
        .Concat(optional)
        .ToDictionary(column => column.Name);

    /// <summary>Reference data may affect any day, and the register shows it.</summary>
    public virtual bool IsReferenceData => false;

    internal override bool IsSeries => true;

    /// <summary>Gives a column's value in the template, or null if the cell is empty there.</summary>
    public string? ExampleFor(string column) => _columns.GetValueOrDefault(column)?.Example;

    internal sealed override bool IsFreeText(string column) =>
        _columns.GetValueOrDefault(column) is { IsFreeText: true };

    private static string RequirementFor(TableColumn column) =>
        column.Alternative is null ? column.Name : $"{column.Name}|{column.Alternative}";
}
