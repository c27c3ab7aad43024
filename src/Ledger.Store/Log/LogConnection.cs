using Ledger.Domain.Rules;
using Marten;
using Npgsql;

namespace Ledger.Store.Log;

/// <summary>The ways to one ledger's log: plain SQL for reading, and Marten for writing.</summary>
/// <param name="Store">Marten starts at its first use, since commands that only read do without it.</param>
public sealed record LogConnection(NpgsqlDataSource Source, Lazy<DocumentStore> Store, RuleBook RuleBook)
{
    public DatabaseLog Reader { get; } = new(Source);
}
