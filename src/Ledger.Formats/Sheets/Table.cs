using Ledger.Formats.Values;

namespace Ledger.Formats.Sheets;

/// <summary>A layout of rows and columns, which is known by its header.</summary>
/// <param name="required">The columns that the header must have. An item <c>a|b</c> asks for either.</param>
public abstract class Table(string name, string[] required, string[] optional)
{
    private Dictionary<string, string>? _byBareName;

    public string Name => name;

    public IReadOnlyList<string> Required => required;

    public IReadOnlyList<string> Columns { get; } = [.. required.SelectMany(column => column.Split('|')), .. optional];

    /// <summary>A table that defines names is read first, since other tables may use them.</summary>
    public virtual bool DefinesNames => false;

    /// <summary>The rows of a series are steps of even length, so they need not give their ends.</summary>
    internal virtual bool IsSeries => false;

    /// <summary>Tells whether a heading such as <c>Value</c> or a bare area is enough to mean this table's value.</summary>
    internal virtual bool TakesBareValues => false;

    /// <summary>Tells whether each row is for a span of time.</summary>
    internal bool HasIntervals => required.Contains("start") && required.Contains("end");

    /// <summary>
    /// Drops a heading's letter case, spaces and punctuation: <c>Valid From</c> is <c>valid_from</c>.
    /// </summary>
    public static string Bare(string heading) => string.Concat(heading.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>Finds a column by the bare spelling of its name.</summary>
    internal string? ColumnNamed(string bare) =>
        (_byBareName ??= Columns.ToDictionary(column => Bare(column))).GetValueOrDefault(bare);

    /// <summary>Tells what a column measures. The ledger's own columns have their units in their names.</summary>
    internal virtual Measure MeasureOf(string column) =>
        column switch
        {
            "mw" or "mw_received" or [.., '_', 'm', 'w'] => Measure.Power,
            "mwh" or [.., '_', 'm', 'w', 'h'] => Measure.Energy,
            "price" or "bid_price" or "unconstrained_price" => Measure.EnergyPrice,
            "price_per_mw_h" or "marginal_price" or "shadow_price" or "forecast_value" => Measure.CapacityPrice,
            "per_eur" or "mw_per_hz" or "frequency_hz" or "sensitivity" or "consumption_gwh" => Measure.Plain,
            [.., '_', 'e', 'u', 'r'] => Measure.Money,
            _ => Measure.None,
        };

    /// <summary>Lists the column that holds a row's one value, and any that may stand in for it. Some tables have none.</summary>
    internal IReadOnlyList<string> ValueColumns =>
        field ??= required
            .Select(column => column.Split('|'))
            .Where(names => MeasureOf(names[0]) != Measure.None)
            .ToList()
            is [var only]
            ? only
            : [];

    /// <summary>A column of free text is no evidence of how the file spells its numbers and dates.</summary>
    internal virtual bool IsFreeText(string column) => false;

    /// <summary>Makes a function that reads the sheet's current row, and says whether that gave a value.</summary>
    internal abstract Func<bool> RowReader(Sheet sheet);
}
