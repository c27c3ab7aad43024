using Ledger.Formats.Faults;
using Ledger.Formats.Values;

namespace Ledger.Formats.Entsoe;

/// <summary>The simple elements of a document's head, a TimeSeries or a Point.</summary>
internal sealed class Fields(int line)
{
    private const int MostFields = 100;

    private readonly List<(string Name, string Text)> _fields = [];

    public int Line => line;

    /// <summary>
    /// Gives the first of these that is there, and not empty. Schema versions name some elements differently.
    /// </summary>
    public string? this[params ReadOnlySpan<string> names]
    {
        get
        {
            foreach (var name in names)
            {
                foreach (var field in _fields)
                {
                    if (field.Name == name && field.Text != "")
                        return field.Text;
                }
            }
            return null;
        }
    }

    public string Required(params ReadOnlySpan<string> names) =>
        this[names] ?? throw new FaultException(new NotGiven(NeededPart.XmlElement), names[0], line);

    /// <summary>Reads an id, which must be one short line.</summary>
    public string? Code(string name) =>
        this[name] is not { } text ? null
        : text.Length <= Bounds.LongestCode && !text.Any(char.IsControl) ? text
        : throw new FaultException(new NotOneShortLine(Excerpt.From(text), Bounds.LongestCode), name, line);

    public void Add(string name, string text)
    {
        if (_fields.Count < MostFields)
            _fields.Add((name, text));
    }
}

/// <summary>A Point, and the time that it holds for.</summary>
/// <param name="StepSeconds">
/// The length of one step of the resolution. Under curve A03 a Point holds for several.
/// </param>
internal readonly record struct Point(Fields Fields, long Start, long End, long StepSeconds)
{
    public Interval Interval => new(Instant.FromUnixTimeSeconds(Start), Instant.FromUnixTimeSeconds(End));
}
