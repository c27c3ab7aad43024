namespace Ledger.Domain.Core.Events;

/// <summary>From now on, whatever touches one of these days needs a second user.</summary>
public sealed record PeriodClosed(DayRange Period) : LedgerEvent;

/// <summary>An import or a withdrawal that touches closed days, and waits. Its position names the request.</summary>
/// <param name="Withdraws">The import that is to be withdrawn. It is null where files are to be imported.</param>
/// <param name="Options">Says how the files are to be read.</param>
public sealed record ChangeRequested(
    string? Reason,
    long? Withdraws,
    IReadOnlyList<SourceFile> Files,
    ReadingChoices Options,
    ClosedEffect Effect
) : LedgerEvent;

/// <summary>Ends the commit that carries a request out.</summary>
/// <param name="Effect">It is what the approver saw, and what the commit does.</param>
public sealed record RequestApproved(long Request, ClosedEffect Effect) : LedgerEvent;

public sealed record RequestRejected(long Request, string Reason) : LedgerEvent;

/// <summary>The options of an import, as they were typed.</summary>
/// <param name="Constants">The values of columns that the files lack.</param>
public sealed record ReadingChoices(
    IReadOnlyDictionary<string, string> Named,
    IReadOnlyDictionary<string, string> Constants
)
{
    public static ReadingChoices None { get; } =
        new(new Dictionary<string, string>(), new Dictionary<string, string>());

    public bool IsSameAs(ReadingChoices other) =>
        Named.ToHashSet().SetEquals(other.Named) && Constants.ToHashSet().SetEquals(other.Constants);
}

/// <summary>The closed days that a change touches, and what it does to their amounts.</summary>
public sealed record ClosedEffect(IReadOnlyList<DayRange> Days, IReadOnlyList<Total> Changes)
{
    public static ClosedEffect None { get; } = new([], []);

    /// <summary>Gets the bank accounts that it puts in the place of others. They need a second user on any day.</summary>
    public IReadOnlyList<NewAccount> Accounts { get; init; } = [];

    /// <summary>Gets a digest of what an import writes and replaces, on any day. Two effects can differ in that alone.</summary>
    public Digest? Values { get; init; }

    public bool NeedsApproval => Days.Count + Accounts.Count > 0;

    /// <summary>Gets the sum that some parties gain, and the others lose.</summary>
    public Money Moved =>
        Changes
            .GroupBy(total => total.Party)
            .Sum(party => new Money(Math.Max(party.Sum(total => total.Amount).Cents, 0)));

    public bool IsSameAs(ClosedEffect other) =>
        Days.SequenceEqual(other.Days)
        && Changes.SequenceEqual(other.Changes)
        && Accounts.SequenceEqual(other.Accounts)
        && Values == other.Values;
}

public sealed record NewAccount(Party Party, string Iban);
