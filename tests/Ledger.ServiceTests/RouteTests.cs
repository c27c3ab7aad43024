using System.Text.Json;
using System.Text.Json.Nodes;
using Ledger.App.CommandLine;
using Ledger.Domain.Billing;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Ledger.ServiceTests;

[Slow]
public sealed class RouteTests : ServiceTest
{
    private const string Payers = "officer approver admin";
    private const string ClosedDay = "2024-03-04";
    private const string Open = "open";
    private const string Anyone = "feeder officer approver regulator tso admin";
    private const string Readers = "officer approver regulator tso admin";
    private const string Staff = "officer approver regulator admin";
    private const string Officers = "officer admin";

    /// <summary>Who may use each route, and a request that succeeds, in an order that works. A new route must be added here.</summary>
    private static readonly (string Route, string Roles, string Query)[] Policy =
    [
        ("GET health", Open, ""),
        ("GET assets/{name}", Open, ""),
        ("GET signin", Open, ""),
        ("GET openapi/{documentName}.json", Anyone, ""),
        ("GET api/status", Anyone, ""),
        ("GET api/template/{table}", Anyone, ""),
        ("POST api/statement/{number}/disputes", "officer tso admin", "reason=Why"),
        ("POST api/dispute/{dispute}/attachments", "officer tso admin", "name=readings.txt"),
        ("POST api/reconciliations", "officer tso admin", ""),
        ("POST api/reconciliation/{reconciliation}/disputes", "officer tso admin", "reason=Differs"),
        ("POST api/dispute/{dispute}/assign", Officers, "owner=officer&deadline=2025-07-31"),
        .. Each(Readers, "GET api/{0}", "dispute/{dispute} dispute/{dispute}/attachments/{attachment}"),
        .. Each(
            Readers,
            "GET api/{0}",
            "reconciliations reconciliations/{period} reconciliation/{reconciliation} reconciliation/{reconciliation}/file"
        ),
        .. Each(Readers, "GET {0}", "disputes/{dispute} reconciliations/{reconciliation}"),
        ("GET statements/{number}/dispute", "officer tso admin", ""),
        ("POST api/dispute/{dispute}/comments", "officer tso admin", "text=Hm"),
        ("POST api/dispute/{dispute}/resolve", Officers, "reason=So"),
        .. Each(
            Readers,
            "GET api/{0}/{{period}}",
            "days positions journal daily lines congestion rents adjustments recompute statements disputes"
        ),
        .. Each(Readers, "GET api/{0}", "days disputes"),
        ("GET api/congestion/{period}/parties", Readers, ""),
        ("GET api/explain/{period}", Readers, "party=ELIA"),
        ("GET api/diff/{period}", Readers, "from=0"),
        ("GET api/statement/{number}", Readers, ""),
        ("GET api/statement/{number}/xml", Readers, ""),
        ("GET api/statement/{number}/pdf", Readers, ""),
        ("GET api/statements/{period}/pdf", Readers, ""),
        ("POST api/reconcile", Readers, "all=true"),
        ("POST api/layout", "feeder officer admin", ""),
        ("GET api/checkpoint", Readers, ""),
        ("GET api/key", Readers, ""),
        ("POST api/prove", Readers, ""),
        .. Each(Staff, "GET api/{0}/{{period}}", "gaps inputs log sources export warnings"),
        ("GET api/warnings", Staff, ""),
        ("GET api/deliveries/{period}", Staff, ""),
        ("GET api/expect", Staff, $"like={Day}"),
        .. Each(
            Staff,
            "GET api/{0}",
            "log sources verify work register register/{table} changes/{import} source/{file}"
        ),
        .. Each(
            Staff,
            "GET api/{0}/{{period}}",
            "cbmp czc-prices providers pricing-report limits restrictions netting-deadlines netting netting-flows netting-volumes netting-impact"
        ),
        .. Each(
            Staff,
            "GET api/{0}/{{period}}",
            "allocations accepted procured surplus forecast efficiency deadlines costs decisions"
        ),
        ("GET api/allocate/{period}", Officers, ""),
        ("GET checks/{check?}", Staff, ""),
        ("GET ", Readers, ""),
        ("GET index", Readers, ""),
        .. Each(
            Readers,
            "GET {0}",
            "positions congestion adjustments statements statements/{number} reconcile reports/{report?}"
        ),
        ("GET explain", Readers, "party=ELIA"),
        ("GET compare", Readers, "from=0"),
        .. Each(Staff, "GET {0}", "market log log/{position} source/{file} evidence"),
        .. Each(Readers, "GET {0}", "history search"),
        .. Each(Staff, "GET {0}", "map verdicts"),
        ("GET enter", Officers, "table=prices"),
        ("GET upload", "feeder officer admin", ""),
        ("GET runs", Officers, ""),
        ("GET users", "admin", ""),
        ("POST api/approve/{period}", "approver admin", "party=ELIA"),
        ("POST api/reject/{period}", "officer approver admin", "reason=No"),
        ("POST api/issue/{period}", Officers, ""),
        ("POST api/imports/preview", Officers, ""),
        ("POST api/imports", "feeder officer admin", "reason=Again"),
        ("POST api/withdraw/{import}", Officers, "reason=Wrong"),
        .. Each(Officers, "POST api/{0}", "settle/{period} reruns/{period} work/retry"),
        ("POST api/cbmp/{period}", Officers, "reason=Recomputed"),
        ("POST api/netting/{period}", Officers, "reason=Recomputed"),
        ("POST api/allocate/{period}", Officers, ""),
        .. Each(
            Staff,
            "GET {0}",
            "closing requests/{request} api/request/{request} api/requests api/requests/{period} api/checklist/{period}"
        ),
        ("POST api/close/{period}", "officer approver admin", ""),
        ("POST api/request/{request}/approve", "approver admin", ""),
        ("POST api/request/{request}/reject", "officer approver admin", "reason=No"),
        ("POST api/bill/{period}", Officers, ""),
        .. Each(
            Readers,
            "GET {0}",
            "invoices api/invoices api/invoices/{period} api/invoice/{invoice} api/invoice/{invoice}/pdf api/payments api/payments/{period} api/open-items"
        ),
        ("GET api/orders", Staff, ""),
        ("GET api/order/{order}/file", Payers, ""),
        ("POST api/order/{order}/cancel", Payers, "reason=Refused"),
        ("POST api/pay", Payers, ""),
        ("POST api/payment/{entry}/match", Officers, "invoice=1&part=1"),
        ("POST api/payment/{entry}/unmatch", Officers, "reason=Wrong"),
        ("POST api/payment/{entry}/dismiss", Officers, "reason=Rent"),
        ("POST api/rebuild", "admin", ""),
        ("GET api/backup", "admin", ""),
        ("GET api/users", "admin", ""),
        ("POST api/users", "admin", "account=new&role=feeder"),
        ("POST api/users/renew", "admin", "account=new"),
        ("POST api/users/revoke", "admin", "account=new"),
    ];

