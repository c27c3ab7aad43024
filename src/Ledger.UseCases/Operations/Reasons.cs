using Ledger.Formats.Importing;

namespace Ledger.UseCases.Operations;

internal static class Reasons
{
    /// <summary>The text without outer spaces, or nothing if that leaves none.</summary>
    public static string? Optional(string? text) =>
        string.IsNullOrWhiteSpace(text) ? null
        : text.Length > Bounds.LongestText || text.Contains('\0')
            ? throw new RefusedException(
                $"A reason or comment may have at most {Bounds.LongestText:N0} characters, and no NUL."
            )
        : text.Trim();

    public static string Required(string? text) =>
        Optional(text) ?? throw new RefusedException("This needs a reason, and the one given is empty.");
}
