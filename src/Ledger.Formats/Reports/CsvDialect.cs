namespace Ledger.Formats.Reports;

/// <summary>CSV as programs read it, or as the spreadsheets of one locale open it.</summary>
/// <param name="HasMark">Whether it begins with a byte-order mark, without which Excel does not take it for UTF-8.</param>
public sealed record CsvDialect(char Separator = ',', char DecimalMark = '.', bool HasMark = false)
{
    private static readonly string[] WithPoint = ["en", "ga", "mt"];
    private static readonly string[] WithComma =
        "be bg bs ca cs da de el es et fi fr hr hu is it lb lt lv mk nb nl nn no pl pt ro ru sk sl sq sr sv tr uk".Split(
            ' '
        );

    /// <exception cref="RefusedException">It is not one of Europe's.</exception>
    public static CsvDialect Of(string? locale) =>
        locale?.ToLowerInvariant().Split('-', '_', '.') switch
        {
            null => new(),
            ["de" or "it" or "fr", "ch" or "li", ..] => new(';', '.', true),
            [var language, ..] when WithPoint.Contains(language) => new(HasMark: true),
            [var language, ..] when WithComma.Contains(language) => new(';', ',', true),
            _ => throw new RefusedException(new UnknownLocale(locale)),
        };
}

public sealed record UnknownLocale(string Locale) : Message;
