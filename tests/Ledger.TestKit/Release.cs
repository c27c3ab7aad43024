using System.Text.RegularExpressions;

namespace Ledger.TestKit;

/// <summary>What the releases offered to scripts, as <c>tests/compatibility</c> records it.</summary>
public static partial class Release
{
    public static IEnumerable<string> Names =>
        Directory
            .GetDirectories(Checkout.PathOf("tests/compatibility"))
            .Select(folder => Path.GetFileName(folder))
            .Order();

    public static string PathOf(string release, string name) =>
        Checkout.PathOf($"tests/compatibility/{release}/{name}");

    /// <summary>The fields of each line of a record, without its comments. A line may leave out its last fields.</summary>
    public static List<string[]> Lines(string release, string name) =>
        [
            .. File.ReadLines(PathOf(release, name))
                .Where(line => line is [not '#', ..])
                .Select(line => (string[])[.. line.Split('|', StringSplitOptions.TrimEntries), "", ""]),
        ];

    /// <summary>The words of a command. Quotes keep several words together.</summary>
    public static string[] Words(string command) => [.. Word().Matches(command).Select(word => word.Value.Trim('"'))];

    [GeneratedRegex("\"[^\"]*\"|\\S+")]
    private static partial Regex Word();
}
