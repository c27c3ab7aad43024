using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Requesting;

/// <summary>A change of closed days, with the decision on it if there is one.</summary>
public sealed record ChangeRequest(Recorded<ChangeRequested> Made, Recorded<LedgerEvent>? Decision = null)
{
    public long Number => Made.Position;

    public ChangeRequested Change => Made.Event;

    public string User => Made.Header.Actor.User;

    public bool IsWaiting => Decision is null;

    public string Status =>
        Decision?.Event switch
        {
            null => "waiting",
            RequestApproved => "approved",
            _ => "rejected",
        };

    /// <summary>Gets the effect with which it was approved, or else that with which it was made.</summary>
    public ClosedEffect Effect => (Decision?.Event as RequestApproved)?.Effect ?? Change.Effect;

    public bool WasMadeBy(Actor actor) => User.Equals(actor.User, StringComparison.OrdinalIgnoreCase);

    /// <summary>Tells whether another request asks for the very same, for whatever reason.</summary>
    public bool AsksFor(ChangeRequested other) =>
        Change.Withdraws == other.Withdraws
        && Change.Options.IsSameAs(other.Options)
        && Change.Files.Select(file => file.Sha256).ToHashSet().SetEquals(other.Files.Select(file => file.Sha256));

    /// <exception cref="RefusedException">It is decided already, or this user made it.</exception>
    public void RefuseUnlessOpenTo(Actor actor, Act act)
    {
        if (Decision is { } decision)
            throw new RefusedException(new RequestIsDecided(Number, Status, decision.Header.Actor.User));
        if (WasMadeBy(actor))
            throw new RefusedException(new DeciderIsRequester(act, Number, User));
    }
}

public sealed record RequestIsDecided(long Number, string Status, string By) : Message;

public sealed record DeciderIsRequester(Act Act, long Number, string User) : Message;
