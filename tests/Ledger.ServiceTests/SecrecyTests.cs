using System.Net;
using System.Text.RegularExpressions;
using Ledger.App.Api;
using Ledger.App.CommandLine;
using Ledger.Domain.Billing;
using Ledger.Evidence.Log;
using Ledger.UseCases;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Stating;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Ledger.ServiceTests;

/// <summary>
/// Plants a secret in every free text and file name that concerns other parties, and then asks for everything as ELIA's
/// user. The requests follow from the catalogue and the service's endpoints, so a new route or page is asked too.
/// </summary>
[Slow]
public sealed partial class SecrecyTests : ServiceTest
{
    private const string Month = "2025-06";
    private const string DayWithGap = "2025-07-01";
    private const string OwnReason = "Republished";

    private static readonly string[] TableFormats = ["", "format=xlsx"];

    private readonly List<string> _secrets = [];

    /// <summary>The values to try for a parameter. One that is required and not named here gets the value 1.</summary>
    private readonly Dictionary<string, string[]> _values = new()
    {
        ["period"] = [Month, "2025"],
        ["from"] = ["0"],
        ["party"] = ["ELIA"],
        ["rulesVersion"] = ["1"],
        ["table"] = ["links"],
        ["name"] = ["site.css"],
        ["documentName"] = ["v1"],
    };

    [Fact]
    public async Task A_tso_finds_no_reason_or_file_name_of_other_parties_in_any_route_page_or_download()
    {
        await PlantAsync();
        await StartAsync(settings => settings with { QueuesReruns = false });
        (await PostAsync("tso", $"/api/reconciliations?period={Month}", "party,amount_eur\nELIA,1")).Expect(200);
        _values["reconciliation"] = [.. _values["reconciliation"], await PositionAsync()];
        using var client = Host.Server.CreateClient();
        client.DefaultRequestHeaders.Authorization = new("Bearer", Tokens["tso"]);

        List<string> leaks = [];
        List<(Request Request, HttpStatusCode Status, string Text)> answers = [];
        foreach (var request in ApiRequests().Concat(PageRequests()).Distinct().OrderBy(request => request.Method))
        {
            using var message = new HttpRequestMessage(new(request.Method), request.Url);
            if (request.Method == "POST")
                message.Content = new StringContent("party,amount_eur\nELIA,1");
            using var response = await client.SendAsync(message, Cancellation);
            var text =
                $"{response.Headers}{response.Content.Headers}{FileText.Of(await response.Content.ReadAsByteArrayAsync(Cancellation))}";
            Assert.True((int)response.StatusCode is < 500 and not 429, $"{request.Url} gave {response.StatusCode}.");
            leaks.AddRange(AnySecret().Matches(text).Select(secret => $"{secret} in {request.Url}").Distinct());
            answers.Add((request, response.StatusCode, text));
        }
        Assert.True(leaks.Count == 0, string.Join('\n', leaks));

        // Finding nothing means something only if the routes answered, and if the party's own reason is found.
        var unanswered = ApiRoute
            .All.Where(route => route.Method == "GET" && route.Roles.Contains(Role.Tso))
            .Select(route => route.Template)
            .Except(
                answers.Where(answer => answer.Status == HttpStatusCode.OK).Select(answer => answer.Request.Template)
            );
        Assert.Empty(unanswered);
        Assert.All(
            [
                "/api/adjustments",
                "/api/journal",
                "/api/diff",
                "/api/explain",
                "/explain",
                "/compare",
                "/reports/statements",
                "format=xlsx",
                $"{Month}/pdf",
                .. _values["own"].SelectMany(number => new[] { $"/statements/{number}", $"/{number}/pdf" }),
            ],
            (string part) =>
                Assert.True(
                    answers.Exists(answer =>
                        answer.Request.Url.Contains(part, StringComparison.OrdinalIgnoreCase)
                        && answer.Text.Contains(OwnReason)
                    ),
                    part
                )
        );
        await RunAsync("backup", "--out", PathOf("all.zip"));
        var recorded = FileText.Of(await File.ReadAllBytesAsync(PathOf("all.zip"), Cancellation));
        Assert.All(_secrets, secret => Assert.Contains(secret, recorded, StringComparison.OrdinalIgnoreCase));

        // The last draft is outdated. Its page says so to its party, and offers no one to approve it.
        var page = $"/statements/{_values["own"][^1]}";
        Assert.Contains("Outdated, and not valid", (await GetAsync("tso", page)).Expect(200).Body);
        foreach (var url in (string[])[page, $"/statements?period={Month}"])
            Assert.DoesNotContain("value=\"approve\"", (await GetAsync("approver", url)).Expect(200).Body);
    }

