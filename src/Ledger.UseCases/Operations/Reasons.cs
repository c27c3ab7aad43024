using Ledger.Formats.Values;

namespace Ledger.UseCases.Operations;

public static class Reasons
{
    /// <summary>The text without outer spaces, or nothing if that leaves none.</summary>
    public static string? Optional(string? text) =>
        string.IsNullOrWhiteSpace(text) ? null
        : text.Length > Bounds.LongestText || text.Contains('\0')
            ? throw new RefusedException(new ReasonTooLong(Bounds.LongestText))
        : text.Trim();

    public static string Required(string? text) => Optional(text) ?? throw new RefusedException(new EmptyReason());
}

public sealed record ReasonTooLong(int Most) : Message;

public sealed record EmptyReason : Message;
