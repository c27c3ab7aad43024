namespace Ledger.Domain.Core.Access;

/// <summary>What a route asks of its user.</summary>
public enum Right
{
    /// <summary>Any user has it.</summary>
    SignedIn,

    /// <summary>The user may read figures. A user of one party may read only that party's.</summary>
    ReadOwn,

    /// <summary>The user may read what cannot be narrowed to one party: the log, source files and packs.</summary>
    ReadAll,
    Import,

    /// <summary>The user may withdraw, settle, issue, and resolve disputes.</summary>
    Settle,
    Approve,
    Reject,
    Dispute,
    Close,
    Pay,
    Administer,
}

public sealed record Role(string Name, params IReadOnlyList<Right> Rights)
{
    public static readonly Role Feeder = new("feeder", Right.Import);
    public static readonly Role Tso = new("tso", Right.ReadOwn, Right.Dispute);
    public static readonly Role Admin = new("admin", Enum.GetValues<Right>());

    public static IReadOnlyList<Role> All { get; } =
    [
        Feeder,
        new(
            "officer",
            Right.ReadOwn,
            Right.ReadAll,
            Right.Import,
            Right.Settle,
            Right.Reject,
            Right.Dispute,
            Right.Close,
            Right.Pay
        ),
        new("approver", Right.ReadOwn, Right.ReadAll, Right.Approve, Right.Reject, Right.Close, Right.Pay),
        new("regulator", Right.ReadOwn, Right.ReadAll),
        Tso,
        Admin,
    ];

    /// <exception cref="RefusedException">There is no such role.</exception>
    public static Role Named(string name) =>
        All.FirstOrDefault(role => role.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new RefusedException(new UnknownRole(name));

    public override string ToString() => Name;
}

/// <summary>Someone who may use the service.</summary>
/// <param name="Party">If it is given, the user sees only this party's figures.</param>
public sealed record User(string Name, Role Role, Party? Party = null)
{
    /// <summary>Gets what the user may deliver, as a feeder. An event of its own records that.</summary>
    public FeederLimits Limits { get; init; } = FeederLimits.None;

    public bool May(Right right) => right == Right.SignedIn || Role.Rights.Contains(right);
}

public sealed record UnknownRole(string Name) : Message;
