using System.Globalization;
using System.Text.RegularExpressions;
using Ledger.Formats.Reports;
using Ledger.UseCases.Stating;
using NodaTime.Text;

namespace Ledger.App.Wording;

/// <summary>Turns the ledger's codes into the words that people use. Pages show these, and downloads keep the codes.</summary>
public static partial class Glossary
{
    /// <summary>Words a cell of a table, by what its column holds. Users' own texts are left as they are.</summary>
    public static string Cell(string column, string text) =>
        column switch
        {
            _ when text == "" => text,
            "product" => Product(text),
            "component" => Capitalised(LineNames.NameOf(new Component(text))),
            "days" or "period" or "covered" or "not_covered" => Ranges(text.Replace(" 2", ", 2")),
            "type" or "kind" or "step" when Code().IsMatch(text) => Capitalised(
                text.Replace('-', ' ').Replace("self billed", "self-billed")
            ),
            "authentication" => Authentication(text),
            _ => text,
        };

    public static string Product(string code) => LineNames.NameOf(new Product(code));

    /// <summary>Words a column's name, which may be the code of a product.</summary>
    public static string Heading(string column) =>
        column switch
        {
            "eic" or "iban" or "bic" => column.ToUpperInvariant(),
            "invoices" => "Invoice numbers",
            ['v', 'a', 't', '_', ..] => $"VAT{HtmlReport.Label(column)[3..]}",
            _ when column.Split('_') is ["days", var first, var last, "eur"] => $"{first} to {last} days overdue (EUR)",
            _ => Product(column) is var name && name != column ? name : HtmlReport.Label(column),
        };

    /// <summary>Words each range of days in a text: a whole month by its name, and any other by its two ends.</summary>
    public static string Ranges(string text) =>
        Range()
            .Replace(text, found =>
            {
                var (first, last) = (found.Groups["first"].Value, found.Groups["last"].Value);
                return
                    LocalDatePattern.Iso.Parse(first) is { Success: true, Value: { Day: 1 } day }
                    && day.With(DateAdjusters.EndOfMonth).Iso() == last
                    ? Month(day)
                    : $"{first} to {last}";
            });

    public static string Month(LocalDate day) => day.ToString("MMMM uuuu", CultureInfo.InvariantCulture);

    /// <summary>Says how a user was established.</summary>
    public static string Authentication(string recorded) =>
        recorded.Split(' ', 2) switch
        {
            ["token", _] => "Signed in with a token",
            ["claim", var login] => $"Named on the command line, by the login {login.Replace("login=", "")}",
            _ => recorded,
        };

    private static string Capitalised(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    [GeneratedRegex("^[a-z][a-z -]*$")]
    private static partial Regex Code();

    [GeneratedRegex(@"(?<first>[0-9]{4}-[0-9]{2}-[0-9]{2})\.\.(?<last>[0-9]{4}-[0-9]{2}-[0-9]{2})")]
    private static partial Regex Range();
}
