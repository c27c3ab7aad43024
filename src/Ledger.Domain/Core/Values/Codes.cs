namespace Ledger.Domain.Core.Values;

/// <summary>A load-frequency control area or bidding zone, by its code in the register.</summary>
public readonly record struct Area(string Code) : IComparable<Area>
{
    public int CompareTo(Area other) => string.CompareOrdinal(Code, other.Code);

    public override int GetHashCode() => Codes.Hash(Code);

    public override string ToString() => Code;
}

/// <summary>Whoever pays or is paid: a TSO, a cable's owner, a platform.</summary>
public readonly record struct Party(string Code) : IComparable<Party>
{
    /// <summary>This party takes the rest where published netting volumes do not quite balance.</summary>
    public static readonly Party Platform = new("PLATFORM");

    /// <summary>The single day-ahead coupling is paid for the capacity that reserves take from it.</summary>
    public static readonly Party Sdac = new("SDAC");

    /// <summary>Gives the party that a person means by <paramref name="text"/>. Letter case and invisible characters do not count.</summary>
    public static Party Named(string text) => new(VisibleText.Of(text).Trim().ToUpperInvariant());

    public int CompareTo(Party other) => string.CompareOrdinal(Code, other.Code);

    public override int GetHashCode() => Codes.Hash(Code);

    public override string ToString() => Code;
}

/// <summary>What is exchanged, metered or priced.</summary>
public readonly record struct Product : IComparable<Product>
{
    public static readonly Product Rr = new("rr");
    public static readonly Product MfrrScheduled = new("mfrr-sa");
    public static readonly Product MfrrDirect = new("mfrr-da");
    public static readonly Product MfrrDirectNext = new("mfrr-da-next");

    /// <summary>This is scheduled and direct mFRR together, as the platform's inputs name them.</summary>
    public static readonly Product Mfrr = new("mfrr");
    public static readonly Product Afrr = new("afrr");
    public static readonly Product Netting = new("in");
    public static readonly Product NettingValue = new("in-value");
    public static readonly Product Metered = new("metered");
    public static readonly Product Scheduled = new("scheduled");
    public static readonly Product Bilateral = new("bilateral");
    public static readonly Product DayAhead = new("day-ahead");
    public static readonly Product Imbalance = new("imbalance");
    public static readonly Product Regulating = new("regulating");
    public static readonly Product Fcp = new("fcp");
    public static readonly Product Link = new("link");
    public static readonly Product Capacity = new("capacity");
    public static readonly Product Platform = new("platform");

    /// <summary>Takes any code, so that a ledger with products of a later program can still be read.</summary>
    /// <exception cref="ArgumentException">The code is empty.</exception>
    public Product(string code)
    {
        ArgumentException.ThrowIfNullOrEmpty(code);
        Code = code;
    }

    public string Code { get; }

    /// <summary>
    /// Tells whether a platform sets its price, so that the price limit applies (Pricing, Art. 3(3)).
    /// </summary>
    public bool IsBalancingEnergy =>
        this == Rr || this == MfrrScheduled || this == MfrrDirect || this == MfrrDirectNext || this == Afrr;

    public int CompareTo(Product other) => string.CompareOrdinal(Code, other.Code);

    public override int GetHashCode() => Codes.Hash(Code);

    public override string ToString() => Code;
}

/// <summary>What an amount is paid for.</summary>
public readonly record struct Component(string Code) : IComparable<Component>
{
    public static readonly Component Energy = new("energy");
    public static readonly Component CongestionIncome = new("congestion-income");
    public static readonly Component AdjustmentCost = new("adjustment-cost");
    public static readonly Component SystemConstraint = new("system-constraint");
    public static readonly Component Netting = new("netting");
    public static readonly Component Rounding = new("rounding");
    public static readonly Component Unintended = new("unintended");
    public static readonly Component Fcp = new("fcp");
    public static readonly Component Reserve = new("reserve");
    public static readonly Component DayAheadTransfer = new("day-ahead-transfer");
    public static readonly Component Firmness = new("firmness");
    public static readonly Component PlatformCost = new("platform-cost");

    public int CompareTo(Component other) => string.CompareOrdinal(Code, other.Code);

    public override int GetHashCode() => Codes.Hash(Code);

    public override string ToString() => Code;
}

/// <summary>The direction in which balancing energy is activated.</summary>
public readonly record struct Direction(string Code)
{
    public static readonly Direction Up = new("up");
    public static readonly Direction Down = new("down");

    public override string ToString() => Code;
}

internal static class Codes
{
    /// <summary>
    /// Codes are hashed for every posting, and are so short that a string's own hash is mostly overhead.
    /// </summary>
    public static int Hash(ReadOnlySpan<char> code)
    {
        var hash = 0;
        foreach (var character in code)
            hash = unchecked(hash * 31 + character);
        return hash;
    }
}
