using Ledger.Formats.Faults;
using Ledger.Formats.Values;
using Ledger.Formats.Xml;

namespace Ledger.Formats.Entsoe;

/// <summary>The simple elements of a document's head, a TimeSeries or a Point.</summary>
internal sealed class Fields(int line)
{
    private const int MostFields = 100;
    private const int BytesPerField = 48;

    private readonly List<(string Name, string Text)> _fields = [];

    public int Line => line;

    /// <summary>Gets roughly how much memory the elements take.</summary>
    public int Bytes { get; private set; }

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

    /// <summary>Reads the element on which the cursor stands, under its name in IEC 62325.</summary>
    public void Read(XmlCursor xml)
    {
        var (name, text) = (OlderSchemas.CurrentName(xml.Name), xml.Text());
        if (name == "TimeInterval" && text.Split('/') is [var start, var end])
        {
            Add("start", start.Trim());
            Add("end", end.Trim());
        }
        else
            Add(name, text);
    }

    private void Add(string name, string text)
    {
        if (_fields.Count >= MostFields)
            return;
        _fields.Add((name, text));
        Bytes += BytesPerField + text.Length * sizeof(char);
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
