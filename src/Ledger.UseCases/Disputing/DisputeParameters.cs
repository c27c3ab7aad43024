using System.Globalization;
using Ledger.UseCases.Operations;
using NodaTime.Text;

namespace Ledger.UseCases.Disputing;

/// <summary>Reads the details of a case as a user writes them.</summary>
internal static class DisputeParameters
{
    private const decimal MostEur = 100_000_000_000;

    public static readonly Parameter<DisputedLine> Line = new(
        "line",
        "DAY/PRODUCT/COMPONENT",
        "A disputed line of the statement, such as 2025-06-02/afrr/energy. It may be repeated",
        ParseLine
    )
    {
        IsRepeatable = true,
    };

    public static readonly Parameter<Money?> Amount = new(
        "amount",
        "EUR",
        "What the party claims beyond the statement. Positive is paid to the party",
        text => ParseAmount(text),
        ParameterType.Number
    );

    public static readonly Parameter<LocalDate?> Deadline = new(
        "deadline",
        "DAY",
        "The last day for the answer",
        text => ParseDay(text) ?? throw new RefusedException(new DeadlineIsNoDay(text))
    );

    public static readonly Parameter<string?> Outcome = new(
        "outcome",
        string.Join('|', DisputeConcluded.Outcomes),
        "How it ended",
        text =>
            DisputeConcluded.Outcomes.FirstOrDefault(outcome =>
                outcome.Equals(text, StringComparison.OrdinalIgnoreCase)
            ) ?? throw new RefusedException(new NotAChoice("outcome", text, DisputeConcluded.Outcomes))
    );

    private static DisputedLine ParseLine(string text) =>
        text.ToLowerInvariant().Split(['/', ','], StringSplitOptions.TrimEntries)
            is [var first, not "" and var product, not "" and var component]
        && ParseDay(first) is { } day
            ? new(day, new(product), new(component))
            : throw new RefusedException(new NotAStatementLine(text));

    private static LocalDate? ParseDay(string text) =>
        LocalDatePattern.Iso.Parse(text.Trim()) is { Success: true, Value: var day } && DayRange.Supported.Contains(day)
            ? day
            : null;

    // Three decimals are refused even if they are zeros, since 1.000 is a thousand in much of Europe.
    private static Money ParseAmount(string text) =>
        decimal.TryParse(
            text.Trim(),
            NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint,
            CultureInfo.InvariantCulture,
            out var eur
        )
        && eur.Scale <= 2
        && Math.Abs(eur) is > 0 and <= MostEur
            ? new((long)(eur * 100))
            : throw new RefusedException(new NotADisputedAmount(text));
}

public sealed record NotAStatementLine(string Given) : Message;

public sealed record NotADisputedAmount(string Given) : Message;

public sealed record DeadlineIsNoDay(string Given) : Message;
