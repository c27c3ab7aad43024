namespace Ledger.Domain.Core.Entries;

/// <summary>An exact amount in euros that is due to an account.</summary>
public readonly record struct ExactShare(Account Account, Fraction Eur);

/// <summary>A part, and the whole cents that it gets.</summary>
public readonly record struct RoundedShare(Account Account, Fraction Eur, Money Amount)
{
    /// <summary>A posting for each portion that gets a cent or more.</summary>
    public static Posting[] Postings(RoundedShare[] roundedShares)
    {
        var (postings, count) = (new Posting[roundedShares.Length], 0);
        foreach (var rounded in roundedShares)
        {
            if (!rounded.Amount.IsZero)
                postings[count++] = new(rounded.Account, rounded.Amount);
        }
        return count == postings.Length ? postings : postings[..count];
    }
}

/// <summary>Choice, since the texts say nothing of cents: how exact parts become whole cents with a given total.</summary>
public static class Apportionment
{
    /// <param name="quarterNumber">
    /// The entry's quarter-hour, counted from 1970. It rotates the order in which equal remainders are served, so that
    /// the odd cent of a 50/50 split does not always go to the same party.
    /// </param>
    /// <returns>One portion for each account whose parts do not cancel, by party, component and area.</returns>
    public static RoundedShare[] Of(Money total, IEnumerable<ExactShare> parts, long quarterNumber)
    {
        var merged = Merge(parts);
        var count = merged.Count;
        if (count == 0)
            return [];

        var (roundedShares, remainders, left) = (new RoundedShare[count], new Fraction[count], total.Cents);
        for (var index = 0; index < count; index++)
        {
            (var whole, remainders[index]) = merged[index].Eur.Floor(100);
            roundedShares[index] = new(merged[index].Account, merged[index].Eur, new((long)whole));
            left -= (long)whole;
        }
        var extra = (left % count + count) % count;
        var each = (left - extra) / count;

        var served = new int[count];
        for (var place = 0; place < count; place++)
            served[place] = place;
        if (extra > 0)
            Array.Sort(served, (a, b) =>
                remainders[At(b)].CompareTo(remainders[At(a)]) is not 0 and var order ? order : a - b
            );
        foreach (var place in served)
        {
            var rounded = roundedShares[At(place)];
            roundedShares[At(place)] = rounded with
            {
                Amount = rounded.Amount + new Money(each + (extra-- > 0 ? 1 : 0)),
            };
        }
        return roundedShares;

        int At(int place) => (int)((place + quarterNumber) % count);
    }

    private static List<ExactShare> Merge(IEnumerable<ExactShare> parts)
    {
        List<ExactShare> merged = new(2);
        foreach (var part in parts)
        {
            var index = 0;
            while (index < merged.Count && merged[index].Account != part.Account)
                index++;
            if (index < merged.Count)
                merged[index] = part with { Eur = merged[index].Eur + part.Eur };
            else
                merged.Add(part);
        }
        merged.RemoveAll(part => part.Eur.IsZero);
        merged.Sort(
            (a, b) =>
                (a.Account.Party, a.Account.Component, a.Account.Area).CompareTo(
                    (b.Account.Party, b.Account.Component, b.Account.Area)
                )
        );
        return merged;
    }
}
