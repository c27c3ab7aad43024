namespace Ledger.Evidence.Packs;

/// <summary>The signed list of a pack's files.</summary>
/// <param name="Period">Every day, in a backup.</param>
public sealed record PackManifest(DayRange Period, long Position, IReadOnlyDictionary<string, Digest> Files)
{
    public const string Name = "manifest.txt";
    public const string Checkpoint = "checkpoint.txt";
    public const string Keys = "keys.txt";
    public const string Headers = "headers.txt";
    public const string Guide = "README.md";
    public const string Sources = "sources/";
    public const string Tables = "csv/";

    private const string Format = "tso-ledger pack";

    public bool IsBackup => Period == DayRange.All;

    public static string PayloadOf(long position) => $"events/{position:0000000000}";

    /// <summary>Whether the pack must have this event's payload.</summary>
    public static bool Holds(DayRange period, Header header) =>
        period == DayRange.All || header.Days?.Overlaps(period) == true;

    /// <exception cref="FormatException">The text is not a manifest.</exception>
    public static PackManifest Parse(string text)
    {
        if (
            text.TrimEnd('\n').Split('\n') is not [var format, var period, var position, .. var files]
            || !format.StartsWith(Format, StringComparison.Ordinal)
        )
            throw new FormatException("it is not a manifest");
        return format == $"{Format} 1"
            ? new(
                DayRange.ParseStored(Value(period, "period ")),
                long.Parse(Value(position, "position ")),
                files.ToDictionary(line => Value(line[64..], "  "), line => new Digest(line[..64]))
            )
            : throw new FormatException($"it is in the format '{format}', which needs a newer tso-ledger");

        static string Value(string line, string prefix) =>
            line.StartsWith(prefix, StringComparison.Ordinal)
                ? line[prefix.Length..]
                : throw new FormatException($"a line does not begin with '{prefix}'");
    }

    /// <summary>Its lines of files are those that <c>sha256sum --check</c> reads.</summary>
    public override string ToString() =>
        $"{Format} 1\nperiod {Period.Stored()}\nposition {Position}\n{string.Concat(Files.Select(file => $"{file.Value}  {file.Key}\n"))}";
}
