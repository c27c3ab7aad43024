namespace Ledger.Domain.Rules.Common;

/// <summary>Puts a rule's calculation into words. Every figure comes from the code that settles.</summary>
/// <param name="at">
/// Where an entry has too many slices to show them all, the one at this second of the day is shown.
/// </param>
public sealed class Explainer(SettlementDayContext context, int at)
{
    private const int MostSlicesShown = 12;

    public SettlementDayContext Context => context;

    public InputsUsed InputsUsed { get; private set; } = new();

    /// <summary>Explains the postings that <paramref name="wanted"/> picks.</summary>
    public EntryExplanation Explain(RuleResult result, Func<Account, bool> wanted)
    {
        InputsUsed = new();
        List<PostingExplanation> postings =
        [
            .. result
                .Entry.Postings.Where(posting => wanted(posting.Account))
                .Select(posting => result.Rule.Explain(this, result.Calculation, posting)),
        ];
        return new(result.Entry, postings, InputsUsed);
    }

    /// <summary>Writes a number with up to six decimals, and with a mark where more would follow.</summary>
    public static string N(Fraction value) =>
        Micros.Text(value.ToDecimal()) + (value.Floor(Micros.One).Remainder.IsZero ? "" : "…");

    /// <summary>Writes an interval in local time, without the date.</summary>
    internal string Clock(DayInterval interval) =>
        Context.Day.At(interval).Local()[(Context.Day.ToString().Length + 1)..];

    /// <summary>
    /// Gives a term for each slice if there are few. Otherwise it gives one for the slice that is looked at, and one
    /// for all others.
    /// </summary>
    /// <param name="show">It is called only for the slices that get a term of their own.</param>
    internal List<Term> BySlice<T>(
        IReadOnlyList<T> slices,
        Func<T, DayInterval> intervalOf,
        Func<T, Fraction> eur,
        Func<T, IEnumerable<Term>> show,
        string noun = "slice"
    )
    {
        if (slices.Count <= MostSlicesShown)
            return [.. slices.SelectMany(show)];
        var close = slices.FirstOrDefault(slice => intervalOf(slice).End > at, slices[^1]);
        var others = slices.Where(slice => intervalOf(slice) != intervalOf(close));
        return [.. show(close), new($"the other {Phrases.Count(slices.Count - 1, noun)}, likewise", others.Sum(eur))];
    }
}
