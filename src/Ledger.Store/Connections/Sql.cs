using System.Data;
using System.Runtime.CompilerServices;
using Npgsql;

namespace Ledger.Store.Connections;

/// <summary>Plain SQL with positional parameters: <c>$1</c>, <c>$2</c>.</summary>
public static class Sql
{
    /// <summary>The database's clock, in microseconds since 1970.</summary>
    public const string NowMicroseconds = "(extract(epoch from clock_timestamp()) * 1000000)::bigint";

    public static long Microseconds(this Instant instant) => instant.ToUnixTimeTicks() / 10;

    public static Instant InstantOf(long microseconds) => Instant.FromUnixTimeTicks(microseconds * 10);

    public static async Task ExecuteAsync(
        this NpgsqlConnection connection,
        string sql,
        object[] values,
        CancellationToken cancellation
    )
    {
        await using var command = CommandOf(connection, sql, values);
        await command.ExecuteNonQueryAsync(cancellation);
    }

    public static async Task<T?> ValueAsync<T>(
        this NpgsqlConnection connection,
        string sql,
        object[] values,
        CancellationToken cancellation
    ) =>
        await connection
            .RowsAsync(sql, values, row => row.IsDBNull(0) ? default : row.GetFieldValue<T>(0), cancellation)
            .FirstOrDefaultAsync(cancellation);

    public static async Task<T?> ValueAsync<T>(
        this NpgsqlDataSource source,
        string sql,
        object[] values,
        CancellationToken cancellation
    )
    {
        await using var connection = await source.OpenConnectionAsync(cancellation);
        return await connection.ValueAsync<T>(sql, values, cancellation);
    }

    public static async IAsyncEnumerable<T> RowsAsync<T>(
        this NpgsqlConnection connection,
        string sql,
        object[] values,
        Func<NpgsqlDataReader, T> read,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        await using var command = CommandOf(connection, sql, values);
        await using var rows = await command.ExecuteReaderAsync(cancellation);
        while (await rows.ReadAsync(cancellation))
            yield return read(rows);
    }

    public static async IAsyncEnumerable<T> RowsAsync<T>(
        this NpgsqlDataSource source,
        string sql,
        object[] values,
        Func<NpgsqlDataReader, T> read,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        await using var connection = await source.OpenConnectionAsync(cancellation);
        await foreach (var row in connection.RowsAsync(sql, values, read, cancellation))
            yield return row;
    }

    /// <summary>A reader that is closed early hides a break, so the next use of its connection is the first to tell.</summary>
    internal static bool IsLost(this NpgsqlConnection connection) => connection.State == ConnectionState.Closed;

    internal static NpgsqlException Lost(Exception? symptom = null) =>
        new("The connection was lost.", new IOException("The server has gone away.", symptom));

    private static NpgsqlCommand CommandOf(NpgsqlConnection connection, string sql, object[] values)
    {
        var command = connection.IsLost() ? throw Lost() : new NpgsqlCommand(sql, connection);
        foreach (var value in values)
            command.Parameters.Add(new() { Value = value });
        return command;
    }
}
