using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Ledger.Store.Postgres;

/// <summary>An installed PostgreSQL server.</summary>
internal sealed partial record Binaries(string Folder, int Major)
{
    public const string Variable = "LEDGER_PG_BIN";
    private const int Oldest = 14;

    /// <summary>That major version or, for a new ledger, the newest one installed.</summary>
    /// <exception cref="EnvironmentException">It is not installed. The message says how to get it.</exception>
    public static Binaries Find(int? major)
    {
        var found = Candidates()
            .Where(folder => File.Exists(Path.Combine(folder, "initdb")) && File.Exists(Path.Combine(folder, "pg_ctl")))
            .Select(folder => new Binaries(folder, MajorOf(folder)));
        return (
            major is null
                ? found.Where(binaries => binaries.Major >= Oldest).MaxBy(binaries => binaries.Major)
                : found.FirstOrDefault(binaries => binaries.Major == major)
        )
            ?? throw new EnvironmentException(
                major is null
                    ? $"PostgreSQL {Oldest} or later is not installed."
                    : $"This ledger was made by PostgreSQL {major}, which is not installed.",
                [
                    $"Install it with: {InstallCommand(major)}",
                    $"Or name the folder of its programs in {Variable}, or use an existing server with --db.",
                    .. major is null
                        ? []
                        : (string[])
                            [
                                "To move the ledger to another version, see 'Upgrading PostgreSQL' in docs/operations.md.",
                            ],
                ]
            );
    }

    public string this[string program] => Path.Combine(Folder, program);

    private static IEnumerable<string> Candidates() =>
        Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } named
            ? [named]
            :
            [
                .. Under("/usr/lib/postgresql", "*"),
                .. Under("/usr", "pgsql-*"),
                .. Under("/opt/homebrew/opt", "postgresql*"),
                .. Under("/usr/local/opt", "postgresql*"),
                .. Under("/Applications/Postgres.app/Contents/Versions", "*"),
                .. (Environment.GetEnvironmentVariable("PATH") ?? "")
                    .Split(Path.PathSeparator)
                    .Where(Path.IsPathRooted),
            ];

    private static IEnumerable<string> Under(string parent, string pattern) =>
        Directory.Exists(parent)
            ? Directory.EnumerateDirectories(parent, pattern).Select(folder => Path.Combine(folder, "bin"))
            : [];

    private static int MajorOf(string folder)
    {
        if (VersionedFolder().Match(folder) is { Success: true } named)
            return int.Parse(named.Groups[1].ValueSpan);
        using var process = Process.Start(
            new ProcessStartInfo(Path.Combine(folder, "pg_ctl"), "--version") { RedirectStandardOutput = true }
        )!;
        return VersionLine().Match(process.StandardOutput.ReadToEnd()) is { Success: true } printed
            ? int.Parse(printed.Groups[1].ValueSpan)
            : 0;
    }

    private static string InstallCommand(int? major) =>
        OperatingSystem.IsMacOS() ? $"brew install postgresql@{major ?? 17}"
        : File.Exists("/usr/bin/dnf") ? $"sudo dnf install -y postgresql{major}-server"
        : File.Exists("/sbin/apk") ? $"sudo apk add postgresql{major}"
        : $"sudo apt-get install -y postgresql{(major is null ? "" : $"-{major}")}";

    [GeneratedRegex(@"(?:postgresql[/@]|pgsql-)([0-9]{2})/bin$")]
    private static partial Regex VersionedFolder();

    [GeneratedRegex(@"\) ([0-9]+)")]
    private static partial Regex VersionLine();
}
