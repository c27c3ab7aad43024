namespace Ledger.Domain.Core.Events;

/// <summary>Who acts, and what that rests on.</summary>
public sealed record Actor
{
    private const int LongestName = 200;

    /// <exception cref="RefusedException">A part is empty, very long, or more than one line.</exception>
    public Actor(string user, string authentication) =>
        (User, Authentication) = (Checked(user), Checked(authentication));

    public string User { get; }

    /// <summary>Tells how the user was established, such as <c>claim login=anna</c> on the command line.</summary>
    public string Authentication { get; }

    /// <summary>
    /// Gives an actor whose name is merely claimed, by someone logged in to the machine as <paramref name="login"/>.
    /// </summary>
    public static Actor Claimed(string user, string login) => new(user, $"claim login={login}");

    private static string Checked(string text) =>
        text.Trim() is { Length: > 0 and <= LongestName } name && !name.Any(char.IsControl)
            ? name
            : throw new RefusedException(new InvalidUserName(LongestName));
}

/// <summary>What the log knows of every event, whatever its type.</summary>
/// <param name="Position">It counts from 1, without gaps, in order of commit.</param>
/// <param name="CommitEnd">The last event that was recorded together with this one has this position.</param>
/// <param name="Days">The event can affect these days. It is null if the event affects none.</param>
public sealed record Header(
    long Position,
    long CommitEnd,
    string Type,
    Actor Actor,
    Instant Time,
    DayRange? Days,
    Digest Payload
);

/// <summary>Something that happened. The shape of a released event never changes.</summary>
public abstract record LedgerEvent;

/// <summary>An event at its place in the log.</summary>
public sealed record Recorded<T>(Header Header, T Event)
    where T : LedgerEvent
{
    public long Position => Header.Position;
}

/// <summary>The position that an answer holds for, and when the last event up to it was recorded.</summary>
public readonly record struct LogPoint(long Position, Instant? Time)
{
    public override string ToString() =>
        Time is { } time ? $"event {Position} ({time.WholeSecond().Local()})" : $"event {Position}";
}

/// <summary>A user's name is empty, too long, or more than one line.</summary>
public sealed record InvalidUserName(int MostCharacters) : Message;
