namespace Ledger.Formats.Reports;

/// <summary>One cell of a report. Its type decides how each format writes it.</summary>
public readonly record struct Value(
    string? Text = null,
    Money? Money = null,
    decimal? Number = null,
    long? Whole = null,
    Instant? Time = null
)
{
    /// <summary>Gets the day that the text names, for formats that have a type for days.</summary>
    public LocalDate? Day { get; private init; }

    public bool IsNumeric => Money is not null || Number is not null || Whole is not null;

    public static implicit operator Value(string? text) => new(Text: text);

    public static implicit operator Value(Money? money) => new(Money: money);

    public static implicit operator Value(decimal? number) => new(Number: number);

    public static implicit operator Value(long? whole) => new(Whole: whole);

    public static implicit operator Value(Instant? time) => new(Time: time);

    public static Value OfDay(LocalDate day) => new(Text: day.Iso()) { Day = day };

    /// <summary>The most decimals that one of the numbers has, so that a column can align them.</summary>
    public static int DecimalsOf(IEnumerable<Value> values) =>
        values.Max(value =>
            value.Number is { } number && Micros.Text(number).Split('.') is [_, var decimals]
                ? decimals.Length
                : (int?)0
        ) ?? 0;

    /// <summary>For people: with thousands marks, and in market time.</summary>
    public string ForPeople(int? decimals = null) =>
        Money?.Eur.ToString("N2")
        ?? (
            Number is { } number
                ? decimal.Parse(Micros.Text(number)).ToString($"N{decimals ?? DecimalsOf([this])}")
                : null
        )
        ?? Time?.Local()
        ?? SafeText.From(ToString());

    /// <summary>For programs: euros with two decimals, other numbers with up to six, times in UTC.</summary>
    public override string ToString() =>
        Text
        ?? Money?.ToString()
        ?? Whole?.ToString()
        ?? Time?.Iso()
        ?? (Number is { } number ? Micros.Text(number) : "");
}
