using System.Runtime;
using Ledger.Store.Postgres;

namespace Ledger.App.CommandLine;

/// <summary>
/// A short command spends most of its time loading and compiling code. The runtime can note what a verb needed, and next
/// time prepare it on another core. The notes hold no data of a ledger, and a command does without them if it must.
/// </summary>
internal sealed class StartupProfile
{
    private readonly string _shared;
    private readonly string _own;

    private StartupProfile(string folder, string verb) =>
        (_shared, _own) = (Path.Combine(folder, verb), Path.Combine(folder, $"{verb}.{Random.Shared.NextInt64()}"));

    public static StartupProfile? Start(string[] args)
    {
        if (
            args is not [[not '-', ..] verb, ..]
            || !verb.All(letter => letter is >= 'a' and <= 'z' or '-')
            || args.Any(arg => arg is "--help" or "-h")
            || UserFolders.Cache is not { } cache
        )
            return null;

        var profile = new StartupProfile(cache, verb);
        // The runtime reads and later writes one file in place, so commands that run at once each need their own.
        Try(() =>
        {
            ProfileOptimization.SetProfileRoot(Directory.CreateDirectory(cache).FullName);
            if (File.Exists(profile._shared))
                File.Copy(profile._shared, profile._own, overwrite: true);
            ProfileOptimization.StartProfile(Path.GetFileName(profile._own));
            File.Delete(profile._own);
        });
        return profile;
    }

    /// <param name="isWhole">A command that failed on the way has seen too little to be worth keeping.</param>
    public void Stop(bool isWhole) =>
        Try(() =>
        {
            ProfileOptimization.StartProfile(null);
            if (isWhole && File.Exists(_own))
                File.Move(_own, _shared, overwrite: true);
            File.Delete(_own);
        });

    private static void Try(Action attempt)
    {
        try
        {
            attempt();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // Only the next start is slower for it.
        }
    }
}
