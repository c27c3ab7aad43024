namespace Ledger.Domain.Core.Messages;

/// <summary>
/// A refusal or a notice, as data: its type is its code, and its properties are its fields. It has no words of its own.
/// The command line and the service each word it for their reader.
/// </summary>
public abstract record Message
{
    /// <summary>The name of its type in lower case, such as <c>unknown-rules-version</c>.</summary>
    public string Code =>
        string.Concat(
                GetType().Name.Select((letter, index) => index > 0 && char.IsUpper(letter) ? $"-{letter}" : $"{letter}")
            )
            .ToLowerInvariant();
}

/// <summary>Ends a list that was cut short.</summary>
public sealed record MoreOmitted(long Count) : Message;

public static class MessageLists
{
    /// <summary>Gives the first <paramref name="most"/> messages, and then says how many more there are.</summary>
    public static List<Message> AtMost(this IEnumerable<Message> messages, int most) =>
        messages.ToList() is var all && all.Count <= most
            ? all
            : [.. all.Take(most), new MoreOmitted(all.Count - most)];
}
