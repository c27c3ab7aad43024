namespace Ledger.Domain.Core.Entries;

/// <summary>An exact amount in euros that is due to an account.</summary>
public readonly record struct ExactShare(Account Account, Fraction Eur);

/// <summary>An exact share, and the whole cents that it gets.</summary>
public readonly record struct RoundedShare(Account Account, Fraction Eur, Money Amount)
{
    /// <summary>Gives a posting for each share that gets a cent or more.</summary>
    public static Posting[] Postings(RoundedShare[] shares)
    {
        var (postings, count) = (new Posting[shares.Length], 0);
        foreach (var share in shares)
        {
            if (!share.Amount.IsZero)
                postings[count++] = new(share.Account, share.Amount);
        }
        return count == postings.Length ? postings : postings[..count];
    }
}

/// <summary>
/// Turns exact shares into whole cents with a given total, by largest remainder. The texts say nothing of cents, so
/// this is our choice.
/// </summary>
public static class Apportionment
{
    /// <summary>
    /// Gives one rounded share for each account whose exact shares do not cancel, in order of party, component and
    /// area.
    /// </summary>
    /// <param name="quarterNumber">
    /// It is the entry's quarter-hour, counted from 1970. It rotates the order in which equal remainders are served, so
    /// that the odd cent of a 50/50 split does not always go to the same party.
    /// </param>
    public static RoundedShare[] Apportion(Money total, IEnumerable<ExactShare> shares, long quarterNumber)
    {
        var exact = OnePerAccount(shares);
        var count = exact.Count;
        if (count == 0)
            return [];

        var rounded = new RoundedShare[count];
        var remainders = new Fraction[count];
        var centsLeft = total.Cents;
        for (var index = 0; index < count; index++)
        {
            (var cents, remainders[index]) = exact[index].Eur.Floor(100);
            rounded[index] = new(exact[index].Account, exact[index].Eur, new((long)cents));
            centsLeft -= (long)cents;
        }
        if (centsLeft == 0)
            return rounded;

        // All shares get the same number of the cents that are left, which may be negative. The first get one more.
        var extraCents = (centsLeft % count + count) % count;
        var centsEach = (centsLeft - extraCents) / count;
        foreach (var index in ServingOrder(remainders, quarterNumber))
        {
            var added = new Money(extraCents-- > 0 ? centsEach + 1 : centsEach);
            rounded[index] = rounded[index] with { Amount = rounded[index].Amount + added };
        }
        return rounded;
    }

    /// <summary>
    /// Gives the shares' indexes, rotated left by the quarter-hour and then sorted stably by remainder, largest first.
    /// </summary>
    private static int[] ServingOrder(Fraction[] remainders, long quarterNumber)
    {
        var order = new int[remainders.Length];
        for (var served = 0; served < order.Length; served++)
        {
            // An entry has few shares, so each is simply inserted at its place.
            var index = (int)((served + quarterNumber) % order.Length);
            var place = served;
            for (; place > 0 && remainders[order[place - 1]] < remainders[index]; place--)
                order[place] = order[place - 1];
            order[place] = index;
        }
        return order;
    }

    private static List<ExactShare> OnePerAccount(IEnumerable<ExactShare> shares)
    {
        List<ExactShare> merged = new(2);
        foreach (var share in shares)
        {
            var index = 0;
            while (index < merged.Count && merged[index].Account != share.Account)
                index++;
            if (index < merged.Count)
                merged[index] = share with { Eur = merged[index].Eur + share.Eur };
            else
                merged.Add(share);
        }
        merged.RemoveAll(share => share.Eur.IsZero);
        merged.Sort(
            (a, b) =>
                (a.Account.Party, a.Account.Component, a.Account.Area).CompareTo(
                    (b.Account.Party, b.Account.Component, b.Account.Area)
                )
        );
        return merged;
    }
}
