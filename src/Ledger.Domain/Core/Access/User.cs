namespace Ledger.Domain.Core.Access;

/// <summary>What a route asks of its user.</summary>
public enum Right
{
    /// <summary>Any user has it.</summary>
    SignedIn,

    /// <summary>Figures, and for a user of one party only that party's.</summary>
    ReadOwn,

    /// <summary>What cannot be narrowed to one party: the log, source files, packs.</summary>
    ReadAll,
    Import,

    /// <summary>Withdraw, settle, issue, and resolve disputes.</summary>
    Settle,
    Approve,
    Reject,
    Dispute,
    Administer,
}

public sealed record Role(string Name, params IReadOnlyList<Right> Rights)
{
    public static readonly Role Tso = new("tso", Right.ReadOwn, Right.Dispute);
    public static readonly Role Admin = new("admin", Enum.GetValues<Right>());

    public static IReadOnlyList<Role> All { get; } =
    [
        new("feeder", Right.Import),
        new("officer", Right.ReadOwn, Right.ReadAll, Right.Import, Right.Settle, Right.Reject, Right.Dispute),
        new("approver", Right.ReadOwn, Right.ReadAll, Right.Approve, Right.Reject),
        new("regulator", Right.ReadOwn, Right.ReadAll),
        Tso,
        Admin,
    ];

    /// <exception cref="RefusedException">There is no such role.</exception>
    public static Role Named(string name) =>
        All.FirstOrDefault(role => role.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new RefusedException($"'{name}' is not a role. They are {Phrases.List(All)}.");

    public override string ToString() => Name;
}

/// <summary>Someone who may use the service.</summary>
/// <param name="Party">The only party whose figures the user sees, if any.</param>
public sealed record User(string Name, Role Role, Party? Party = null)
{
    public bool May(Right right) => right == Right.SignedIn || Role.Rights.Contains(right);
}
