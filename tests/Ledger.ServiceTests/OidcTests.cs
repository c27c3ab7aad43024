using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace Ledger.ServiceTests;

[Slow]
public sealed class OidcTests : ServiceTest
{
    private const string Secret = "the client's secret";

    private readonly RsaSecurityKey _published = new(RSA.Create()) { KeyId = "one" };
    private (string Subject, RsaSecurityKey? Key) _next;

    [Fact]
    public async Task The_organisations_provider_signs_in_those_who_have_an_account()
    {
        await RunAsync("user", "add", "Åsa Berg", "--role", "regulator", "--subject", "u-17");
        await using var provider = await StartProviderAsync();
        await using var node = await Node.StartAsync(
            Connection,
            PathOf("signing.key"),
            ["--oidc-authority", provider.Urls.Single(), "--oidc-client", "ledger"],
            ("LEDGER_OIDC_SECRET", Secret)
        );
        await using var browser = await Browser.StartAsync();

        foreach (
            var (subject, key, outcome) in new[]
            {
                ("u-18", _published, "no account for you. Ask its administrator to add one for the subject u-18"),
                ("u-17", new(RSA.Create()) { KeyId = "one" }, "The sign-in through your organisation failed"),
                ("u-17", _published, "Åsa Berg"),
            }
        )
        {
            _next = (subject, key);
            var page = await browser.OpenAsync($"{node.Url}/evidence");
            await page.FollowAsync("Sign in through your organisation");
            await page.SeesAsync(outcome);
            Assert.Equal(
                outcome == "Åsa Berg" ? 200 : 401,
                await page.EvaluateAsync<int>("fetch('/api/export/2025').then(reply => reply.status)")
            );
        }
        Assert.StartsWith(
            "Åsa Berg,oidc account=",
            (await RowsAsync("log", "--type", "download")).Pick("user,authentication").Single()
        );
    }

    /// <summary>The authorization code flow with PKCE, for one sign-in at a time.</summary>
    private async Task<WebApplication> StartProviderAsync()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        builder.Services.AddRouting();
        var app = builder.Build();
        var (nonce, challenge) = ("", "");
        app.MapGet("/.well-known/openid-configuration", () => new
            {
                issuer = Url(),
                authorization_endpoint = $"{Url()}/authorize",
                token_endpoint = $"{Url()}/token",
                jwks_uri = $"{Url()}/keys",
            });
        app.MapGet("/keys", () => JsonWebKeyConverter.ConvertFromRSASecurityKey(_published) is var key
                ? new
                {
                    keys = new[]
                    {
                        new
                        {
                            kty = key.Kty,
                            kid = key.Kid,
                            n = key.N,
                            e = key.E,
                        },
                    },
                }
                : null);
        app.MapGet("/authorize", (HttpRequest request) =>
        {
            (nonce, challenge) = (request.Query["nonce"]!, request.Query["code_challenge"]!);
            return Results.Redirect(
                $"{request.Query["redirect_uri"]}{new QueryBuilder { { "code", "granted" }, { "state", request.Query["state"].ToString() } }}"
            );
        });
        app.MapPost("/token", async (HttpRequest request) =>
        {
            var form = await request.ReadFormAsync();
            if (
                form["client_secret"] != Secret
                || Base64Url.EncodeToString(SHA256.HashData(Encoding.ASCII.GetBytes(form["code_verifier"]!)))
                    != challenge
            )
                return Results.BadRequest(new { error = "invalid_grant" });
            var token = new JsonWebTokenHandler().CreateToken(
                new SecurityTokenDescriptor
                {
                    Issuer = Url(),
                    Audience = "ledger",
                    Claims = new Dictionary<string, object> { ["sub"] = _next.Subject, ["nonce"] = nonce },
                    SigningCredentials = new(_next.Key, SecurityAlgorithms.RsaSha256),
                }
            );
            return Results.Json(
                new
                {
                    id_token = token,
                    access_token = "unused",
                    token_type = "Bearer",
                }
            );
        });
        await app.StartAsync(Cancellation);
        return app;

        string Url() => app.Urls.Single();
    }
}