    private int _lastPrice = 90;

    private readonly Dictionary<string, string> _parts = new()
    {
        ["period"] = Day,
        ["name"] = "site.css",
        ["documentName"] = "v1",
        ["number"] = "1",
        ["table"] = "links",
        ["report?"] = "lines",
        ["check?"] = "cbmp",
    };

    [Fact]
    public async Task Every_route_has_a_policy_that_this_test_knows()
    {
        await StartAsync();
        var endpoints = Host
            .Services.GetRequiredService<EndpointDataSource>()
            .Endpoints.OfType<RouteEndpoint>()
            .ToLookup(endpoint =>
                $"{endpoint.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods.Single() ?? "GET"} {endpoint.RoutePattern.RawText!.TrimStart('/')}".ToUpperInvariant()
            );

        Assert.Equal(
            Policy.Select(route => route.Route.ToUpperInvariant()).Order(),
            endpoints.Select(route => route.Key).Order()
        );
        Assert.All(Policy, route =>
            Assert.All(endpoints[route.Route.ToUpperInvariant()], endpoint =>
                Assert.Equal(
                    (route.Roles == Open, route.Roles != Open),
                    (
                        endpoint.Metadata.GetMetadata<IAllowAnonymous>() is not null,
                        endpoint.Metadata.GetMetadata<IAuthorizeData>()?.Policy is not null
                    )
                )
            )
        );
    }

