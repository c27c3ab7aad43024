using Ledger.App.CommandLine;
using Ledger.Evidence.EventFormats;
using Ledger.Evidence.Signing;

namespace Ledger.IntegrationTests;

/// <summary>The database's owner switches the guards off, and changes the log.</summary>
[Slow]
public sealed class TamperTests : LedgerTest
{
    private const string CopyEvent =
        "insert into ledger.mt_events (seq_id, id, stream_id, version, data, bdata, type) select 9999, gen_random_uuid(), stream_id, 25, data, bdata, type from ledger.mt_events where version = 7";

    [Theory]
    [InlineData(
        "update ledger.mt_events set bdata = set_byte(bdata, length(bdata) - 3, 7) where version in (9, 10)",
        9
    )]
    [InlineData(
        "update ledger.headers set header = convert_to(replace(convert_from(header, 'UTF8'), 'anna', 'mallory'), 'UTF8') where position >= 11",
        11
    )]
    [InlineData("update ledger.headers set days = '[2020-01-01,2020-01-01]' where position = 8", 8)]
    [InlineData("delete from ledger.headers where position = 10; delete from ledger.mt_events where version = 10", 10)]
    [InlineData("delete from ledger.mt_events where version = 10", 10)]
    [InlineData("delete from ledger.headers where position > 19; delete from ledger.mt_events where version > 19", 20)]
    [InlineData(
        "update ledger.headers h set header = o.header from ledger.headers o where h.position in (8, 9) and o.position = 17 - h.position",
        8
    )]
    [InlineData(
        "update ledger.mt_events e set bdata = o.bdata from ledger.mt_events o where e.version in (8, 9) and o.version = 17 - e.version",
        8
    )]
    [InlineData(CopyEvent, 25)]
    [InlineData(
        "insert into ledger.headers select 24, 24, type, now(), days, convert_to(replace(replace(convert_from(header, 'UTF8'), 'position 19', 'position 24'), 'end 19', 'end 24'), 'UTF8'), subtree from ledger.headers where position = 19",
        24
    )]
    [InlineData("delete from ledger.subjects where position = 13", 13)]
    [InlineData(
        "update ledger.source_chunks set brotli = (select min(brotli::text)::bytea from ledger.source_chunks)",
        1
    )]
    [InlineData("update ledger.mt_doc_positions set data = jsonb_set(data, '{totals,0,cents}', '1') where id = 11", 11)]
    [InlineData("delete from ledger.mt_doc_congestion", 11)]
    public async Task Verify_names_the_first_event_at_fault(string sql, int position)
    {
        await AuditedHistoryAsync();
        Assert.Equal("23", await PositionAsync());
        await RunAsync("verify");
        await SqlAsync($"set session_replication_role = replica; {sql}");

        Assert.Contains(
            $"The first event at fault is {position}.",
            (await TryAsync("verify")).Expect(ExitStatus.Difference).Error
        );
    }

    [Theory]
    [InlineData("alter table ledger.mt_events disable trigger append_only")]
    [InlineData("drop trigger append_only on ledger.headers")]
    [InlineData(
        "create or replace function ledger.refuse_change() returns trigger language plpgsql as $$ begin return null; end $$"
    )]
    public async Task Verify_finds_a_guard_that_is_gone(string sql)
    {
        await RunAsync("init");
        await SqlAsync(sql);

        Assert.Contains(
            "missing, disabled or altered",
            (await TryAsync("verify")).Expect(ExitStatus.Difference).Output
        );
    }

    [Fact]
    public async Task A_log_that_is_shortened_neatly_shows_against_a_kept_checkpoint()
    {
        await AuditedHistoryAsync();
        await RunAsync("checkpoint", "--out", PathOf("kept"));
        await SqlAsync(
            "set session_replication_role = replica; delete from ledger.headers where position > 19; delete from ledger.mt_events where version > 19; delete from ledger.subjects where position > 19; update ledger.mt_streams set version = 19"
        );

        await RunAsync("verify");
        Assert.Contains(
            "shortened",
            (await TryAsync("verify", "--checkpoint", PathOf("kept"))).Expect(ExitStatus.Difference).Output
        );

        await RunAsync("issue", Day);
        Assert.Contains(
            "rewritten",
            (await TryAsync("verify", "--checkpoint", PathOf("kept"))).Expect(ExitStatus.Difference).Output
        );
        (await TryAsync("prove", PathOf("kept"))).Expect(ExitStatus.Difference);
    }

    [Fact]
    public async Task A_user_changed_with_every_hash_redone_shows_against_a_statement()
    {
        await AuditedHistoryAsync();
        await using var ledger = await OpenAsync();
        var edge = new MerkleEdge(0, []);
        foreach (
            var header in await ledger.Log.HeadersAsync(new(long.MaxValue), Cancellation).ToListAsync(Cancellation)
        )
        {
            var bytes = HeaderFormat.Write(
                header.Type == "day-settled" ? header with { Actor = new("mallory", "claim") } : header
            );
            await SqlAsync(
                $"set session_replication_role = replica; update ledger.headers set header = '\\x{Convert.ToHexString(bytes)}', subtree = '\\x{Convert.ToHexString(edge.Add(bytes))}' where position = {header.Position}"
            );
        }

        Assert.Contains("has been rewritten", (await TryAsync("verify")).Expect(ExitStatus.Difference).Output);
    }

    [Fact]
    public async Task A_proof_between_checkpoints_is_checked_without_the_database()
    {
        await RunAsync("checkpoint", "--out", PathOf("old"));
        await RunAsync("key", "--out", PathOf("public.pem"));
        await ImportAsync(Exchange());
        await RunAsync("prove", PathOf("old"), "--out", PathOf("proof"));
        await RunAsync("checkpoint", "--as-of", "6", "--out", PathOf("other"));
        Connection = "nowhere";

        await RunAsync(
            "verify",
            "--checkpoint",
            PathOf("old"),
            "--proof",
            PathOf("proof"),
            "--key",
            PathOf("public.pem")
        );
        (await TryAsync("verify", "--checkpoint", PathOf("other"), "--proof", PathOf("proof"))).Expect(
            ExitStatus.Difference
        );
    }

    [Fact]
    public async Task A_rotated_key_is_vouched_for_unless_the_old_one_was_lost()
    {
        await AuditedHistoryAsync();
        await RunAsync("key", "--out", PathOf("first.pem"));
        await RunAsync("key", "rotate", "--reason", "Yearly");
        await RunAsync("export", Day, "--out", PathOf("pack.zip"));
        await RunAsync("verify", PathOf("pack.zip"), "--key", PathOf("first.pem"));

        File.Delete(PathOf("signing.key"));
        Assert.Contains("--lost", (await TryAsync("checkpoint")).Expect(ExitStatus.Refused).Error);
        await RunAsync("key", "rotate", "--lost", "--reason", "The disk failed");
        await RunAsync("export", Day, "--out", PathOf("pack.zip"));

        Assert.Contains("recorded as lost", (await RunAsync("verify")).Error);
        (await TryAsync("verify", PathOf("pack.zip"), "--key", PathOf("first.pem"))).Expect(ExitStatus.Difference);
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(PathOf("signing.key")));
    }
}
