namespace Ledger.Domain;

/// <summary>A request that was not carried out. Nothing was recorded.</summary>
public abstract class LedgerException(string message, IEnumerable<string>? details, Exception? cause = null)
    : Exception(message, cause)
{
    /// <summary>The single faults behind the message, a line each.</summary>
    public IReadOnlyList<string> Details { get; } = [.. details ?? []];
}

/// <summary>The input or the request is wrong.</summary>
public class RefusedException(string message, IEnumerable<string>? details = null) : LedgerException(message, details);

/// <summary>The request names something that the ledger does not have.</summary>
public sealed class NotFoundException(string message) : RefusedException(message);

/// <summary>A rule needs a value that is missing or contradictory.</summary>
public sealed class GapsException(string message, IEnumerable<string> details) : LedgerException(message, details);

/// <summary>Stored bytes are not what the ledger wrote.</summary>
public sealed class DamageException(string message, Exception? cause = null) : LedgerException(message, null, cause);

/// <summary>The machine or the database stands in the way.</summary>
public sealed class EnvironmentException(string message, IEnumerable<string>? details = null)
    : LedgerException(message, details);