    [Fact]
    public async Task Every_route_answers_every_role_as_its_policy_and_the_OpenAPI_document_say()
    {
        var bodies = await ArrangeAsync();
        var paths = JsonNode.Parse((await GetAsync("tso", "/openapi/v1.json")).Expect(200).Body)!["paths"]!.AsObject();
        Assert.Equal(
            Policy
                .Select(route => route.Route.Split(' ')[1])
                .Where(path => path.StartsWith("api/", StringComparison.Ordinal))
                .Distinct()
                .Order(),
            paths.Select(path => path.Key[1..]).Order()
        );

        foreach (var (route, roles, query) in Policy)
        {
            var (method, pattern) = (route.Split(' ')[0], route.Split(' ')[1]);
            var url =
                $"/{_parts.Aggregate(pattern, (path, part) => path.Replace($"{{{part.Key}}}", part.Value))}?{query}";
            var isApi = pattern.Contains("api/");
            Assert.Equal(
                (
                    route,
                    roles == Open ? 200
                    : isApi ? 401
                    : 302
                ),
                (route, (await SendAsync(null, method, url, null)).Status)
            );
            foreach (var role in Roles)
            {
                // A dispute is resolved once.
                if (pattern.EndsWith("resolve", StringComparison.Ordinal) && role == "admin")
                    url = url.Replace($"/{_parts["dispute"]}/", $"/{long.Parse(_parts["dispute"]) + 1}/");
                if (roles.Contains(role) && await RenewAsync(pattern) is { } path)
                    url = $"/{path}?{query}";
                var reply = await SendAsync(role, method, url, bodies.GetValueOrDefault(pattern));
                var expected = roles == Open || roles.Contains(role) ? 200 : 403;
                Assert.True(expected == reply.Status, $"{route} gave {role} {reply.Status}: {reply.Body}");
                Assert.NotEmpty(reply.Headers["Ledger-Position"].ToString());
                if (role == "tso" && pattern.StartsWith("api/", StringComparison.Ordinal) | !isApi)
                    Assert.DoesNotMatch(@"\b(RTE|APG|CEPS)\b", reply.Body + reply.Headers["Ledger-Notice"]);
                if (
                    expected == 200
                    && paths[$"/{pattern}"]
                        ?[method.ToLowerInvariant()]!["responses"]!["200"]!["content"]!["application/json"]
                        is { } json
                )
                    AssertFits(route, json["schema"]!, JsonNode.Parse(reply.Body));
            }
        }
    }

    [Fact]
    public async Task A_tso_cannot_reach_another_partys_figures_by_naming_them()
    {
        await ArrangeAsync();
        var other = (await GetAsync("officer", "/api/statements/2025-06?party=RTE")).Rows()[0]["number"];

        foreach (
            var url in "/api/positions/2025-06 /api/explain/2025-06 /api/lines/2025-06 /positions /explain /reports/lines".Split(
                ' '
            )
        )
            (await GetAsync("tso", $"{url}?party=RTE")).Expect(403);
        (await GetAsync("tso", "/reports/sources")).Expect(403);
        (await GetAsync("tso", $"/api/statement/{other}")).Expect(404);
        (await GetAsync("tso", $"/statements/{other}")).Expect(404);
        (await PostAsync("tso", $"/api/statement/{other}/disputes?reason=x")).Expect(404);
        var dispute = (await PostAsync("officer", $"/api/statement/{other}/disputes?reason=x")).Rows()[0]["dispute"];
        (await PostAsync("tso", $"/api/dispute/{dispute}/comments?text=x")).Expect(404);
        Assert.Empty((await GetAsync("tso", "/api/disputes/2025")).Rows());
        Assert.Equal(["ELIA"], (await GetAsync("tso", "/api/positions/2025")).Rows().Pick("party").Distinct());
    }

    private static IEnumerable<(string, string, string)> Each(string roles, string format, string names) =>
        names.Split(' ').Select(name => (string.Format(null, format, name), roles, ""));

    internal static void AssertFits(string route, JsonNode schema, JsonNode? value)
    {
        var kind = value?.GetValueKind() switch
        {
            null => "null",
            JsonValueKind.Number => value.ToJsonString().Contains('.')
            || schema["type"]!.ToJsonString().Contains("number")
                ? "number"
                : "integer",
            var other => other.ToString()!.ToLowerInvariant(),
        };
        Assert.True(
            schema["type"]!.ToJsonString().Contains(kind),
            $"{route}: {value?.GetPath()} is {kind}, and not {schema["type"]!.ToJsonString()}"
        );
        foreach (var item in value as JsonArray ?? [])
            AssertFits(route, schema["items"]!, item);
        if (value is not JsonObject row || schema["properties"] is not JsonObject { Count: > 0 } columns)
            return;
        Assert.Equal(columns.Select(column => column.Key), row.Select(cell => cell.Key));
        foreach (var (name, cell) in row)
            AssertFits(route, columns[name]!, cell);
    }

