using System.Text.Json.Nodes;
using Ledger.App.CommandLine;
using Npgsql;

namespace Ledger.ServiceTests;

[Slow]
public sealed class ApiTests : ServiceTest
{
    [Fact]
    public async Task A_feeder_delivers_and_an_officer_gets_what_the_command_line_gives()
    {
        await StartAsync();
        foreach (var table in Exchange())
            (await PostAsync("feeder", "/api/imports?name=mari.csv", table)).Expect(200);
        var settled = await PostAsync("officer", "/api/settle/2025-06", """{"user":"mallory"}""");

        Assert.Equal(await PositionsAsync(Day), settled.Rows().Pick(Totals));
        Assert.Equal(await PositionAsync(), settled.Headers["Ledger-Position"]);
        Assert.Equal(
            (await RunAsync("lines", Day, "--format", "csv")).Output,
            (await GetAsync("regulator", $"/api/lines/{Day}", ("Accept", "text/csv"))).Body
        );
        Assert.Equal(
            ["feeder,import-recorded", "officer,day-settled"],
            (await RowsAsync("log", Day)).Pick("user,type").Skip(6).Where(row => !row.Contains("series")).Distinct()
        );
        Assert.StartsWith("token account=", (await RowsAsync("log"))[^1]["authentication"]);
        Assert.Equal(
            0L,
            await SqlAsync(
                $"select count(*) from ledger.mt_events where position('{Tokens["officer"]}' in encode(bdata, 'escape')) > 0"
            )
        );
    }

    [Fact]
    public async Task A_document_is_acknowledged()
    {
        await StartAsync();
        var document = Documents.Xml(
            "Publication",
            "mRID=D-1 revisionNumber=2 type=A44 sender_MarketParticipant.mRID=10X1001A1001A450",
            Documents.Series(Documents.DayAhead, Documents.Hour("price.amount", "1=50"))
        );
        List<string> answers = [];
        foreach (
            var (body, status, text) in new[]
            {
                (document, 200, "A01"),
                (document.Replace(">2<", ">1<"), 409, "A02"),
                (document.Replace(">50<", ">x<"), 400, "is not a number"),
                ("\u0001", 400, "A02"),
            }
        )
        {
            answers.Add(
                (await PostAsync("feeder", "/api/imports", body, ("Accept", "application/xml"))).Expect(status).Body
            );
            Assert.Contains(text, answers[^1]);
        }

        Assert.Contains("<received_MarketDocument.mRID>D-1<", answers[0]);
        Schemas.AssertValid("iec62325-451-1-acknowledgement_v8_1.xsd", [.. answers]);
    }

    [Fact]
    public async Task Failures_are_problem_documents()
    {
        await ImportAsync(Exchange()[0]);
        await StartAsync();

        await AssertProblemAsync(
            PostAsync("officer", "/api/imports?name=a.csv", $"{PriceHeader}rr,FR,{Quarter()},x"),
            400,
            "a.csv, row 2, column price"
        );
        await AssertProblemAsync(PostAsync("officer", $"/api/settle/{Day}"), 409, "no mfrr-sa price for BE");
        await AssertProblemAsync(GetAsync("officer", "/api/positions/June"), 400, "is not a period");
        await AssertProblemAsync(GetAsync("officer", $"/api/positions/{Day}?as_of=3"), 400, "no parameter");
        await AssertProblemAsync(GetAsync("officer", $"/api/positions/{Day}?asOf=9999"), 400, "no event 9999");
        await AssertProblemAsync(PostAsync("officer", $"/api/settle/{Day}?provisional=yes"), 400, "true or false");
        await AssertProblemAsync(GetAsync("officer", "/api/nothing"), 404, "nothing at this address");
        await AssertProblemAsync(GetAsync("officer", "/api/imports"), 405, "method");
        await AssertProblemAsync(GetAsync("tsol_wrong", "/api/status"), 401, "Bearer");
    }

    [Fact]
    public async Task A_retry_under_its_key_acts_once_and_another_body_is_a_conflict()
    {
        await ImportAsync(Exchange());
        await StartAsync();
        var replies = await Task.WhenAll(
            Enumerable
                .Range(0, 4)
                .Select(_ =>
                    PostAsync("feeder", "/api/imports?reason=Ninety", BelgianPrice(90), ("Idempotency-Key", "one"))
                )
        );
        await CorrectAsync("Meanwhile", BelgianPrice(70));
        var position = await PositionAsync();

        var retry = await PostAsync(
            "feeder",
            "/api/imports?reason=Ninety",
            BelgianPrice(90),
            ("Idempotency-Key", "one")
        );
        Assert.Contains(retry.Expect(200).Body, replies.Select(reply => reply.Body));
        await AssertProblemAsync(
            PostAsync("feeder", "/api/imports?reason=Ninety", BelgianPrice(91), ("Idempotency-Key", "one")),
            409,
            "another request"
        );

        // As if the node had died between its commit and its answer.
        await SqlAsync("update ledger.service_requests set answer = null");
        (await PostAsync("feeder", "/api/imports?reason=Ninety", BelgianPrice(90), ("Idempotency-Key", "one"))).Expect(
            204
        );
        Assert.Equal(position, await PositionAsync());
        Assert.Single(await RowsAsync("log", "--by", "feeder", "--type", "import"));
    }

