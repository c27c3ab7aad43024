namespace Ledger.Domain.Settlement;

/// <summary>An exact amount in euros that is due to an account.</summary>
public readonly record struct Part(Account Account, Fraction Eur);

/// <summary>A part, and the whole cents that it gets.</summary>
public readonly record struct Portion(Account Account, Fraction Eur, Money Amount)
{
    /// <summary>A posting for each portion that gets a cent or more.</summary>
    public static IEnumerable<Posting> Postings(IEnumerable<Portion> portions) =>
        portions
            .Where(portion => !portion.Amount.IsZero)
            .Select(portion => new Posting(portion.Account, portion.Amount));
}

/// <summary>Choice, since the texts say nothing of cents: how exact parts become whole cents with a given total.</summary>
public static class Apportionment
{
    /// <param name="quarterNumber">
    /// The entry's quarter-hour, counted from 1970. It rotates the order in which equal remainders are served, so that
    /// the odd cent of a 50/50 split does not always go to the same party.
    /// </param>
    /// <returns>One portion for each account whose parts do not cancel, by party, component and area.</returns>
    public static Portion[] Of(Money total, IEnumerable<Part> parts, long quarterNumber)
    {
        var merged = Merge(parts);
        var count = merged.Count;
        if (count == 0)
            return [];

        var floors = merged.ConvertAll(part => part.Eur.Floor(100));
        var left = total.Cents - floors.Sum(floor => (long)floor.Whole);
        var extra = (left % count + count) % count;
        var each = (left - extra) / count;

        var served = Enumerable
            .Range(0, count)
            .Select(place => (int)((place + quarterNumber) % count))
            .OrderByDescending(index => floors[index].Remainder);
        var portions = new Portion[count];
        foreach (var index in served)
        {
            var cents = (long)floors[index].Whole + each + (extra-- > 0 ? 1 : 0);
            portions[index] = new(merged[index].Account, merged[index].Eur, new(cents));
        }
        return portions;
    }

    private static List<Part> Merge(IEnumerable<Part> parts)
    {
        List<Part> merged = [];
        foreach (var part in parts)
        {
            if (merged.FindIndex(other => other.Account == part.Account) is >= 0 and var index)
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
