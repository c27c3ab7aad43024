using Ledger.Formats.Importing;

namespace Ledger.Formats.Entsoe;

/// <summary>The simple elements of a document's head, a TimeSeries or a Point.</summary>
internal sealed class Fields(int line)
{
    private const int MostFields = 100;

    private readonly List<(string Name, string Text)> _fields = [];

    public int Line => line;

    /// <summary>The first of these that is there, and not empty. Schema versions name some elements differently.</summary>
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
        this[names] ?? throw new FaultException("this element is missing", names[0], line);

    /// <summary>An id: one short line.</summary>
    public string? Code(string name) =>
        this[name] is not { } text ? null
        : text.Length <= 100 && !text.Any(char.IsControl) ? text
        : throw new FaultException($"{Remarks.Quote(text)} is not one line of at most 100 characters", name, line);

    public void Add(string name, string text)
    {
        if (_fields.Count < MostFields)
            _fields.Add((name, text));
    }
}

/// <summary>A Point, and the time that it holds for.</summary>
/// <param name="StepSeconds">Of one step of the resolution. Under curve A03 a Point holds for several.</param>
internal readonly record struct Point(Fields Fields, long Start, long End, long StepSeconds)
{
    public Interval Interval => new(Instant.FromUnixTimeSeconds(Start), Instant.FromUnixTimeSeconds(End));
}
