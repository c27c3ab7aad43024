using Ledger.App.Service;
using Ledger.Evidence.EventFormats;
using Ledger.UseCases.ManagingUsers;

namespace Ledger.App.CommandLine;

/// <summary>The verbs of the service and its accounts.</summary>
internal static class ServiceVerbs
{
    public static readonly Option<string> Urls = Verb.Text(
        "--urls",
        "URL",
        $"Where to listen; several are parted by semicolons. Default: {ServiceSettings.DefaultUrl}"
    );

    private static readonly Option<bool> NoReruns = Verb.Flag(
        "--no-reruns",
        "An import only marks days stale, and queues no reruns"
    );
    private static readonly Option<int?> Rate = new("--rate")
    {
        HelpName = "N",
        Description = $"Requests a second for each user. Default: {ServiceSettings.DefaultRate}",
    };
    private static readonly Option<string> Authority = Verb.Text(
        "--oidc-authority",
        "URL",
        "Your organisation's OpenID Connect provider"
    );
    private static readonly Option<string> Client = Verb.Text(
        "--oidc-client",
        "ID",
        "The client id there. Its secret is read from LEDGER_OIDC_SECRET"
    );
    private static readonly Argument<string> Name = new("NAME")
    {
        Description = "The user's name, as the log will have it",
    };

    public static Verb[] All() =>
        [
            new(
                "serve",
                "The web pages, the HTTP API and the workers",
                [Urls, NoReruns, Rate, Authority, Client],
                ["serve", "serve --urls http://127.0.0.1:8080 --no-reruns"],
                call => ServeAsync(call, call.Actor.User)
            ),
            Users(),
            Verb.Showing("users", "The accounts in force", [], ["users"], (call, ledger) =>
                ManageUsersHandler.ListAsync(ledger, call.Context)
            ),
        ];

    /// <param name="guests">Who gets a one-time sign-in link, if the node listens only on this machine.</param>
    public static async Task<ExitStatus> ServeAsync(CommandContext call, params string[] guests)
    {
        var settings = SettingsOf(call);
        var isLocal = Array.TrueForAll(settings.Urls.Split(';'), IsLoopback);
        var ledger = await call.LedgerAsync();
        ledger.WarmUp();
        await using var app = ServiceHost.Builder(settings, ledger).Build();
        ServiceHost.Configure(app);
        await app.StartAsync(call.Context.Cancellation);

        call.Say(app.Urls.Select(url => $"Listening on {url}"));
        var authenticator = app.Services.GetRequiredService<Authenticator>();
        call.Say(
            isLocal
                ? guests.Select(guest =>
                    $"Sign in once, as {guest}: {app.Urls.First()}/signin?code={authenticator.Invite(new(guest, Role.Admin))}"
                )
                :
                [
                    "Other machines can reach this node, so it prints no sign-in link. Put TLS in front, and add users with `tso-ledger user add`.",
                ]
        );
        await app.WaitForShutdownAsync(call.Context.Cancellation);
        return ExitStatus.Done;
    }

    private static ServiceSettings SettingsOf(CommandContext call) =>
        new(call.Key)
        {
            Urls = call.Get(Urls) ?? ServiceSettings.DefaultUrl,
            QueuesReruns = !call.Get(NoReruns),
            RequestsPerSecond = (call.Get(Rate) ?? ServiceSettings.DefaultRate) is >= 1 and <= 1_000_000 and var rate
                ? rate
                : throw new RefusedException("--rate must be between 1 and 1,000,000."),
            LogsPlainly = call.IsInteractive,
            Oidc = (call.Get(Authority), call.Get(Client)) switch
            {
                (null, null) => null,
                ({ } authority, { } client)
                    when Uri.TryCreate(authority, UriKind.Absolute, out var uri)
                        && (uri.Scheme == "https" || (uri.Scheme == "http" && uri.IsLoopback)) => new(
                    uri,
                    client,
                    call.Variable("LEDGER_OIDC_SECRET")
                ),
                _ => throw new RefusedException(
                    "OpenID Connect needs --oidc-authority with an https address, and --oidc-client."
                ),
            },
        };

    private static bool IsLoopback(string url) =>
        Uri.TryCreate(url.Replace("://*", "://0.0.0.0").Replace("://+", "://0.0.0.0"), UriKind.Absolute, out var uri)
        && uri is { Scheme: "http" or "https", PathAndQuery: "/" }
            ? uri.IsLoopback
            : throw new RefusedException($"'{url}' is not an address such as {ServiceSettings.DefaultUrl}.");

    private static Verb Users()
    {
        var role = Verb.Text("--role", "ROLE", Phrases.List(Role.All, "or"), required: true);
        var party = Verb.Text("--party", "CODE", "For the role tso: whose figures the user sees");
        var subject = Verb.Text(
            "--subject",
            "ID",
            "Who the user is to the OpenID Connect provider. No token is made then"
        );
        var reason = Verb.Text("--reason", "TEXT", "Why");
        return new(
            "user",
            "Add, renew or revoke an account of the service",
            Verb.Showing(
                "add",
                "Make an account, and show its token once",
                [Name, role, party, subject],
                ["user add anna --role officer", "user add elia-desk --role tso --party ELIA"],
                (call, ledger) =>
                    ManageUsersHandler.AddAsync(
                        new(
                            call.Get(Name),
                            call.Get(role)!,
                            call.Get(party) is { } code ? Party.Named(code) : null,
                            call.Get(subject)
                        ),
                        ledger,
                        call.Actor,
                        call.Context
                    )
            ),
            Verb.Showing("renew", "Replace an account's token", [Name], ["user renew anna"], (call, ledger) =>
                ManageUsersHandler.RenewAsync(call.Get(Name), ledger, call.Actor, call.Context)
            ),
            Verb.Showing(
                "revoke",
                "End an account, its token and its sign-ins",
                [Name, reason],
                ["user revoke anna --reason \"has left\""],
                (call, ledger) =>
                    ManageUsersHandler.RevokeAsync(call.Get(Name), call.Get(reason), ledger, call.Actor, call.Context)
            )
        );
    }
}
