namespace Ledger.Store;

public static class UserFolders
{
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
