using System.Net;
using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using Ledger.App.Api;
using Ledger.App.Messages;
using Ledger.App.Requests;
using Ledger.UseCases;
using Ledger.UseCases.Operations;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Ledger.ServiceTests;

/// <summary>What follows from the catalogue in the service: the plain pages, and the commands that Wolverine carries.</summary>
[Slow]
public sealed class CatalogueTests : ServiceTest
{
    [Fact]
    public async Task Every_report_has_a_plain_page_for_the_roles_of_its_route()
    {
        var (_, correction) = await AuditedHistoryAsync();
        var number = (await RowsAsync("statements", Day, "--party", "ELIA"))[0]["number"];
        await StartAsync();
        var dispute = (await PostAsync("tso", $"/api/statement/{number}/disputes?reason=Why")).Rows()[0]["dispute"];
        (await PostAsync("tso", $"/api/reconciliations?period={Day}", "party,amount_eur\nELIA,1")).Expect(200);
        var reconciliation = await PositionAsync();
        const string Closed = "2024-03-04";
        await ImportAsync(Exchange(Closed));
        foreach (
            var (verb, user) in new[] { ("settle", "anna"), ("issue", "anna"), ("approve", "ben"), ("close", "ben") }
        )
            await RunAsync(verb, Closed, "--user", user);
        await TryAsync("import", Write(BelgianPrice(1, Closed)), "--reason", "Late");
        var request = await PositionAsync();
        var reports = ApiRoute
            .All.Where(route => route is { IsCommand: false, Declaration.FileType: null })
            .DistinctBy(route => route.UseCase)
            .ToList();
        Assert.Contains(reports, route => route.UseCase.Name == "rents");
        string[] values =
        [
            "party=ELIA",
            "from=0",
            $"import={correction}",
            $"number={number}",
            "table=links",
            $"like={Day}",
            $"dispute={dispute}",
            $"reconciliation={reconciliation}",
            $"request={request}",
        ];

        foreach (
            var (route, role) in reports.SelectMany(
                _ => (string[])["tso", "regulator", "admin"],
                (route, role) => (route, role)
            )
        )
        {
            var own = values.Where(value =>
                route.Declaration.Parameters.Any(parameter => parameter.ServiceName == value.Split('=')[0])
            );
            var url = $"/reports/{route.UseCase.Name}?{string.Join('&', own.Prepend($"period={Day}"))}";
            var page = (await GetAsync(role, url)).Expect(route.Roles.Any(allowed => allowed.Name == role) ? 200 : 403);
            if (page.Status == 200)
                Assert.Contains("<h2>", page.Body);
            if (role == "tso")
                Assert.DoesNotMatch(@"\bRTE\b", page.Body);
        }
    }

    [Fact]
    public async Task A_plain_page_asks_for_a_required_parameter_and_offers_its_table_as_a_download()
    {
        await AuditedHistoryAsync();
        await StartAsync();

        var form = (await GetAsync("regulator", $"/reports/diff?period={Day}")).Expect(200).Body;
        var table = (await GetAsync("regulator", $"/reports/diff?period={Day}&from=0&party=ELIA")).Expect(200).Body;

        Assert.Contains("name=\"from\"", form);
        Assert.DoesNotContain("<table", form);
        var download = WebUtility.HtmlDecode(
            table.Split('"').First(text => text.EndsWith("format=csv", StringComparison.Ordinal))
        );
        Assert.Equal(
            (await RunAsync("diff", Day, "--from", "0", "--party", "ELIA", "--format", "csv")).Output,
            (await GetAsync("regulator", download)).Expect(200).Body
        );
    }

    [Fact]
    public async Task Wolverine_refuses_every_command_of_a_user_without_its_right()
    {
        await StartAsync();
        var last = await PositionAsync();
        await using var scope = Host.Services.CreateAsyncScope();
        var http = new DefaultHttpContext { RequestServices = scope.ServiceProvider };
        http.Features.Set(new Caller(new("rita", Role.Named("regulator")), "test", 0));
        Host.Services.GetRequiredService<IHttpContextAccessor>().HttpContext = http;
        var request = scope.ServiceProvider.GetRequiredService<RequestContext>();

        // No route is involved, so only the middleware stands between these commands and their handlers.
        var commands = Catalogue
            .Served.Where(useCase => !request.User.May(useCase.Declaration.Right!.Value))
            .OfType<ICommandUseCase>()
            .ToList();
        Assert.NotEmpty(commands);
        foreach (
            var command in commands.Select(useCase =>
                (ICommand)RuntimeHelpers.GetUninitializedObject(useCase.CommandType)
            )
        )
            Assert.IsType<RoleDoesNotAllow>(
                (await Assert.ThrowsAsync<ServiceException>(() => request.SendAsync(command))).Reason
            );
        Assert.Equal(last, await PositionAsync());
    }

    [Fact]
    public async Task A_refused_command_is_logged_as_a_request_and_without_its_reason()
    {
        await StartAsync(settings => settings with { LogsPlainly = false });

        (await PostAsync("officer", "/api/withdraw/9999?reason=Confidential")).Expect(400);

        await EventuallyAsync(() =>
            Task.FromResult(Log.Lines.Any(line => line.Contains("/api/withdraw/9999 gave 400")))
        );
        Assert.DoesNotContain(Log.Lines, line =>
            line.Contains("Confidential") || line.StartsWith("Error", StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task A_refusal_before_any_operation_has_a_code_too()
    {
        await StartAsync();

        Assert.Equal("role-does-not-allow", await CodeAsync("tso", "/api/users", 403));
        Assert.Equal("not-found", await CodeAsync("tso", "/api/nowhere", 404));
        Assert.Equal("unauthorized", await CodeAsync(null, "/api/users", 401));

        async Task<string?> CodeAsync(string? role, string url, int status) =>
            (string?)JsonNode.Parse((await GetAsync(role, url)).Expect(status).Body)!["code"];
    }

    [Fact]
    public async Task A_refusal_has_its_code_and_names_parameters_as_the_service_does()
    {
        await ImportAsync(Exchange());
        await StartAsync();

        var problem = JsonNode.Parse((await PostAsync("feeder", "/api/imports", BelgianPrice(90))).Expect(400).Body)!;

        Assert.Equal("change-needs-reason", (string?)problem["code"]);
        Assert.EndsWith("give a reason with ‘reason’.", (string?)problem["detail"]);
        var wrong = (await GetAsync("officer", $"/api/recompute/{Day}?rulesVersion=x")).Expect(400);
        Assert.EndsWith("for 'rulesVersion'.", (string?)JsonNode.Parse(wrong.Body)!["detail"]);
    }
}
