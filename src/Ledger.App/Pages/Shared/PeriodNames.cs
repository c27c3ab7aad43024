using Ledger.App.Wording;
using NodaTime.Text;

namespace Ledger.App.Pages.Shared;

/// <summary>Lets people name a period in words, such as <c>June 2025</c> or <c>2025-06-01 to 2025-06-15</c>.</summary>
public static class PeriodNames
{
    private static readonly LocalDatePattern[] Months =
    [
        .. ((string[])["MMMM uuuu", "MMM uuuu"]).Select(LocalDatePattern.CreateWithInvariantCulture),
    ];

    /// <summary>Gives the period as commands and addresses spell it. What is not understood stays as it is.</summary>
    public static string CodeOf(string text) =>
        string.Join(
            "..",
            text.Split(" to ", StringSplitOptions.TrimEntries)
                .Select(end =>
                    Months
                        .Select(pattern => pattern.Parse(end))
                        .FirstOrDefault(month => month.Success)
                        ?.Value.Iso()[..7]
                    ?? end
                )
        );

    public static string NameOf(string code) =>
        LocalDatePattern.Iso.Parse($"{code}-01") is { Success: true, Value: var month }
            ? Glossary.Month(month)
            : code.Replace("..", " to ");
}
