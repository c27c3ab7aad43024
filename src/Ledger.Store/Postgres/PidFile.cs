using System.Diagnostics;

namespace Ledger.Store.Postgres;

/// <summary>What a server wrote into <c>postmaster.pid</c>. The file outlives a server that was killed.</summary>
internal sealed record PidFile(int Pid, string? Socket, string? Status)
{
    public static string PathIn(string data) => Path.Combine(data, "postmaster.pid");

    public static PidFile? Read(string data)
    {
        try
        {
            var lines = File.ReadAllLines(PathIn(data));
            return new(
                int.TryParse(lines.ElementAtOrDefault(0), out var pid) ? pid : 0,
                lines.ElementAtOrDefault(4),
                lines.ElementAtOrDefault(7)?.Trim()
            );
        }
        catch (FileNotFoundException)
        {
            return null;
        }
    }

    /// <summary>Whether the process is a living PostgreSQL, and not a zombie or a stranger that got its number.</summary>
    public bool IsAlive()
    {
        try
        {
            if (OperatingSystem.IsLinux())
                return File.ReadAllText($"/proc/{Pid}/stat").Split(' ') is [_, "(postgres)", not ("Z" or "X"), ..];
            using var process = Process.GetProcessById(Pid);
            return process.ProcessName == "postgres";
        }
        catch (Exception fault) when (fault is IOException or ArgumentException or InvalidOperationException)
        {
            return false;
        }
    }
}
