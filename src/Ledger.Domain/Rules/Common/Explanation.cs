using Ledger.Domain.Inputs;

namespace Ledger.Domain.Rules.Common;

/// <summary>One addend of an amount, with its numbers written out.</summary>
public sealed record Term(string Text, Fraction Eur);

/// <summary>How one posting came about. Its terms and its rounding add up to it exactly.</summary>
/// <param name="Steps">Figures on the way, which the terms use.</param>
public sealed record PostingExplanation(
    Posting Posting,
    string Article,
    string Formula,
    IReadOnlyList<string> Steps,
    IReadOnlyList<Term> Terms,
    IReadOnlyList<string> Choices,
    string Rounding
)
{
    public const string RoundedOnce = "rounded once, half away from zero (our choice)";

    public Fraction ExactEur => Terms.Sum(term => term.Eur);

    public Fraction RoundingEur => Posting.Amount.Exact - ExactEur;

    public static string Apportioned(Money total, int parts) =>
        $"{total} EUR apportioned among {Phrases.Count(parts, "part")}, by largest remainder (our choice)";
}

/// <summary>How some postings of an entry came about, and what they rest on.</summary>
public sealed record EntryExplanation(Entry Entry, IReadOnlyList<PostingExplanation> Postings, InputsUsed InputsUsed);

/// <summary>The recorded values that an explanation uses.</summary>
public sealed class InputsUsed
{
    public List<(SeriesKey Key, DayInterval Interval)> Series { get; } = [];

    /// <summary>A timed fact by its id, or a question to the reference data.</summary>
    public List<(string Table, string Key)> Facts { get; } = [];

    public void Add(Curve curve, DayInterval interval) => Series.AddRange(curve.Used(interval));

    public void Add(IEnumerable<SeriesKey> keys, DayInterval interval) =>
        Series.AddRange(keys.Select(key => (key, interval)));

    public void Add(params IEnumerable<Area> areas) =>
        Facts.AddRange(areas.Select(area => (FactTables.Areas, area.Code)));
}
