using System.Security.Claims;
using System.Text.Encodings.Web;
using System.Xml.Linq;
using Ledger.App.Messages;
using Ledger.App.Requests;
using Ledger.App.Wording;
using Ledger.Store;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Microsoft.Extensions.Options;

namespace Ledger.App.Access;

/// <summary>Tokens for programs; cookies for browsers, after a token, a one-time link or OpenID Connect.</summary>
internal static class AccessSetup
{
    public const string Cookie = "cookie";
    public const string Oidc = "oidc";
    private const string Token = "token";
    private const string Either = "either";

    public static IServiceCollection AddAccess(
        this IServiceCollection services,
        ServiceSettings settings,
        LedgerDatabase ledger
    )
    {
        var authenticator = new Authenticator(ledger);
        services.AddSingleton(authenticator);
        services
            .AddDataProtection()
            .SetApplicationName(ProgramName.Text)
            .AddKeyManagementOptions(keys => keys.XmlRepository = new CookieKeys(ledger));

        var authentication = services
            .AddAuthentication(Either)
            .AddPolicyScheme(Either, null, either => either.ForwardDefaultSelector = SchemeOf)
            .AddScheme<AuthenticationSchemeOptions, TokenHandler>(Token, null)
            .AddCookie(Cookie, cookie => Configure(cookie, authenticator));
        if (settings.Oidc is { } provider)
            authentication.AddOpenIdConnect(Oidc, oidc => Configure(oidc, provider, authenticator));

        var authorization = services
            .AddAuthorizationBuilder()
            .AddFallbackPolicy("none", policy =>
                policy
                    .RequireAuthenticatedUser()
                    .RequireAssertion(asked => (asked.Resource as HttpContext)?.GetEndpoint() is not RouteEndpoint)
            );
        foreach (var right in Enum.GetValues<Right>())
            authorization.AddPolicy(right.ToString(), policy =>
                policy.RequireAssertion(asked =>
                    (asked.Resource as HttpContext)?.Features.Get<Caller>()?.User.May(right) == true
                )
            );
        return services;
    }

    // A browser's cookie may fetch from the API, which is how pages download. It can never act there, so no form can be forged.
    private static string SchemeOf(HttpContext http) =>
        http.Request.Headers.Authorization.Count > 0 ? Token
        : !http.Request.Path.StartsWithSegments("/api") && !http.Request.Path.StartsWithSegments("/openapi") ? Cookie
        : HttpMethods.IsGet(http.Request.Method) && http.Request.Cookies.ContainsKey(ProgramName.Text) ? Cookie
        : Token;

    private static void Configure(CookieAuthenticationOptions cookie, Authenticator authenticator)
    {
        (cookie.Cookie.Name, cookie.LoginPath, cookie.ReturnUrlParameter, cookie.ExpireTimeSpan) = (
            ProgramName.Text,
            "/signin",
            "next",
            TimeSpan.FromHours(8)
        );
        cookie.Events.OnValidatePrincipal = async signIn =>
        {
            if (!await authenticator.AdmitAsync(signIn.HttpContext, signIn.Principal!))
                signIn.RejectPrincipal();
        };
        cookie.Events.OnRedirectToAccessDenied = denied =>
        {
            denied.Response.StatusCode = StatusCodes.Status403Forbidden;
            return Task.CompletedTask;
        };
    }

    private static void Configure(OpenIdConnectOptions oidc, OidcSettings provider, Authenticator authenticator)
    {
        (oidc.Authority, oidc.ClientId, oidc.ClientSecret) = (
            provider.Authority.ToString(),
            provider.Client,
            provider.Secret
        );
        (oidc.SignInScheme, oidc.ResponseType, oidc.ResponseMode, oidc.MapInboundClaims) = (
            Cookie,
            "code",
            "query",
            false
        );
        oidc.RequireHttpsMetadata = !provider.Authority.IsLoopback;
        foreach (var cookie in (CookieBuilder[])[oidc.NonceCookie, oidc.CorrelationCookie])
            (cookie.SameSite, cookie.SecurePolicy) = (SameSiteMode.Lax, CookieSecurePolicy.SameAsRequest);
        oidc.Events.OnTicketReceived = async ticket =>
        {
            var subject = ticket.Principal!.FindFirstValue("sub") ?? "";
            ticket.Principal = await authenticator.BySubjectAsync(subject, ticket.HttpContext.RequestAborted)
                ?? throw new ServiceException(403, new NoAccountForSubject(subject));
        };
        oidc.Events.OnRemoteFailure = _ => throw new ServiceException(401, new ProviderSignInFailed());
    }

    private sealed class TokenHandler(
        IOptionsMonitor<AuthenticationSchemeOptions> options,
        ILoggerFactory loggers,
        UrlEncoder encoder,
        Authenticator authenticator
    ) : AuthenticationHandler<AuthenticationSchemeOptions>(options, loggers, encoder)
    {
        protected override async Task<AuthenticateResult> HandleAuthenticateAsync() =>
            Request.Headers.Authorization.ToString().Split(' ', 2) is [var scheme, var token]
            && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase)
            && await authenticator.ByTokenAsync(token, Context.RequestAborted) is { } principal
            && await authenticator.AdmitAsync(Context, principal)
                ? AuthenticateResult.Success(new(principal, Token))
                : AuthenticateResult.NoResult();

        protected override Task HandleChallengeAsync(AuthenticationProperties properties)
        {
            Response.Headers.WWWAuthenticate = "Bearer";
            return base.HandleChallengeAsync(properties);
        }
    }

    /// <summary>The keys of cookies and forms, in the database, so that every node accepts every other's.</summary>
    private sealed class CookieKeys(LedgerDatabase ledger) : IXmlRepository
    {
        public IReadOnlyCollection<XElement> GetAllElements()
        {
            using var command = ledger.Source.CreateCommand(
                "select coalesce(array_agg(xml), '{}') from ledger.service_cookie_keys"
            );
            return Array.ConvertAll((string[])command.ExecuteScalar()!, XElement.Parse);
        }

        public void StoreElement(XElement element, string friendlyName)
        {
            using var command = ledger.Source.CreateCommand(
                "insert into ledger.service_cookie_keys (name, xml) values ($1, $2)"
            );
            command.Parameters.AddWithValue(friendlyName);
            command.Parameters.AddWithValue(element.ToString());
            command.ExecuteNonQuery();
        }
    }
}
