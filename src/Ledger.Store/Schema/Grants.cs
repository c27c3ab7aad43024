using Ledger.Store.Connections;
using Npgsql;

namespace Ledger.Store.Schema;

/// <summary>The least that a node needs. Such a role cannot change the log, switch its guards off or migrate.</summary>
public static class Grants
{
    public static async Task GiveAsync(string role, NpgsqlDataSource source, CancellationToken cancellation)
    {
        await using var connection = await source.OpenConnectionAsync(cancellation);
        var name = await connection.ValueAsync<string>(
            "select quote_ident(rolname) from pg_roles where rolname = $1",
            [role],
            cancellation
        ) ?? throw new RefusedException(new NoSuchDatabaseRole(role));
        var calculation = await connection.ValueAsync<string>(
            "select string_agg('ledger.' || quote_ident(tablename), ', ') from pg_tables where schemaname = 'ledger' and tablename ~ '^(mt_doc_|wolverine_|service_)'",
            [],
            cancellation
        );
        await connection.ExecuteAsync(
            $"""
            grant usage on schema ledger to {name};
            grant select on all tables in schema ledger to {name};
            grant usage on all sequences in schema ledger to {name};
            grant insert on ledger.mt_events, ledger.headers, ledger.subjects, ledger.source_chunks to {name};
            grant insert, update on ledger.mt_streams to {name};
            grant insert, update, delete on {calculation} to {name};
            """,
            [],
            cancellation
        );
    }
}

public sealed record NoSuchDatabaseRole(string Role) : Message;
