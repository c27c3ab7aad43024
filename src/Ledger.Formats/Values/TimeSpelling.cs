using System.Text.RegularExpressions;

namespace Ledger.Formats.Values;

/// <summary>Knows the ways in which people write dates, times of day and intervals.</summary>
internal static partial class TimeSpelling
{
    private const RegexOptions Options =
        RegexOptions.IgnorePatternWhitespace
        | RegexOptions.IgnoreCase
        | RegexOptions.ExplicitCapture
        | RegexOptions.CultureInvariant;

    private const string Date = """
        ((mon|tue|wed|thu|fri|sat|sun|mo|di|mi|do|fr|sa|so|lun|mardi|mer|jeu|ven|sam|dim)\p{L}{0,8}\.?,?\s+(?=[0-9]))?
        (?<date>
            (?<year>[0-9]{4})(?<dot>[-/.])\ ?(?<month>[0-9]{1,2})\k<dot>\ ?(?<day>[0-9]{1,2})\.?
          | (?<year>[0-9]{4})(?<month>[0-9]{2})(?<day>[0-9]{2})
          | (?<one>[0-9]{1,2})(?<mark>[-/.])\ ?(?<two>[0-9]{1,2})\k<mark>\ ?(?<year>[0-9]{4}|[0-9]{2})\.?
          | (?<day>[0-9]{1,2})(\.|er|st|nd|rd|th)?[-\ ]?(?<name>\p{L}{3,9})\.?[-\ ](?<year>[0-9]{4}|[0-9]{2})
          | (?<name>\p{L}{3,9})\.?\ (?<day>[0-9]{1,2})(st|nd|rd|th)?,?\ (?<year>[0-9]{4})
        )
        """;

    // The hour that autumn repeats is called 2A and 2B in some countries.
    private const string Clock = """
        (?<hour>[0-9]{1,2})(?<pass>[AB])?
        ([:.](?<minute>[0-9]{2})([:.](?<second>[0-9]{2})([.,](?<fraction>[0-9]{1,9}))?)? | \ ?h\ ?(?<minute>[0-9]{2})?)
        (\s?(?<half>[ap])\.?m\.? | \s?(?<pass>[AB]) | \sUhr)?
        (\s?\(?(?<zone>(UTC|GMT)?\ ?[-+](0[0-9]|1[0-4])(:?[0-5][0-9])? | (UTC|GMT)\ ?[-+][0-9] | Z|UTC|GMT|BST|[CEW]ES?T|MES?Z)\)?)?
        """;

    private static readonly string[][] Months =
    [
        .. """
            january januar jänner janvier
            february februar février fevrier
            march märz maerz mrz mars
            april avril
            may mai
            june juni juin
            july juli juillet
            august août aout
            september septembre
            october oktober octobre
            november novembre
            december dezember décembre decembre
            """.Split('\n').Select(line => line.Split(' ')),
    ];

    /// <summary>Matches a date with or without a time of day.</summary>
    public static Match Match(string text) => DateAndClock().Match(text.Replace('\u00A0', ' ').Replace('\u202F', ' '));

    public static bool IsDate(string text) =>
        Match(text) is { Success: true } match && !match.Groups["hour"].Success && HasKnownMonth(match);

    /// <summary>Tells whether a text is a time of day without a date.</summary>
    public static bool IsClock(string text) => ClockAlone().IsMatch(text);

    /// <summary>Tells whether a time of day is 00:00.</summary>
    public static bool IsMidnight(string clock) =>
        ClockAlone().Match(clock).Groups is var parts
        && $"{parts["minute"]}{parts["second"]}".All(digit => digit == '0')
        && (parts["hour"].Value, parts["half"].Value) is ("0" or "00", "") or ("12", "a" or "A");

    /// <summary>Tells whether a text is a date, a time of day, or both. A number such as 12.50 or 20250602 is none.</summary>
    public static bool IsTime(string text) =>
        (IsClock(text) || (Match(text) is { Success: true } match && HasKnownMonth(match)))
        && !NumberSpelling.Of(text).IsNumber;

    public static IEnumerable<string> DatesIn(string text) =>
        DateInText().Matches(text).Where(HasKnownMonth).Select(match => match.Groups["date"].Value).Where(IsTime);

    /// <summary>Splits an interval such as <c>00:00 - 00:15</c> or <c>00 - 01</c> into its two times.</summary>
    public static (string Start, string End)? SplitInterval(string text)
    {
        text = text.Replace('\u00A0', ' ').Trim('[', ']');

        // A sign without spaces around it may also be a part of a date or an offset, so it is tried last.
        foreach (var sign in IntervalSign().Matches(text).OrderByDescending(sign => sign.Length > 1))
        {
            var (start, end) = (WithMinutes(text[..sign.Index]), WithMinutes(text[(sign.Index + sign.Length)..]));
            if (
                HasClock(start)
                && HasClock(end)
                && !(sign.Length == 1 && HasOffset(text) && Match(text).Groups["second"].Success)
            )
                return (start, end);
        }

        return null;

        static string WithMinutes(string part) => HourAlone().IsMatch(part) ? $"{part}:00" : part;
        static bool HasClock(string part) => IsClock(part) || Match(part).Groups["hour"].Success;
        static bool HasOffset(string whole) => Match(whole).Groups["zone"].Success;
    }

    /// <summary>Gives the month that a name in English, German or French begins, or 0 if it is not just one.</summary>
    public static int MonthNamed(string name) =>
        Months
            .Index()
            .Where(month => month.Item.Any(known => known.StartsWith(name, StringComparison.OrdinalIgnoreCase)))
            .ToList()
            is [var only]
            ? only.Index + 1
            : 0;

    private static bool HasKnownMonth(Match match) =>
        !match.Groups["name"].Success || MonthNamed(match.Groups["name"].Value) > 0;

    [GeneratedRegex($@"^{Date}((T|/|_|,?\s+(um\s|à\s)?){Clock})?$", Options)]
    private static partial Regex DateAndClock();

    [GeneratedRegex($"^{Clock}$", Options)]
    private static partial Regex ClockAlone();

    [GeneratedRegex($"(?<![0-9.]){Date}(?![0-9])", Options)]
    private static partial Regex DateInText();

    [GeneratedRegex("^[0-9]{1,2}[AB]?$", Options)]
    private static partial Regex HourAlone();

    [GeneratedRegex(@"\s+(-|–|—|/|to|bis|à)\s+|\s*(–|—|\.\.)\s*|\s?-\s?|/", Options)]
    private static partial Regex IntervalSign();
}
