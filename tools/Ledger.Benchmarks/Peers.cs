using System.Data.Common;
using DuckDB.NET.Data;
using Npgsql;

namespace Ledger.Benchmarks;

/// <summary>
/// The same month with one row per value, in DuckDB and in PostgreSQL. Both get every advantage: small integer keys,
/// whole hundredths, rows in order of time, and no history, sources, gaps or congestion income to keep.
/// </summary>
internal sealed class Peers(Bench bench, DayRange period) : IAsyncDisposable
{
    private static readonly string[] Tables = ["flows", "prices"];
    private static readonly string[] Joins = ["nestloop", "mergejoin", "hashjoin"];

    private readonly DuckDBConnection _duck = new($"Data Source={bench.PathOf("peer.duckdb")}");
    private readonly NpgsqlConnection _postgres = new($"{bench.Connection};Command Timeout=0;Pooling=false");
    private List<string> _areas = [];

    /// <summary>Loads DuckDB from the ledger's own files, and writes its rows as CSV for PostgreSQL.</summary>
    public async Task<Measure> LoadDuckDbAsync(string inputs)
    {
        await _duck.OpenAsync();
        await ExecuteAsync(
            _duck,
            $"create table areas as select (row_number() over (order by area) - 1)::smallint id, area from (select distinct area from '{inputs}/*{period.First.Iso()}-afrr-prices.csv')"
        );
        var measure = await Measure.OfAsync(() =>
            ExecuteAsync(
                _duck,
                $"""
                create table flows as select epoch(f.start)::bigint t, (f.mw * 100)::bigint hundredths, a.id a, b.id b
                  from read_csv('{inputs}/*-flows.csv', types = {"{mw: 'decimal(12,2)', start: 'timestamp'}"}) f join areas a on a.area = f."from" join areas b on b.area = f."to" order by t, a, b;
                create table prices as select epoch(p.start)::bigint t, (p.price * 100)::bigint hundredths, a.id area
                  from read_csv('{inputs}/*-prices.csv', types = {"{price: 'decimal(12,2)', start: 'timestamp'}"}) p join areas a using (area) order by t, area;
                checkpoint
                """
            )
        );
        _areas = await RowsAsync(_duck, "select area from areas order by id", row => row.GetString(0));
        foreach (var table in Tables)
            await ExecuteAsync(_duck, $"copy {table} to '{bench.PathOf($"{table}.csv")}' (header false)");
        return measure;
    }

    public async Task<Measure> CopyAsync()
    {
        await _postgres.OpenAsync();
        await ExecuteAsync(
            _postgres,
            """
            create schema peer;
            set search_path = peer; set work_mem = '256MB';
            create table flows (t bigint, hundredths bigint, a smallint, b smallint, primary key (t, a, b));
            create table prices (t bigint, hundredths bigint, area smallint, primary key (t, area))
            """
        );
        var measure = await Measure.OfAsync(async () =>
        {
            foreach (var table in Tables)
            {
                using var file = File.OpenText(bench.PathOf($"{table}.csv"));
                await using var copy = await _postgres.BeginTextImportAsync($"copy {table} from stdin (format csv)");
                var buffer = new char[1 << 16];
                while (await file.ReadAsync(buffer) is > 0 and var count)
                    await copy.WriteAsync(buffer.AsMemory(0, count));
            }
        });
        await ExecuteAsync(_postgres, "vacuum analyze flows, prices");
        return measure;
    }

    public Task<Measure> QueryDuckDbAsync() => QueryAsync(_duck, "//", period);

    /// <summary>With the kind of join that is fastest on the first day.</summary>
    public async Task<Measure> QueryPostgresAsync()
    {
        List<(string Settings, decimal Seconds)> tried = [];
        foreach (var join in Joins)
        {
            var settings = string.Concat(Joins.Select(other => $"set enable_{other} = {other == join};"));
            await ExecuteAsync(_postgres, settings);
            tried.Add((settings, (await QueryAsync(_postgres, "/", DayRange.Of(period.First))).Seconds));
        }
        await ExecuteAsync(_postgres, tried.MinBy(attempt => attempt.Seconds).Settings);
        return await QueryAsync(_postgres, "/", period);
    }

    public async ValueTask DisposeAsync()
    {
        await _duck.DisposeAsync();
        await _postgres.DisposeAsync();
    }

    private static async Task ExecuteAsync(DbConnection connection, string sql)
    {
        await using var command = connection.CreateCommand();
        command.CommandText = sql;
        await command.ExecuteNonQueryAsync();
    }

    private static async Task<List<T>> RowsAsync<T>(DbConnection connection, string sql, Func<DbDataReader, T> read)
    {
        await using var command = connection.CreateCommand();
        command.CommandText = sql;
        await using var reader = await command.ExecuteReaderAsync();
        List<T> rows = [];
        while (await reader.ReadAsync())
            rows.Add(read(reader));
        return rows;
    }

    /// <returns>Each area's energy amount as CSV, with each entry rounded once, as the ledger does.</returns>
    private async Task<Measure> QueryAsync(DbConnection connection, string wholeDivision, DayRange days)
    {
        var cents = new long[_areas.Count];
        var measure = await Measure.OfAsync(async () =>
        {
            foreach (var day in days.Days.Select(date => new MarketDay(date)))
            {
                var sql = $"""
                    with entries as (
                      select f.a, f.b, sum(f.hundredths * pa.hundredths)::bigint at_a, sum(-f.hundredths * pb.hundredths)::bigint at_b
                      from flows f join prices pa on pa.t = f.t and pa.area = f.a join prices pb on pb.t = f.t and pb.area = f.b
                      where {string.Join(
                        " and ",
                        "f pa pb".Split(' ').Select(table =>
                            $"{table}.t >= {day.StartUnix} and {table}.t < {day.EndUnix}"
                        )
                    )}
                      group by f.a, f.b, f.t {wholeDivision} 900, f.hundredths > 0)
                    select a, b, {Cents("at_a")}, {Cents("at_b")} from entries group by a, b
                    """;
                foreach (
                    var (a, b, atA, atB) in await RowsAsync(connection, sql, row =>
                        (row.GetInt16(0), row.GetInt16(1), row.GetInt64(2), row.GetInt64(3))
                    )
                )
                    (cents[a], cents[b]) = (cents[a] + atA, cents[b] + atB);
            }
        });
        return measure with
        {
            Output = string.Join(
                '\n',
                _areas.Zip(cents, (area, sum) => $"{area},{new Money(sum)}").Prepend("area,amount_eur")
            ),
        };

        // Hundredths of a MW × cents per MWh × 4 s, in cents, half away from zero.
        string Cents(string sum) =>
            $"sum(({sum} + case when {sum} < 0 then -45000 else 45000 end) {wholeDivision} 90000)::bigint";
    }
}
