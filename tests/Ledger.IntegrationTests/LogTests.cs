using Ledger.App.CommandLine;
using Ledger.Evidence.EventFormats;
using Ledger.Evidence.KeptBytes;
using Ledger.Evidence.Log;
using Ledger.Store.Mapping;
using Ledger.Store.Schema;
using Npgsql;

namespace Ledger.IntegrationTests;

public sealed class LogTests : LedgerTest
{
    [Theory]
    [InlineData("mt_events", "bdata = null")]
    [InlineData("headers", "type = 'x'")]
    [InlineData("subjects", "subject = 'x'")]
    [InlineData("source_chunks", "number = 9")]
    public async Task The_database_refuses_changes_to_the_log(string table, string assignment)
    {
        await RunAsync("init");

        foreach (
            var sql in new[]
            {
                $"update ledger.{table} set {assignment}",
                $"delete from ledger.{table}",
                $"truncate ledger.{table} cascade",
                "delete from ledger.mt_streams",
            }
        )
            Assert.Contains(
                "append-only",
                (await Assert.ThrowsAsync<PostgresException>(() => SqlAsync(sql))).MessageText
            );
    }

    [Fact]
    public async Task The_migrations_match_the_schema_and_a_drift_shows()
    {
        await UseBlankDatabaseAsync();
        Assert.Equal("", (await RunAsync("schema")).Output);

        await SqlAsync("drop table ledger.mt_doc_congestion");
        Assert.Contains("mt_doc_congestion", (await TryAsync("schema")).Expect(ExitStatus.Difference).Output);
    }

    [Fact]
    public async Task Several_first_commands_migrate_and_register_once()
    {
        await UseBlankDatabaseAsync();
        var positions = await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => Task.Run(PositionAsync)));

        Assert.Equal(["6"], positions.Distinct());
        Assert.Equal((long)Migrations.All.Count, await SqlAsync("select count(*) from ledger.migrations"));
    }

    [Fact]
    public async Task A_ledger_of_a_later_version_is_left_alone()
    {
        await RunAsync("init");
        await SqlAsync("insert into ledger.migrations (name, sha256) values ('9999_later.sql', '')");

        Assert.Contains("needs a newer tso-ledger", (await TryAsync("status")).Expect(ExitStatus.Environment).Error);
    }

    [Fact]
    public async Task A_write_that_fails_leaves_no_event_and_no_gap()
    {
        await using var ledger = await OpenAsync();
        var draft = PendingEvent.Of(new ImportRecorded(null, [], 0, 0, 0), null);
        var head = await PositionAsync();

        await Assert.ThrowsAsync<IOException>(() =>
            ledger.Gate.PassAsync(
                commit =>
                    commit.AppendAsync(
                        new("a", "b"),
                        [.. Enumerable.Repeat(draft, 600), draft with { Payload = () => throw new IOException() }]
                    ),
                Cancellation
            )
        );

        Assert.Equal(long.Parse(head) + 1, long.Parse(await ImportAsync(Exchange())));
        Assert.Equal(
            await SqlAsync("select max(position) from ledger.headers"),
            await SqlAsync("select count(*) from ledger.mt_events where stream_id = 'log'")
        );
    }

    [Fact]
    public async Task A_changed_payload_is_never_settled_from()
    {
        await ImportAsync(Exchange());
        await SqlAsync(
            "set session_replication_role = replica; update ledger.mt_events set bdata = bdata || '\\x00'::bytea where type = 'series-recorded'"
        );

        Assert.Contains(
            "does not match its hash",
            (await TryAsync("settle", Day)).Expect(ExitStatus.Environment).Error
        );
    }

    [Fact]
    public async Task Lost_projections_are_not_taken_for_zero_and_are_rebuilt()
    {
        await ImportAsync(Exchange());
        var settled = (await RowsAsync("settle", Day)).Pick(Totals);
        await SqlAsync("truncate ledger.mt_doc_positions, ledger.mt_doc_adjustments");

        Assert.Contains("rebuild", (await TryAsync("positions", Day)).Expect(ExitStatus.Environment).Error);
        Assert.Equal(settled, (await RowsAsync("recompute", Day)).Pick(Totals));
        await RunAsync("rebuild");
        Assert.Equal(settled, await PositionsAsync(Day));
    }

    [Fact]
    public async Task A_block_leads_to_its_source_file_and_rows()
    {
        var table = Exchange()[1];
        await ImportAsync(table);
        await using var ledger = await OpenAsync();
        var snapshot = await ledger.AsOfAsync(null, Cancellation);

        var block = (await snapshot.ReadAsync<SeriesRecorded>(snapshot.Everything))[0].Event;
        var chunk = (byte[])
            (await SqlAsync($"select brotli from ledger.source_chunks where sha256 = '{block.Source.Sha256}'"))!;

        Assert.Equal(("mfrr-sa price BE", 3), (block.Key.ToString(), Assert.Single(block.Steps.Rows)));
        Assert.Equal(table, System.Text.Encoding.UTF8.GetString(KeptFile.Expand(chunk).Span));
    }

    [Fact]
    public async Task Marten_reads_the_same_events_at_the_same_positions()
    {
        await ImportAsync(Exchange());
        await RunAsync("settle", Day);
        await using var ledger = await OpenAsync();
        await using var session = ledger.Store.QuerySession();

        var events = await session.Events.FetchStreamAsync(StoredNames.Stream, token: Cancellation);
        var headers = await ledger.Log.HeadersAsync(new(long.MaxValue), Cancellation).ToListAsync(Cancellation);

        Assert.Equal(
            headers.Select(header => (header.Position, header.Type, header.Payload)),
            events.Select(stored => (stored.Version, stored.EventTypeName, Digest.Of(((Stored)stored.Data).Payload)))
        );
        Assert.Equal(EventFormat.Of<DaySettled>().Type, events[^1].EventTypeName);
    }
}
