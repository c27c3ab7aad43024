using System.Text;
using NodaTime.Text;

namespace Ledger.Evidence.EventFormats;

/// <summary>The canonical bytes of a header: nine lines of UTF-8. They are the leaves of the log's Merkle tree.</summary>
public static class HeaderFormat
{
    private const string Format = "tso-ledger";
    private const string Version = "1";
    private static readonly string[] Fields =
    [
        Format,
        "position",
        "commit-end",
        "type",
        "user",
        "authentication",
        "time",
        "days",
        "payload",
    ];
    private static readonly InstantPattern Time = InstantPattern.CreateWithInvariantCulture(
        "uuuu'-'MM'-'dd'T'HH':'mm':'ss'.'ffffff'Z'"
    );

    public static byte[] Write(Header header)
    {
        var days =
            header.Days is not { } range ? "none"
            : range == DayRange.All ? "all"
            : range.Stored();
        string[] values =
        [
            Version,
            $"{header.Position}",
            $"{header.CommitEnd}",
            header.Type,
            header.Actor.User,
            header.Actor.Authentication,
            Time.Format(header.Time),
            days,
            header.Payload.Hex,
        ];
        return Encoding.UTF8.GetBytes(string.Concat(Fields.Zip(values, (field, value) => $"{field} {value}\n")));
    }

    /// <exception cref="DamageException">The bytes are not a header.</exception>
    public static Header Read(ReadOnlySpan<byte> bytes)
    {
        var lines = Encoding.UTF8.GetString(bytes).Split('\n');
        try
        {
            if (int.Parse(Value(0)) > int.Parse(Version))
                throw new EnvironmentException($"An event is in format {Value(0)}, which needs a newer tso-ledger.");
            if (lines.Length != Fields.Length + 1)
                throw new FormatException($"It has {lines.Length - 1} lines.");
            DayRange? days = Value(7) switch
            {
                "none" => null,
                "all" => DayRange.All,
                var range => DayRange.ParseStored(range),
            };
            return new(
                long.Parse(Value(1)),
                long.Parse(Value(2)),
                Value(3),
                new(Value(4), Value(5)),
                Time.Parse(Value(6)).Value,
                days,
                new(Value(8))
            );
        }
        catch (Exception fault)
            when (fault is FormatException or OverflowException or ArgumentException or RefusedException)
        {
            throw new DamageException($"A header cannot be read: {fault.Message}", fault);
        }

        string Value(int index) =>
            lines[index].Split(' ', 2) is [var field, var value] && field == Fields[index]
                ? value
                : throw new FormatException($"It lacks '{Fields[index]}'.");
    }
}
