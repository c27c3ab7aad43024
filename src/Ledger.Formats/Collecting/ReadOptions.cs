using System.Text;
using Ledger.Formats.Values;

namespace Ledger.Formats.Collecting;

/// <summary>Says how to read what a file leaves open.</summary>
/// <param name="Encoding">The encoding of text that is not Unicode.</param>
/// <param name="Area">The area of a published file that names none.</param>
public sealed record ReadOptions(
    DecimalMark? Mark = null,
    DateOrder? Dates = null,
    Encoding? Encoding = null,
    string? Area = null
)
{
    /// <summary>The zone of times without an offset.</summary>
    public ClockZone? Zone { get; init; }

    /// <summary>The value of each column that a file lacks, by the column's name.</summary>
    public IReadOnlyDictionary<string, string> Constants { get; init; } = new Dictionary<string, string>();

    /// <summary>The name of a recorded layout.</summary>
    public string? Layout { get; init; }

    /// <summary>Tells whether an option is given that would change a table's values, and that XML has no use for.</summary>
    public bool OnlyForTables => Constants.Count > 0 || Layout is not null;
}
