namespace Ledger.TestKit;

/// <summary>Paths in the checkout that the tests were built from.</summary>
public static class Checkout
{
    public static string Root { get; } = Find(AppContext.BaseDirectory);

    /// <summary>Published files, which may not be republished and so are never part of the project.</summary>
    public static string RealFiles =>
        Environment.GetEnvironmentVariable("LEDGER_REAL_FILES") ?? PathOf("../shared/real");

    public static string PathOf(string relative) => Path.GetFullPath(relative, Root);

    private static string Find(string folder) =>
        File.Exists(Path.Combine(folder, "Ledger.sln")) ? folder : Find(Directory.GetParent(folder)!.FullName);
}
