using System.Text;
using System.Text.RegularExpressions;
using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Headers;

/// <summary>What a heading says: a name, and perhaps a unit, a zone, and the series that its column is for.</summary>
internal sealed partial class Heading
{
    private const int LongestPhrase = 7;
    private const int MostWords = 14;

    private static readonly Product[] Products =
    [
        Product.Rr,
        Product.MfrrScheduled,
        Product.MfrrDirect,
        Product.MfrrDirectNext,
        Product.Mfrr,
        Product.Afrr,
        Product.Metered,
        Product.Scheduled,
        Product.Bilateral,
        Product.DayAhead,
        Product.Imbalance,
        Product.Regulating,
        Product.Fcp,
    ];

    private readonly Lazy<Parts> _parts;

    public Heading(string text, Names names)
    {
        Text = text;
        var rest = Brackets().Replace(Names.Visible(text), TakeBracket);
        Plain = Table.Bare(rest);
        _parts = new(() => Split(rest, names));
    }

    public string Text { get; }

    /// <summary>The heading in its bare spelling, without a unit or zone in brackets.</summary>
    public string Plain { get; }

    public Unit? UnitInBrackets { get; private set; }

    public ClockZone? ZoneInBrackets { get; private set; }

    public Unit? Unit => UnitInBrackets ?? _parts.Value.Unit;

    public ClockZone? Zone => ZoneInBrackets ?? _parts.Value.Zone;

    /// <summary>The bare spelling without any unit or zone: <c>Preis in EUR</c> is <c>preis</c>.</summary>
    public string Name => _parts.Value.Name;

    /// <summary>What is left of the name without its area, border, direction and product.</summary>
    public string Subject => _parts.Value.Subject;

    /// <summary>The area, border, direction and product that it names, by their columns.</summary>
    public IReadOnlyDictionary<string, string> Qualifiers => _parts.Value.Qualifiers;

    /// <summary>Tells whether a text only describes the column, as a unit, a zone or a pattern of dates does.</summary>
    public static bool IsDescription(string text) =>
        Unit.Find(text) is not null || ClockZone.Find(text) is not null || FormatHint().IsMatch(text);

    private static Parts Split(string text, Names names)
    {
        var words = WordBreak().Split(text).Where(word => word != "").ToArray();
        var (name, subject, parts) = (new StringBuilder(), new StringBuilder(), new Parts("", "", null, null, []));
        if (words.Length > MostWords)
            return parts with { Name = Table.Bare(text), Subject = Table.Bare(text) };

        for (int at = 0, length; at < words.Length; at += length)
        {
            for (length = Math.Min(LongestPhrase, words.Length - at); ; length--)
            {
                var phrase = string.Join(' ', words[at..(at + length)]);
                if (Unit.Find(phrase) is { } unit)
                    parts = parts with { Unit = unit };
                else if (ClockZone.Find(phrase) is { } zone)
                    parts = parts with { Zone = zone };
                else if (Qualify(phrase, names, parts.Qualifiers))
                    name.Append(phrase);
                else if (length > 1)
                    continue;
                else if (!IsFiller(at))
                {
                    name.Append(phrase);
                    subject.Append(phrase);
                }

                break;
            }
        }

        return parts with
        {
            Name = Table.Bare(name.ToString()),
            Subject = Table.Bare(subject.ToString()),
        };

        bool IsFiller(int at) =>
            at > 0 && at < words.Length - 1 && words[at].ToLowerInvariant() is "in" or "en" or "for" or "für";
    }

    private static bool Qualify(string phrase, Names names, Dictionary<string, string> qualifiers)
    {
        if (!phrase.Any(char.IsLetter))
            return false;

        // The Transparency Platform's names drop punctuation, and would take a border for a virtual zone.
        if (names.FindArea(phrase) is null && names.FindRoute(phrase.Trim('(', ')', '[', ']')) is { } route)
            return qualifiers.TryAdd("from", route.From.Code) && qualifiers.TryAdd("to", route.To.Code);
        if ((names.FindWritten(phrase) ?? names.FindArea(phrase.Trim('(', ')', '[', ']'))) is { } area)
            return qualifiers.TryAdd("area", area.Code);
        if (Directions.Find(phrase) is { } direction)
            return qualifiers.TryAdd("direction", direction.Code);

        var bare = Table.Bare(phrase);
        return Array.FindIndex(Products, product => Table.Bare(product.Code) == bare) is >= 0 and var index
            && qualifiers.TryAdd("product", Products[index].Code);
    }

    private string TakeBracket(Match bracket)
    {
        var inner = bracket.Groups["inner"].Value.Trim();
        if (Unit.Find(inner.StartsWith("in ", StringComparison.OrdinalIgnoreCase) ? inner[3..] : inner) is { } unit)
            UnitInBrackets = unit;
        else if (ClockZone.Find(inner) is { } zone)
            ZoneInBrackets = zone;
        else if (!FormatHint().IsMatch(inner))
            return bracket.Value;

        return " ";
    }

    [GeneratedRegex(@"[(\[](?<inner>[^()\[\]]*)[)\]]")]
    private static partial Regex Brackets();

    [GeneratedRegex(@"[\s_,:]+|(?<=\p{Ll}{2})(?=\p{Lu}{2})")]
    private static partial Regex WordBreak();

    [GeneratedRegex(
        @"^(-|((dd|tt|jj|mm|yy|aa|hh|ss)+[-./: T]*){2,})$",
        RegexOptions.IgnoreCase | RegexOptions.NonBacktracking
    )]
    private static partial Regex FormatHint();

    private sealed record Parts(
        string Name,
        string Subject,
        Unit? Unit,
        ClockZone? Zone,
        Dictionary<string, string> Qualifiers
    );
}
