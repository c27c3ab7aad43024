namespace Ledger.Domain.Core.Entries;

/// <summary>Whom a posting is for, and for what.</summary>
/// <param name="Area">It names the area whose energy this is, if there is one.</param>
/// <param name="Route">It names the border direction or link, if there is one.</param>
public sealed record Account(Party Party, Component Component, Area? Area = null, Route? Route = null)
{
    /// <summary>
    /// Each posting's account is looked up several times, so this leaves out what tells few of them apart.
    /// </summary>
    public override int GetHashCode() =>
        unchecked(
            Codes.Hash(Party.Code)
            + Component.Code.Length
            + (Route is { } route ? 37 * Codes.Hash(route.From.Code) + 1_009 * Codes.Hash(route.To.Code) : 0)
        );
}

/// <param name="Energy">The amount is for this volume, if it is for any.</param>
/// <param name="PriceMicros">It is the amount before rounding per MWh of that volume, in millionths of a euro.</param>
public readonly record struct Posting(Account Account, Money Amount, Energy? Energy = null, long? PriceMicros = null)
{
    /// <summary>Makes a posting for a volume, whose exact amount is rounded here, once.</summary>
    public static Posting For(Account account, Fraction mwh, Fraction eur) => For(account, mwh, eur, Money.Round(eur));

    public static Posting For(Account account, Fraction mwh, Fraction eur, Money rounded)
    {
        // Nearly cancelling volumes can have a price per MWh beyond all meaning, and beyond a long.
        var price = mwh.IsZero ? null : (eur / mwh).TryRound(Micros.One);
        return new(
            account,
            rounded,
            Core.Values.Energy.Round(mwh),
            price is { } micros && Int128.Abs(micros) < 1L << 61 ? (long)micros : null
        );
    }
}

/// <summary>The postings of one product and period that belong together. They sum to exactly zero.</summary>
public sealed record Entry
{
    public Entry(Product product, DayInterval period, IReadOnlyList<Posting> postings)
    {
        var rest = Money.Zero;
        for (var index = 0; index < postings.Count; index++)
            rest += postings[index].Amount;
        if (!rest.IsZero)
            throw new ArgumentException($"An entry of {product} is off by {rest} EUR.", nameof(postings));
        (Product, Period, Postings) = (product, period, postings);
    }

    public Product Product { get; }

    public DayInterval Period { get; }

    public IReadOnlyList<Posting> Postings { get; }
}

/// <summary>
/// An entry with the figures that led to it. Only the entry is stored; the rest can be computed again.
/// </summary>
public abstract record EntryCalculation(Entry Entry);