    [GeneratedRegex("secret-[a-z-]+", RegexOptions.IgnoreCase)]
    private static partial Regex AnySecret();

    [GeneratedRegex(@"\{(\w+)[^}]*\}")]
    private static partial Regex Placeholder();

    private static string AustrianPrice(int price) => $"{PriceHeader}mfrr-sa,AT,{Quarter()},{price}";

    private IEnumerable<Request> ApiRequests() =>
        from route in ApiRoute.All
        let isOpen = route.Roles.Contains(Role.Tso)
        let formats = route.Declaration.FileType is null && route.Method == "GET" ? TableFormats : [""]
        from url in (
            from path in Filled(route.Template)
            from query in QueriesOf(route.InQuery.Intersect(route.Declaration.Parameters))
            from format in formats
            select $"{path}?{string.Join('&', new[] { query, format }.Where(part => part != ""))}"
        ).Take(isOpen ? int.MaxValue : 1)
        select new Request(route.Method, route.Template, url);

    private IEnumerable<Request> PageRequests()
    {
        var pages =
            from endpoint in Host.Services.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
            where endpoint.Metadata.GetMetadata<ApiRoute>() is null
            let template = $"/{endpoint.RoutePattern.RawText!.TrimStart('/')}"
            from path in Filled(template)
            from period in _values["period"]
            select new Request("GET", template, $"{path}?period={period}&party=ELIA&from=0");
        var plainPages =
            from useCase in Catalogue.Served
            where ApiRoute.Of(useCase) is { Method: "GET" } route && route.Roles.Contains(Role.Tso)
            from query in QueriesOf(useCase.Declaration.Parameters)
            select new Request("GET", "/reports", $"/reports/{useCase.Name}?{query}");
        return pages.Concat(plainPages);
    }

    private string[] ValuesOf(string name) => _values.GetValueOrDefault(name) ?? ["1"];

    private IEnumerable<string> Filled(string template) =>
        Placeholder().Match(template) is { Success: true } part
            ? ValuesOf(part.Groups[1].Value).SelectMany(value => Filled(template.Replace(part.Value, value)))
            : [template];

    /// <summary>Gives the required parameters alone, and with each flag and each other known parameter in turn.</summary>
    private IEnumerable<string> QueriesOf(IEnumerable<Parameter> parameters)
    {
        IEnumerable<string> required = [""];
        foreach (var parameter in parameters.Where(parameter => parameter.IsRequired))
            required = required.SelectMany(
                _ => ValuesOf(parameter.ServiceName),
                (query, value) => $"{query}&{parameter.ServiceName}={value}"
            );
        var options =
            from parameter in parameters
            where !parameter.IsRequired && parameter.Name != "party"
            from value in parameter.Type == ParameterType.Flag
                ? ["true"]
                : _values.GetValueOrDefault(parameter.ServiceName, [])
            select $"&{parameter.ServiceName}={value}";
        return required.SelectMany(_ => options.Prepend(""), (query, option) => (query + option).TrimStart('&'));
    }

    private string Secret(string place)
    {
        _secrets.Add($"secret-{place}");
        return _secrets[^1];
    }

