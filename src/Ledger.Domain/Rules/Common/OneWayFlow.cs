namespace Ledger.Domain.Rules.Common;

/// <summary>
/// The MW sent one way across a border. Most flows are recorded as one signed series for both ways, from which
/// the fast loop reads its part directly, so that no copy is made unless someone asks for <see cref="Values"/>.
/// </summary>
public sealed class OneWayFlow
{
    private Series? _values;

    /// <param name="sent">It is never negative.</param>
    public OneWayFlow(Series sent) => (Recorded, Sign, _values) = (sent, 1, sent);

    /// <param name="recorded">It must be plain.</param>
    /// <param name="sign">The values that go this way have this sign.</param>
    public OneWayFlow(Series recorded, int sign) => (Recorded, Sign) = (recorded, sign);

    public Series Recorded { get; }
    public int Sign { get; }

    /// <summary>Gets the MW sent, which are zero while the flow runs the other way.</summary>
    public Series Values => _values ??= PlainSeries.Part(Recorded, Sign);

    /// <summary>Tells whether anything is sent, or is in doubt.</summary>
    public bool IsUsed => Enumerable.Range(0, Recorded.Count).Any(index => this[index] != default);

    /// <summary>Gets what is sent during one step of <see cref="Recorded"/>.</summary>
    public Reading this[int index] =>
        Recorded.IsPlain ? new(Math.Max(Recorded[index].Numerator * Sign, 0)) : Recorded[index];
}
