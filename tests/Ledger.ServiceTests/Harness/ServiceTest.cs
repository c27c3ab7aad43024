using System.Text;
using Alba;
using Ledger.App.CommandLine;
using Ledger.App.Requests;
using Ledger.App.Service;
using Ledger.Store;
using Ledger.UseCases.Founding;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace Ledger.ServiceTests.Harness;

public sealed record Reply(int Status, IHeaderDictionary Headers, string Body)
{
    public Reply Expect(int status)
    {
        Assert.True(Status == status, $"Expected {status}, but got {Status}:\n{Body}");
        return this;
    }

    public List<Dictionary<string, string>> Rows() => new Outcome(ExitStatus.Done, Expect(200).Body, "").Rows();
}

/// <summary>A test with the service in its own process, under Alba, and a user for each role.</summary>
public abstract class ServiceTest : LedgerTest
{
    protected static readonly string[] Roles = ["feeder", "officer", "approver", "regulator", "tso", "admin"];

    private LedgerDatabase? _ledger;

    protected CapturedLog Log { get; } = new();

    protected IAlbaHost Host { get; private set; } = null!;

    /// <summary>By role. Each user is named as its role, and the tso is ELIA's.</summary>
    protected Dictionary<string, string> Tokens { get; } = [];

    public override async ValueTask DisposeAsync()
    {
        if (_ledger is not null)
        {
            await Host.DisposeAsync();
            await _ledger.DisposeAsync();
        }
        await base.DisposeAsync();
        GC.SuppressFinalize(this);
    }

    /// <summary>Waits for what workers bring about. The limit only ends a test that would hang.</summary>
    protected static async Task EventuallyAsync(Func<Task<bool>> holds)
    {
        for (var poll = 0; !await holds(); poll++)
        {
            Assert.True(poll < 3_000, "It did not come about.");
            await Task.Delay(100, Cancellation);
        }
    }

    protected async Task AddUsersAsync()
    {
        foreach (var role in Roles)
            Tokens[role] = (
                await RowsAsync([
                    "user",
                    "add",
                    role,
                    "--role",
                    role,
                    .. role == "tso" ? ["--party", "elia"] : (string[])[],
                ])
            )[0]["token"];
    }

    protected async Task StartAsync(Func<ServiceSettings, ServiceSettings>? configure = null, string? connection = null)
    {
        await AddUsersAsync();
        var settings = new ServiceSettings(new(PathOf("signing.key"))) { LogsPlainly = true };
        var ledger = await OpenLedger.OpenAsync(
            connection ?? Connection,
            new("anna", "test"),
            RuleBook,
            cancellation: Cancellation
        );
        var builder = ServiceHost.Builder(configure?.Invoke(settings) ?? settings, ledger);
        builder.Logging.ClearProviders().AddProvider(Log);
        Host = await AlbaHost.For(builder, ServiceHost.Configure);
        _ledger = ledger;
    }

    protected Task<Reply> GetAsync(string? role, string url, params (string Name, string Value)[] headers) =>
        SendAsync(role, "GET", url, null, headers);

    protected Task<Reply> PostAsync(
        string? role,
        string url,
        string? body = null,
        params (string Name, string Value)[] headers
    ) => SendAsync(role, "POST", url, body, headers);

    protected async Task<Reply> SendAsync(
        string? role,
        string method,
        string url,
        string? body,
        params (string Name, string Value)[] headers
    )
    {
        var result = await Host.Scenario(scenario =>
        {
            _ = method == "GET" ? scenario.Get.Url(url) : scenario.Post.Url(url);
            scenario.IgnoreStatusCode();
            scenario.ConfigureHttpContext(http =>
            {
                http.Request.Body = new MemoryStream(Encoding.UTF8.GetBytes(body ?? ""));
                if (role is not null)
                    http.Request.Headers.Authorization = $"Bearer {Tokens.GetValueOrDefault(role, role)}";
                foreach (var (name, value) in headers)
                    http.Request.Headers[name] = value;
            });
        });
        return new(result.Context.Response.StatusCode, result.Context.Response.Headers, await result.ReadAsTextAsync());
    }
}