    private string SecretFile(string place, string text)
    {
        var path = PathOf($"{Secret($"file-{place}")}.csv");
        File.WriteAllText(path, text);
        return path;
    }

    private async Task<string> ImportSecretAsync(string place, string text, params string[] alongside) =>
        (
            await RowsAsync([
                "import",
                SecretFile(place, text),
                .. alongside.Select(Write),
                "--reason",
                Secret($"reason-{place}"),
            ])
        )[0]["import"];

    private async Task PlantAsync()
    {
        await ImportAsync(Exchange());
        await ImportSecretAsync(
            "first",
            $"{FlowHeader}mfrr-sa,CZ,AT,{Quarter()},40",
            [AustrianPrice(30), $"{PriceHeader}mfrr-sa,CZ,{Quarter()},10"]
        );
        await ImportSecretAsync("party", $"party,eic,name\nAPG,10XAT-APG------Z,{Secret("name")}");
        await RunAsync("settle", Month);
        await RunAsync("issue", Month);
        await RunAsync("approve", Month, "--user", "ben");

        var key = await ImportSecretAsync("key", $"area_a,area_b,party,share,reason\nAT,CZ,APG,1,{Secret("cell-key")}");
        await CorrectAsync(OwnReason, BelgianPrice(90), $"{FlowHeader}mfrr-sa,FR,BE,{Quarter()},120");
        await ImportSecretAsync("repeating", AustrianPrice(5), BelgianPrice(90));
        await ImportSecretAsync(
            "adjustment",
            $"id,from,to,start,end,requested_by,limit_mw,reason\n{Secret("id-adjustment")},CZ,AT,{Quarter()},APG,5000,{Secret("cell-adjustment")}"
        );
        await RunAsync(
            "withdraw",
            await ImportSecretAsync("withdrawn", AustrianPrice(7)),
            "--reason",
            Secret("withdrawal")
        );

        // Late data needs no reason, and is then known by its files. This import moves ELIA, but one file is not about it.
        await RunAsync(
            "import",
            SecretFile("late", $"{PriceHeader}rr,AT,{Quarter()},1"),
            Write($"{FlowHeader}rr,FR,BE,{Quarter()},4"),
            Write($"{PriceHeader}rr,FR,{Quarter()},1\nrr,BE,{Quarter()},1")
        );
        await RunAsync("settle", Month);
        await RunAsync("issue", Month);
        await RunAsync("reject", Month, "--reason", Secret("rejection-of-all"));
        var adjustment = (await RowsAsync("statements", Month, "--party", "ELIA", "--all"))[^1]["number"];
        var statements = await RowsAsync("statements", Month, "--all");
        await DraftAsFirstReleaseAsync(long.Parse(adjustment), statements.Count + 1);

        var other = statements.Find(row => row["party"] == "APG")!["number"];
        var dispute = (await RowsAsync("dispute", "raise", other, "--reason", Secret("dispute")))[0]["dispute"];
        await RunAsync("dispute", "comment", dispute, "--text", Secret("comment"));
        var attachment = await AttachAsync(
            dispute,
            SecretFile("attachment", Secret("attached")),
            Secret("attachment-text")
        );
        await RunAsync("dispute", "resolve", dispute, "--reason", Secret("resolution"));
        await RunAsync("dispute", "raise", other, "--reason", Secret("open-dispute"));
        var own = (await RowsAsync("dispute", "raise", $"{statements.Count + 1}", "--reason", "Ours"))[0]["dispute"];
        var ownAttachment = await AttachAsync(own, Write("Our readings"), "Ours");
        await RunAsync("dispute", "resolve", own, "--reason", "Nothing is due", "--correction", key);
        var figures = SecretFile("figures", "party,amount_eur\nELIA,1\nAPG,1");
        (await TryAsync("reconcile", figures, "--keep", "--period", Month)).Expect(ExitStatus.Difference);
        _values["reconciliation"] = [await PositionAsync()];
        await RunAsync("user", "add", Secret("user"), "--role", "tso", "--party", "APG");
        await RunAsync("user", "revoke", _secrets[^1], "--reason", Secret("revocation"));
        await RunAsync("key", "rotate", "--reason", Secret("rotation"));

        // No member bears this cost, so its day has a gap that quotes it. The last import outdates the draft.
        await ImportSecretAsync(
            "cost",
            $"id,date,kind,paid_by,amount_eur\n{Secret("id-cost")},{DayWithGap},operating,APG,100"
        );
        await RunAsync("settle", DayWithGap, "--provisional");
        await ImportSecretAsync("unsettled", AustrianPrice(6));

        await PlantRequestsAsync();

        _values["own"] = [adjustment, $"{statements.Count + 1}"];
        _values["number"] = [other, .. _values["own"]];
        _values["dispute"] = [dispute, own];
        _values["attachment"] = [attachment, ownAttachment];
    }

