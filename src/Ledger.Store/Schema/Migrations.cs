using System.Data;
using System.Text;
using Ledger.Store.Connections;
using Ledger.Store.Log;
using Npgsql;

namespace Ledger.Store.Schema;

/// <summary>The numbered SQL files, which are the only way that the schema changes. A released one is never edited.</summary>
public static class Migrations
{
    private const string Folder = "migrations/";

    public static IReadOnlyList<(string Name, string Sql, Digest Digest)> All { get; } =
    [
        .. typeof(Migrations)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(Folder, StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .Select(Load),
    ];

    /// <summary>Applies what is missing, in one transaction and under the gate's lock.</summary>
    /// <param name="wantsRegister">Is noted in a new ledger.</param>
    /// <returns>Whether the ledger is new.</returns>
    internal static async Task<bool> ApplyAsync(
        NpgsqlDataSource source,
        bool wantsRegister,
        CancellationToken cancellation
    )
    {
        await using var connection = await source.OpenConnectionAsync(cancellation);
        if (await CountAppliedAsync(connection, cancellation) == All.Count)
            return false;

        await using var transaction = await connection.BeginTransactionAsync(
            IsolationLevel.ReadCommitted,
            cancellation
        );
        await connection.ExecuteAsync(Gate.TakeLock, [], cancellation);
        var applied = await CountAppliedAsync(connection, cancellation);
        if (
            applied == 0
            && await connection.ValueAsync<string>("show server_encoding", [], cancellation)
                is not ("UTF8" or "SQL_ASCII")
                    and var encoding
        )
            throw new EnvironmentException(
                $"The database's encoding is {encoding}, which cannot hold all text. Create it with ENCODING 'UTF8'."
            );
        foreach (var (name, sql, digest) in All.Skip(applied))
        {
            await connection.ExecuteAsync(sql, [], cancellation);
            await connection.ExecuteAsync(
                "insert into ledger.migrations (name, sha256) values ($1, $2)",
                [name, digest.Hex],
                cancellation
            );
        }
        if (applied == 0)
            await connection.ExecuteAsync(
                "insert into ledger.origin (wants_register) values ($1)",
                [wantsRegister],
                cancellation
            );
        await transaction.CommitAsync(cancellation);
        return applied == 0;
    }

    private static async Task<int> CountAppliedAsync(NpgsqlConnection connection, CancellationToken cancellation)
    {
        // A query of the catalog, unlike to_regclass, sees what another transaction committed while this one waited.
        if (
            !await connection.ValueAsync<bool>(
                "select exists (select from pg_tables where schemaname = 'ledger' and tablename = 'migrations')",
                [],
                cancellation
            )
        )
            return 0;
        var applied = await connection
            .RowsAsync(
                "select name, sha256 from ledger.migrations order by name collate \"C\"",
                [],
                row => (Name: row.GetString(0), Sha256: row.GetString(1)),
                cancellation
            )
            .ToListAsync(cancellation);
        foreach (var (index, (name, sha256)) in applied.Index())
        {
            if (index >= All.Count)
                throw new EnvironmentException($"The ledger has migration {name}, and needs a newer tso-ledger.");
            if ((name, sha256) != (All[index].Name, All[index].Digest.Hex))
                throw new EnvironmentException($"The ledger's migration {name} is not the one that this program has.");
        }
        return applied.Count;
    }

    private static (string, string, Digest) Load(string resource)
    {
        using var text = new StreamReader(typeof(Migrations).Assembly.GetManifestResourceStream(resource)!);
        var sql = text.ReadToEnd().ReplaceLineEndings("\n");
        return (resource[Folder.Length..], sql, Digest.Of(Encoding.UTF8.GetBytes(sql)));
    }
}
