using Ledger.App.Access;
using Ledger.App.Messages;
using Ledger.App.Requests;
using Ledger.App.Service;
using Ledger.UseCases.Operations;

namespace Ledger.App.CommandLine;

/// <summary>Runs one node of the service until it is stopped.</summary>
internal sealed class Serve() : TerminalOperation("serve")
{
    public static readonly Parameter<string> Urls = new(
        "urls",
        "URL",
        $"Where to listen. Separate several addresses with semicolons. Default: {ServiceSettings.DefaultUrl}",
        text => text
    )
    {
        Default = ServiceSettings.DefaultUrl,
    };

    private static readonly Parameter<bool> NoReruns = Parameter.Flag(
        "no-reruns",
        "An import only marks days stale, and queues no reruns"
    );
    private static readonly Parameter<long> Rate = Parameter.Whole(
        "rate",
        "N",
        $"Requests a second for each user. Default: {ServiceSettings.DefaultRate}",
        least: 1,
        most: 1_000_000
    ) with
    {
        Default = ServiceSettings.DefaultRate,
    };
    private static readonly Parameter<string?> Authority = Parameter.Text(
        "oidc-authority",
        "URL",
        "Your organisation's OpenID Connect provider"
    );
    private static readonly Parameter<string?> Client = Parameter.Text(
        "oidc-client",
        "ID",
        "The client id there. Its secret is read from LEDGER_OIDC_SECRET"
    );

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Service,
            Title = "Serve",
            Summary = "Run the web pages, the HTTP API and the workers",
            Parameters = [Urls, NoReruns, Rate, Authority, Client],
            Examples = ["serve", "serve --urls http://127.0.0.1:8080 --no-reruns"],
        };

    public override Task<ExitStatus> RunAsync(Arguments given, CommandContext call) =>
        RunAsync(
            SettingsOf(given, call) with
            {
                QueuesReruns = !given.Get(NoReruns),
                RequestsPerSecond = (int)given.Get(Rate),
                Oidc = OidcOf(given, call),
            },
            call,
            call.Actor.User
        );

    public static ServiceSettings SettingsOf(Arguments given, CommandContext call) =>
        new(call.Signing) { Urls = given.Get(Urls), LogsPlainly = call.IsInteractive };

    /// <param name="guests">Each gets a one-time sign-in link, if the node listens only on this machine.</param>
    public static async Task<ExitStatus> RunAsync(ServiceSettings settings, CommandContext call, params string[] guests)
    {
        var isLocal = Array.TrueForAll(settings.Urls.Split(';'), IsLoopback);
        var ledger = (await call.SessionAsync()).Ledger;
        ledger.WarmUp();
        await using var app = ServiceHost.Builder(settings, ledger).Build();
        ServiceHost.Configure(app);
        await app.StartAsync(call.Context.Cancellation);

        call.Say(app.Urls.Select(url => $"Listening on {url}"));
        var authenticator = app.Services.GetRequiredService<Authenticator>();
        if (isLocal)
            call.Say(
                guests.Select(guest =>
                    $"Sign in once, as {guest}: {app.Urls.First()}/signin?code={authenticator.Invite(new(guest, Role.Admin))}"
                )
            );
        else
            call.Say(new NoSignInLink());
        await app.WaitForShutdownAsync(call.Context.Cancellation);
        return ExitStatus.Done;
    }

    private static OidcSettings? OidcOf(Arguments given, CommandContext call) =>
        (given.Get(Authority), given.Get(Client)) switch
        {
            (null, null) => null,
            ({ } authority, { } client)
                when Uri.TryCreate(authority, UriKind.Absolute, out var uri)
                    && (uri.Scheme == "https" || (uri.Scheme == "http" && uri.IsLoopback)) => new(
                uri,
                client,
                call.Variable("LEDGER_OIDC_SECRET")
            ),
            _ => throw new RefusedException(new OidcIsIncomplete()),
        };

    private static bool IsLoopback(string url) =>
        Uri.TryCreate(url.Replace("://*", "://0.0.0.0").Replace("://+", "://0.0.0.0"), UriKind.Absolute, out var uri)
        && uri is { Scheme: "http" or "https", PathAndQuery: "/" }
            ? uri.IsLoopback
            : throw new RefusedException(new NotAnAddress(url, ServiceSettings.DefaultUrl));
}