    [Fact]
    public async Task Pages_follow_one_position_whatever_is_recorded_meanwhile()
    {
        await ImportAsync(Exchange());
        await RunAsync("settle", Day);
        await StartAsync();
        var all = (await GetAsync("officer", $"/api/lines/{Day}")).Rows();

        var first = await GetAsync("officer", $"/api/lines/{Day}?limit=3");
        await CorrectAsync("Meanwhile", BelgianPrice(90));
        await RunAsync("settle", Day);
        var second = await GetAsync("officer", first.Headers.Link.ToString().Split('<', '>')[1]);

        Assert.Equal(all.Pick(Totals), first.Rows().Concat(second.Rows()).Pick(Totals));
        Assert.Equal(0, second.Headers.Link.Count);
    }

    [Fact]
    public async Task A_revoked_or_renewed_token_ends_at_once()
    {
        await StartAsync();
        (await GetAsync("officer", "/api/status")).Expect(200);
        await RunAsync("user", "revoke", "officer");
        var renewed = (await RowsAsync("user", "renew", "regulator"))[0]["token"];

        (await GetAsync("officer", "/api/status")).Expect(401);
        (await GetAsync("regulator", "/api/status")).Expect(401);
        (await GetAsync(renewed, "/api/status")).Expect(200);
        (await TryAsync("user", "add", "x", "--role", "tso")).Expect(ExitStatus.Refused);
        (await TryAsync("user", "add", "ADMIN", "--role", "feeder")).Expect(ExitStatus.Refused);
    }

    [Fact]
    public async Task Downloads_are_logged()
    {
        await AuditedHistoryAsync();
        await StartAsync();
        string[] urls =
        [
            $"/api/export/{Day}",
            $"/api/positions/{Day}?format=xlsx",
            "/api/statement/1?format=csv",
            $"/api/source/{(await RowsAsync("sources"))[^1]["sha256"]}",
        ];
        foreach (var url in urls)
            Assert.StartsWith("attachment", (await GetAsync("regulator", url)).Expect(200).Headers.ContentDisposition);

        Assert.Equal(
            urls,
            (await RowsAsync("log", "--by", "regulator")).Pick("summary").Select(summary => summary.Split(',')[0])
        );
    }

    [Fact]
    public async Task A_form_without_its_token_is_refused_and_pages_allow_no_other_source()
    {
        await StartAsync();
        var position = await PositionAsync();

        (
            await PostAsync(
                "admin",
                "/users",
                "act=add&account=x&role=admin",
                ("Content-Type", "application/x-www-form-urlencoded")
            )
        ).Expect(400);
        Assert.Equal(position, await PositionAsync());
        Assert.StartsWith("default-src 'none'", (await GetAsync("admin", "/")).Headers.ContentSecurityPolicy);
    }

    [Fact]
    public async Task One_users_flood_is_refused_and_leaves_the_others_alone()
    {
        await StartAsync(settings => settings with { RequestsPerSecond = 1 });
        var replies = await Task.WhenAll(Enumerable.Range(0, 100).Select(_ => GetAsync("feeder", "/api/status")));

        Assert.Contains(replies, reply => reply is { Status: 429, Headers.RetryAfter.Count: 1 });
        (await GetAsync("officer", "/api/status")).Expect(200);
    }

    [Fact]
    public async Task A_node_does_all_its_work_under_the_restricted_role()
    {
        var role = $"node_{Guid.NewGuid():N}";
        await SqlAsync($"create role {role} login");
        await UseBlankDatabaseAsync();
        await RunAsync("init", "--grant", role);
        await StartAsync(connection: $"{Connection};Username={role}");

        foreach (var table in Exchange())
            (await PostAsync("feeder", "/api/imports", table, ("Idempotency-Key", $"{table.Length}"))).Expect(200);
        (await PostAsync("officer", $"/api/reruns/{Day}")).Expect(200);
        await EventuallyAsync(async () => await DaysAsync("settled") is [Day]);
        foreach (var url in (string[])[$"/api/issue/{Day}", "/api/rebuild"])
            (await PostAsync("admin", url)).Expect(200);
        Assert.DoesNotContain("fault", (await GetAsync("admin", "/api/verify")).Rows().Pick("result"));

        foreach (
            var sql in (string[])
                [
                    "alter table ledger.headers disable trigger append_only",
                    "set session_replication_role = replica",
                    "drop table ledger.subjects",
                    "delete from ledger.migrations",
                ]
        )
            Assert.Equal(
                PostgresErrorCodes.InsufficientPrivilege,
                (
                    await Assert.ThrowsAsync<PostgresException>(() =>
                        TestServer.ExecuteAsync($"{Connection};Username={role}", sql)
                    )
                ).SqlState
            );
    }

    [Fact]
    public async Task Health_needs_the_database()
    {
        await StartAsync();
        (await GetAsync(null, "/health")).Expect(200);
        await SqlAsync("alter table ledger.headers rename to gone");

        (await GetAsync(null, "/health")).Expect(503);
        await AssertProblemAsync(GetAsync("officer", "/api/status"), 503, "database");
    }

    private static async Task AssertProblemAsync(Task<Reply> request, int status, string text)
    {
        var reply = (await request).Expect(status);
        var problem = JsonNode.Parse(reply.Body)!;
        Assert.StartsWith("application/problem+json", reply.Headers.ContentType);
        Assert.Equal(status, (int)problem["status"]!);
        Assert.Contains(text, $"{problem["detail"]} {string.Join(' ', problem["errors"]!.AsArray())}");
    }
}
