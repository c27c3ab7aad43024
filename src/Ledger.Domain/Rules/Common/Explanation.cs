namespace Ledger.Domain.Rules.Common;

/// <summary>One addend of an amount, with its numbers written out.</summary>
public sealed record Term(string Text, Fraction Eur);

/// <summary>Tells how one posting came about. Its terms and its rounding add up to it exactly.</summary>
/// <param name="Steps">These are figures on the way, which the terms use.</param>
/// <param name="Choices">These are our readings of the text that the amount depends on.</param>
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

    public static string Apportioned(Money total, int shares) =>
        $"{total} EUR apportioned among {Phrases.Count(shares, "part")}, by largest remainder (our choice)";
}

/// <summary>Tells how some postings of an entry came about, and what they rest on.</summary>
public sealed record EntryExplanation(Entry Entry, IReadOnlyList<PostingExplanation> Postings, InputsUsed InputsUsed);
