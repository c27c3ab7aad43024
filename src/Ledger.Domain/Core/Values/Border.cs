namespace Ledger.Domain.Core.Values;

/// <summary>
/// Two neighbouring areas, whichever way round they were named: <see cref="A"/> sorts before <see cref="B"/>.
/// </summary>
public readonly record struct Border : IComparable<Border>
{
    public Border(Area one, Area other) => (A, B) = one.CompareTo(other) <= 0 ? (one, other) : (other, one);

    public Area A { get; }

    public Area B { get; }

    public Route Forward => new(A, B);

    public Route Backward => new(B, A);

    /// <summary>Gives both directions, the forward one first.</summary>
    public Route[] Routes() => [Forward, Backward];

    public int CompareTo(Border other) => (A, B).CompareTo((other.A, other.B));

    public override string ToString() => $"{A}/{B}";
}

/// <summary>One direction of a border.</summary>
public readonly record struct Route(Area From, Area To) : IComparable<Route>
{
    public Border Border => new(From, To);

    public Route Reversed => new(To, From);

    public Area[] Areas() => [From, To];

    public int CompareTo(Route other) => (From, To).CompareTo((other.From, other.To));

    public override string ToString() => $"{From}→{To}";
}
