namespace Ledger.Domain.Core.Messages;

// A failure is no refusal: the request was right, and an operator must repair something. So it carries a diagnosis, which
// is the same for every reader and often quotes another program.

/// <summary>Stored bytes are not what the ledger wrote.</summary>
public sealed class DamageException(string diagnosis, Exception? cause = null) : Exception(diagnosis, cause);

/// <summary>The machine or the database stands in the way.</summary>
public sealed class EnvironmentException(string diagnosis, IEnumerable<string>? details = null) : Exception(diagnosis)
{
    public IReadOnlyList<string> Details { get; } = [.. details ?? []];
}
