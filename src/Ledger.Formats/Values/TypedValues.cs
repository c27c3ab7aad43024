using Ledger.Formats.Faults;

namespace Ledger.Formats.Values;

/// <summary>Reads a value that a person typed, by the same rules as a cell of a table.</summary>
public static class TypedValues
{
    /// <exception cref="RefusedException">The text is not a time, or the clock shows it twice.</exception>
    public static Instant Time(string text) =>
        Read(() =>
        {
            var moment = new TimeReader(null, () => []).Read(text, isEnd: false, null);
            return Instant.FromUnixTimeSeconds(moment.Certain(null)).PlusNanoseconds(moment.Nanoseconds);
        });

    /// <exception cref="RefusedException">There is no such area.</exception>
    public static Area Area(string text, FactBook reference) => Read(() => new Names(reference).AreaNamed(text, null));

    private static T Read<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (FaultException fault)
        {
            throw new RefusedException(new TypedValueRefused(fault.Cause));
        }
    }
}
