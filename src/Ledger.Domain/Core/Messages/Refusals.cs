namespace Ledger.Domain.Core.Messages;

/// <summary>A request was not carried out, and nothing was recorded.</summary>
public abstract class LedgerException(Message reason, IEnumerable<Message>? details, Exception? cause = null)
    : Exception(reason.ToString(), cause)
{
    public Message Reason => reason;

    /// <summary>The single faults behind the reason.</summary>
    public IReadOnlyList<Message> Details { get; } = [.. details ?? []];
}

/// <summary>The input or the request is wrong.</summary>
public class RefusedException(Message reason, IEnumerable<Message>? details = null) : LedgerException(reason, details);

/// <summary>The request names something that the ledger does not have.</summary>
public sealed class NotFoundException(Message reason) : RefusedException(reason);

/// <summary>The user's account does not allow what the request holds.</summary>
public sealed class ForbiddenException(Message reason, IEnumerable<Message>? details = null)
    : RefusedException(reason, details);

/// <summary>A rule needs a value that is missing or contradictory.</summary>
public sealed class GapsException(Message reason, IEnumerable<Message> details) : LedgerException(reason, details);

/// <summary>The request clashes with another one, or with what the ledger has.</summary>
public sealed class ConflictException(Message reason) : LedgerException(reason, null);