    /// <summary>A day of July is closed. One request for it is approved, one is rejected, and one waits.</summary>
    private async Task PlantRequestsAsync()
    {
        const string Closed = "2025-07-02";
        await ImportAsync(Exchange(Closed));
        foreach (
            var (verb, user) in new[] { ("settle", "anna"), ("issue", "anna"), ("approve", "ben"), ("close", "ben") }
        )
            await RunAsync(verb, Closed, "--user", user);

        await PlantPaymentsAsync(Closed);
        await RunAsync("request", "approve", await RequestAsync("approved"), "--user", "ben");
        await RunAsync(
            "request",
            "reject",
            await RequestAsync("rejected"),
            "--reason",
            Secret("request-rejection"),
            "--user",
            "ben"
        );
        _values["request"] = [await RequestAsync("waiting")];

        async Task<string> RequestAsync(string place)
        {
            var file = SecretFile(
                $"request-{place}",
                $"{PriceHeader}mfrr-sa,AT,{Quarter(Closed)},{place.Length}{_secrets.Count}"
            );
            (await TryAsync("import", file, "--reason", Secret($"request-{place}"))).Expect(ExitStatus.Waiting);
            return await PositionAsync();
        }
    }

    /// <summary>One entry of the bank has ELIA's payment and another's.</summary>
    private async Task PlantPaymentsAsync(string day)
    {
        await ImportAsync(Banks.Terms.Select(table => table.Replace("Réseau SA", "secret-legal-name")));
        await RunAsync("bill", day, "--user", "anna");
        await RunAsync("pay", "--user", "ben");
        await RunAsync("order", "cancel", "1", "--reason", Secret("cancellation"));
        var payments =
            Banks.Payment(CheckDigits.ReferenceOf(1), eur: 60) + Banks.Payment(Secret("remittance"), eur: 40);
        await ImportSecretAsync("bank", Banks.Statement(Banks.Entry("a", 100, payments)));
        await RunAsync("payment", "match", "1", "--invoice", "1", "--reason", Secret("match"));
        _values["invoice"] = ["1", "2"];
    }

    private async Task<string> AttachAsync(string dispute, string file, string text)
    {
        await RunAsync("dispute", "attach", dispute, file, "--text", text);
        return await PositionAsync();
    }

    /// <summary>The first release recorded all causes of a statement's runs with it, and no description.</summary>
    private async Task DraftAsFirstReleaseAsync(long like, long number)
    {
        await using var ledger = await OpenAsync();
        var snapshot = await ledger.AsOfAsync(null, Cancellation);
        var content = (await StatementLog.FindAsync(snapshot, like)).Statement.Content;
        var run = await snapshot.ReadAsync<DaySettled>(content.Days[0].Position);
        var draft = content with { Number = number, Causes = run.Event.Causes };
        await ledger.Gate.PassAsync(
            commit => commit.AppendAsync(new("anna", "test"), [PendingEvent.Of(draft, draft.Span)]),
            Cancellation
        );
    }

    private sealed record Request(string Method, string Template, string Url);
}
