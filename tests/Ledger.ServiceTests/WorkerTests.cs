using Ledger.Store.Connections;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Npgsql;

namespace Ledger.ServiceTests;

[Slow]
public sealed class WorkerTests : ServiceTest
{
    private const string NewKey = "area_a,area_b,party,share\nFR,BE,RTE,1/3\nFR,BE,ELIA,2/3";

    [Fact]
    public async Task A_correction_queues_the_rerun_of_its_day_alone()
    {
        await ImportAsync([.. Exchange(), .. Exchange("2025-06-03"), .. Exchange("2025-06-04")]);
        await RunAsync("settle", "2025-06-02..2025-06-03");

        // An automatic rerun does not wait for a late sender.
        await ImportAsync($"sender,table,product,valid_from,valid_to\nTERRE,flows,rr,{Day},{Day}");
        await StartAsync();
        (
            await PostAsync(
                "feeder",
                "/api/imports?reason=Republished",
                BelgianPrice(90) + BelgianPrice(90, "2025-06-04")[(PriceHeader.Length - 1)..]
            )
        ).Expect(200);

        await EventuallyAsync(async () => (await GetAsync("officer", "/api/work")).Rows() is []);
        Assert.Equal(
            [$"{Day},provisional,feeder", "2025-06-03,settled,anna", "2025-06-04,unsettled,"],
            (await RowsAsync("days")).Pick("day,state,user")
        );
        Assert.Equal(["Republished"], (await RowsAsync("adjustments", Day)).Pick("reason").Distinct());
    }

    [Fact]
    public async Task Nothing_is_queued_for_a_refused_import()
    {
        await ImportAsync(Exchange());
        await RunAsync("settle", Day);
        // The command line queues nothing. With the day stale, a rerun would show even if a worker had already done it.
        await CorrectAsync("Republished", BelgianPrice(85));
        await StartAsync();
        (await PostAsync("feeder", "/api/imports", BelgianPrice(90))).Expect(400);

        Assert.Empty((await GetAsync("officer", "/api/work")).Rows());
        Assert.Equal([Day], await DaysAsync("stale"));

        // The same import with a reason shows that this node does queue.
        (await PostAsync("feeder", "/api/imports?reason=Republished", BelgianPrice(90))).Expect(200);
        await EventuallyAsync(async () => (await GetAsync("officer", "/api/work")).Rows() is []);
        Assert.Equal([Day], await DaysAsync("settled"));
    }

    [Fact]
    public async Task Nothing_is_queued_when_that_is_switched_off()
    {
        await ImportAsync(Exchange());
        await RunAsync("settle", Day);
        await StartAsync(settings => settings with { QueuesReruns = false });
        (await PostAsync("feeder", "/api/imports?reason=Republished", BelgianPrice(90))).Expect(200);

        Assert.Empty((await GetAsync("officer", "/api/work")).Rows());
        Assert.Equal([Day], await DaysAsync("stale"));
    }

    [Fact]
    public async Task Failed_work_shows_its_cause_and_is_retried_and_a_day_is_recorded_once()
    {
        await ImportAsync(Exchange()[0]);
        await StartAsync();
        await PostAsync("officer", "/api/reruns/2025-06");
        await EventuallyAsync(async () => (await GetAsync("officer", "/api/work")).Rows().Pick("state") is ["failed"]);
        Assert.Contains("no mfrr-sa price for BE", (await GetAsync("officer", "/api/work")).Rows()[0]["error"]);

        await ImportAsync(Exchange()[1]);
        await Task.WhenAll(
            PostAsync("officer", "/api/work/retry"),
            PostAsync("officer", "/api/reruns/2025-06"),
            PostAsync("admin", "/api/reruns/2025-06")
        );
        await EventuallyAsync(async () => (await GetAsync("officer", "/api/work")).Rows() is []);

        Assert.Single(await RowsAsync("log", "--type", "day-settled"));
    }

    [Fact]
    public async Task When_one_of_two_nodes_is_killed_the_other_finishes_the_month()
    {
        var month = DayRange.ParsePeriod("2025-06").Days.Select(day => day.Iso()).ToList();
        var single = Connection;
        await ImportAsync(month.SelectMany(Exchange));
        await RunAsync("settle", "2025-06");
        await CorrectAsync("A new key", NewKey);
        await RunAsync("settle", "2025-06");

        await UseBlankDatabaseAsync();
        await ImportAsync(month.SelectMany(Exchange));
        await RunAsync("settle", "2025-06");
        await AddUsersAsync();
        await using var doomed = await Node.StartAsync(Connection, PathOf("signing.key"));
        await using var survivor = await Node.StartAsync(Connection, PathOf("signing.key"));

        // No run can be recorded while this lock is held, so each node is caught with days in hand.
        await using (var holder = new NpgsqlConnection(Connection))
        {
            await holder.OpenAsync(Cancellation);
            await using var transaction = await holder.BeginTransactionAsync(Cancellation);
            await holder.ExecuteAsync("lock ledger.mt_doc_positions", [], Cancellation);
            using var client = doomed.Client(Tokens["feeder"]);
            (
                await client.PostAsync("/api/imports?reason=A new key", new StringContent(NewKey), Cancellation)
            ).EnsureSuccessStatusCode();
            await EventuallyAsync(async () =>
                await SqlAsync(
                    "select count(distinct owner_id) from ledger.wolverine_incoming_envelopes where status = 'Incoming'"
                )
                    is 2L
            );
            await doomed.KillAsync();
        }
        await EventuallyAsync(async () =>
            await SqlAsync("select count(*) from ledger.headers where type = 'day-settled'") is >= 60L
        );

        Assert.Equal(month, await DaysAsync("settled"));
        Assert.Equal(60, (await RowsAsync("log", "--type", "day-settled")).Count);
        Assert.Equal(
            (await RowsAsync("lines", "2025-06", "--db", single)).Pick($"start,{Totals}"),
            (await RowsAsync("lines", "2025-06")).Pick($"start,{Totals}")
        );
        await RunAsync("verify");
    }

    [Fact]
    public async Task A_node_logs_as_JSON_sends_its_traces_and_stops_gracefully()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        await using var collector = builder.Build();
        var traced = new TaskCompletionSource();
        collector.Run(
            async (HttpContext http) =>
            {
                using var body = new StreamReader(http.Request.Body);
                if (http.Request.Path == "/v1/traces" && (await body.ReadToEndAsync()).Contains("/api/status"))
                    traced.TrySetResult();
            }
        );
        await collector.StartAsync(Cancellation);
        await AddUsersAsync();
        await using var node = await Node.StartAsync(
            Connection,
            PathOf("signing.key"),
            null,
            ("OTEL_EXPORTER_OTLP_ENDPOINT", collector.Urls.Single()),
            ("OTEL_EXPORTER_OTLP_PROTOCOL", "http/protobuf")
        );
        using var client = node.Client(Tokens["officer"]);
        (await client.GetAsync("/api/status", Cancellation)).EnsureSuccessStatusCode();

        var (status, log) = await node.StopAsync();
        Assert.Equal((0, true), (status, traced.Task.IsCompleted));
        Assert.Contains("\"User\":\"officer\"", log);
        Assert.Equal(0L, await SqlAsync("select count(*) from ledger.wolverine_nodes"));
    }
}
