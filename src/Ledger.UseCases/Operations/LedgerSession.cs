using Ledger.Domain.Rules;
using Ledger.Evidence.Log;
using Ledger.Evidence.Signing;
using Ledger.Store;

namespace Ledger.UseCases.Operations;

/// <summary>Who acts, on which ledger, and what an operation may use while it runs.</summary>
public sealed record LedgerSession(Actor Actor, RuleBook RuleBook, OperationContext Context)
{
    private readonly LedgerDatabase? _ledger;

    /// <summary>The ledger is open unless the operation has declared <see cref="Opening.None"/>.</summary>
    public LedgerDatabase Ledger
    {
        get => _ledger ?? throw new InvalidOperationException("The ledger has not been opened.");
        init => _ledger = value;
    }

    /// <summary>Opens the ledger, in a session that does not start with an open one.</summary>
    public Func<Opening, Task<LedgerDatabase>>? Opener { get; init; }

    public ISigningKeys Keys
    {
        get => field ?? throw new InvalidOperationException("This session signs nothing.");
        init;
    }

    /// <summary>Only the service has workers.</summary>
    public IReruns Reruns
    {
        get => field ?? throw new InvalidOperationException("This session has no workers.");
        init;
    }

    /// <summary>The only party whose figures the user may see, if the user is so confined.</summary>
    public Party? OwnParty { get; init; }

    /// <summary>Tells whether the user may read the amounts of all parties.</summary>
    public bool MayReadAll { get; init; } = true;

    /// <summary>Words a message as the user sees it, for the warnings that the log keeps. Without a reader, it gives the code.</summary>
    public Func<Message, string> Words { get; init; } = message => message.Code;

    public CancellationToken Cancellation => Context.Cancellation;

    /// <summary>Makes a session on a ledger that is open already.</summary>
    public static LedgerSession On(LedgerDatabase ledger, Actor actor, CancellationToken cancellation = default) =>
        new(actor, ledger.RuleBook, new(Cancellation: cancellation)) { Ledger = ledger };

    public async Task<LedgerSession> OpenAsync(Opening opening) =>
        opening == Opening.None || Opener is null ? this : this with { Ledger = await Opener(opening) };

    /// <summary>Gives the ledger as it stood at that moment or, without one, as it stands.</summary>
    public Task<Snapshot> SnapshotAsync(AsOf? asOf = null) => Ledger.AsOfAsync(asOf, Cancellation);

    /// <summary>Gives the version of the rules that a user asks to try, if any.</summary>
    public RulesVersion? RulesToTry(long? number) => number is { } asked ? RuleBook.Choose(asked) : null;

    public override string ToString() => Actor.User;
}

/// <summary>Where a user's keys are.</summary>
public interface ISigningKeys
{
    KeyFile Signing { get; }

    /// <summary>Gives the key that a verification trusts: one that the user names or, with <paramref name="orOwn"/>, the ledger's own.</summary>
    KeyFile? Trusted(bool orOwn);
}
