namespace Ledger.Store.Postgres;

public static class UserFolders
{
    /// <summary>For what can be lost without harm: <c>~/.cache/tso-ledger</c>, or under <c>XDG_CACHE_HOME</c>.</summary>
    public static string? Cache =>
        Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { } named && Path.IsPathRooted(named)
            ? Path.Combine(named, "tso-ledger")
        : Environment.GetFolderPath(Environment.SpecialFolder.UserProfile) is { Length: > 0 } home
            ? Path.Combine(home, ".cache", "tso-ledger")
        : null;

    /// <summary>The program's folder among the user's data: <c>~/.local/share/tso-ledger</c> on Linux.</summary>
    public static string Data =>
        Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData,
            Environment.SpecialFolderOption.DoNotVerify
        )
            is { Length: > 0 } folder
            ? Path.Combine(folder, "tso-ledger")
            : throw new EnvironmentException("You have no home folder. Name a folder for the ledger with --ledger.");
}