    /// <returns>The body for each route that takes one.</returns>
    private async Task<Dictionary<string, string>> ArrangeAsync()
    {
        await AddMoreInputsAsync();
        _parts["import"] = _parts["position"] = (await AuditedHistoryAsync()).Correction;
        _parts["number"] = (await RowsAsync("statements", Day, "--party", "ELIA"))[0]["number"];
        _parts["file"] = (await RowsAsync("sources"))[^1]["sha256"];
        await ImportAsync(Exchange(ClosedDay));
        foreach (
            var (verb, user) in new[] { ("settle", "anna"), ("issue", "anna"), ("approve", "ben"), ("close", "ben") }
        )
            await RunAsync(verb, ClosedDay, "--user", user);
        _parts["request"] = await RequestAsync();
        await ImportAsync(Banks.Terms);
        await RunAsync("bill", ClosedDay, "--user", "anna");
        await RunAsync("pay", "--user", "ben");
        await ImportAsync(
            Banks.Statement(
                Banks.Entry(
                    "first",
                    100,
                    Banks.Payment($"{CheckDigits.ReferenceOf(1)} for RTE too", eur: 60)
                        + Banks.Payment("From RTE", eur: 40)
                )
            )
        );
        _parts["invoice"] = _parts["order"] = _parts["entry"] = "1";
        await StartAsync(settings => settings with { QueuesReruns = false });
        _parts["dispute"] = $"{long.Parse(await PositionAsync()) + 1}";

        // Three disputes come first, then one attachment, and then the officer's and the tso's reconciliation.
        _parts["attachment"] = $"{long.Parse(_parts["dispute"]) + 3}";
        _parts["reconciliation"] = $"{long.Parse(_parts["dispute"]) + 5}";
        return new()
        {
            ["api/dispute/{dispute}/attachments"] = "Our readings",
            ["api/reconciliations"] = "party,amount_eur\nELIA,1",
            ["api/layout"] = "Wann,Tarif\n2025-06-02 10:00,50",
            ["api/reconcile"] = "party,amount_eur\nELIA,1",
            ["api/prove"] = (await RunAsync("checkpoint")).Output,
            ["api/imports"] = BelgianPrice(95),
            ["api/imports/preview"] = BelgianPrice(95),
        };
    }

    /// <summary>Some actions can be taken only once, so each role that may take them gets something new to act on.</summary>
    private async Task<string?> RenewAsync(string pattern)
    {
        switch (pattern)
        {
            case "api/request/{request}/approve" or "api/request/{request}/reject":
                return pattern.Replace("{request}", await RequestAsync());
            case "api/close/{period}" or "api/bill/{period}":
                return pattern.Replace("{period}", ClosedDay);
            case "api/order/{order}/cancel":
                await RunAsync("pay", "--user", "ben");
                return pattern.Replace("{order}", (await RowsAsync("orders"))[^1]["order"]);
            case "api/payment/{entry}/unmatch" or "api/payment/{entry}/dismiss":
                await ImportAsync(Banks.Statement(Banks.Entry($"{++_lastPrice}", 10, "")));
                var entry = (await RowsAsync("payments"))[^1]["entry"];
                await RunAsync("payment", "match", entry, "--invoice", "1", "--part", "1");
                return pattern.Replace("{entry}", entry);
            default:
                return null;
        }
    }

    private async Task<string> RequestAsync() =>
        (await TryAsync("import", Write(BelgianPrice(++_lastPrice, ClosedDay)), "--reason", "Late", "--format", "json"))
            .Expect(ExitStatus.Waiting)
            .Rows()[0]["request"];

    /// <summary>Netting between two other parties, so that every report has rows that the tso must not see.</summary>
    private Task<string> AddMoreInputsAsync() =>
        ImportAsync(
            $"{FlowHeader}in,CZ,AT,{Quarter()},40",
            $"product,area,direction,start,end,price\nin-value,AT,up,{Quarter()},100\nin-value,CZ,down,{Quarter()},20"
        );
}
