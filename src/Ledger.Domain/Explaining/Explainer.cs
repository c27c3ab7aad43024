using Ledger.Domain.CongestionIncome;
using Ledger.Domain.Links;
using Ledger.Domain.NettingSettlement;
using Ledger.Domain.PlatformCosts;
using Ledger.Domain.Reserves;
using Ledger.Domain.SystemConstraints;

namespace Ledger.Domain.Explaining;

/// <summary>Puts a rule's working into words. Every figure comes from the code that settles.</summary>
/// <param name="at">The second of the day to look at closely, where an entry has too many slices to show them all.</param>
public sealed class Explainer(DayInputs inputs, int at)
{
    private const int MostSlicesShown = 12;

    internal Market Market { get; } = new(inputs, null);

    internal Grounds Grounds { get; private set; } = new();

    /// <summary>Explains the postings that <paramref name="wanted"/> picks.</summary>
    public EntryExplanation Explain(Working working, Func<Account, bool> wanted)
    {
        Grounds = new();
        List<PostingExplanation> postings =
        [
            .. working
                .Entry.Postings.Where(posting => wanted(posting.Account))
                .Select(posting =>
                    working switch
                    {
                        ExchangeWorking exchange => ExchangeWords.Of(this, exchange, posting),
                        NettingWorking netting => NettingWords.Of(this, netting, posting),
                        LinkWorking link => LinkWords.Of(this, link, posting),
                        ConstraintWorking constraint => ConstraintWords.Of(this, constraint, posting),
                        CapacityWorking capacity => CapacityWords.Of(this, capacity, posting),
                        FirmnessWorking firmness => CapacityWords.Of(this, firmness, posting),
                        CostWorking cost => CostWords.Of(this, cost, posting),
                        _ => throw new ArgumentException(
                            $"There are no words for {working.GetType().Name}.",
                            nameof(working)
                        ),
                    }
                ),
        ];
        return new(working.Entry, postings, Grounds);
    }

    /// <summary>Up to six decimals, with a mark where more would follow.</summary>
    public static string N(Fraction value) =>
        Micros.Text(value.ToDecimal()) + (value.Floor(Micros.One).Remainder.IsZero ? "" : "…");

    internal string Clock(Stretch stretch) => Market.Day.At(stretch).Local()[(Market.Day.ToString().Length + 1)..];

    /// <summary>A term for each slice if there are few. Otherwise one for the slice that is looked at, and one for all others.</summary>
    /// <param name="show">Is called only for the slices that get a term of their own.</param>
    internal List<Term> BySlice<T>(
        IReadOnlyList<T> slices,
        Func<T, Stretch> stretchOf,
        Func<T, Fraction> eur,
        Func<T, IEnumerable<Term>> show,
        string noun = "slice"
    )
    {
        if (slices.Count <= MostSlicesShown)
            return [.. slices.SelectMany(show)];
        var close = slices.FirstOrDefault(slice => stretchOf(slice).End > at, slices[^1]);
        var others = slices.Where(slice => stretchOf(slice) != stretchOf(close));
        return [.. show(close), new($"the other {Wording.Count(slices.Count - 1, noun)}, likewise", others.Sum(eur))];
    }
}
