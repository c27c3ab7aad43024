using System.Collections;

namespace Ledger.Formats.Reports;

public enum ColumnType
{
    Text,
    Whole,

    /// <summary>A decimal number, with up to six decimals.</summary>
    Number,

    /// <summary>Euros, with two decimals.</summary>
    Money,
    Time,
    Day,
}

public sealed record Column(string Name, ColumnType Type);

/// <summary>The columns of a report, in order. The compiler takes each column's type from the function that gives its value.</summary>
public sealed class Columns<TRow> : IReadOnlyList<Column>
{
    private readonly List<Column> _columns = [];
    private readonly List<Func<TRow, Value>> _values = [];

    public int Count => _columns.Count;

    public List<string> Names => _columns.ConvertAll(column => column.Name);

    public Column this[int index] => _columns[index];

    public void Add(string name, Func<TRow, string?> text) => Add(name, ColumnType.Text, row => text(row));

    public void Add(string name, Func<TRow, long?> whole) => Add(name, ColumnType.Whole, row => whole(row));

    public void Add(string name, Func<TRow, decimal?> number) => Add(name, ColumnType.Number, row => number(row));

    public void Add(string name, Func<TRow, Money?> money) => Add(name, ColumnType.Money, row => money(row));

    public void Add(string name, Func<TRow, Instant?> time) => Add(name, ColumnType.Time, row => time(row));

    public void Add(string name, Func<TRow, LocalDate> day) => Add(name, ColumnType.Day, row => Value.OfDay(day(row)));

    /// <summary>Adds a column whose function does not show its type.</summary>
    public void Add(string name, ColumnType type, Func<TRow, Value> value)
    {
        if (_columns.Exists(column => column.Name == name))
            throw new ArgumentException($"There is a column {name} already.", nameof(name));
        _columns.Add(new(name, type));
        _values.Add(value);
    }

    /// <summary>Adds all the columns of a part of each row.</summary>
    public void Add<TPart>(Columns<TPart> columns, Func<TRow, TPart> partOf)
    {
        foreach (var (column, value) in columns._columns.Zip(columns._values))
            Add(column.Name, column.Type, row => value(partOf(row)));
    }

    public Value[] ValuesOf(TRow row)
    {
        var values = new Value[_values.Count];
        for (var index = 0; index < values.Length; index++)
            values[index] = _values[index](row);
        return values;
    }

    public IEnumerator<Column> GetEnumerator() => _columns.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
