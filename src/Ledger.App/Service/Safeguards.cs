using System.Threading.RateLimiting;
using Ledger.App.Api;
using Ledger.App.Requests;

namespace Ledger.App.Service;

/// <summary>What every answer says to the browser, and how often anyone may ask.</summary>
internal static class Safeguards
{
    private const int BurstSeconds = 10;
    private const int StrangersPerSecond = 10;
    private const int MostAtOnce = 8;

    public static Task AddHeadersAsync(HttpContext http, RequestDelegate next)
    {
        http.Response.OnStarting(() =>
        {
            var headers = http.Response.Headers;
            headers.ContentSecurityPolicy =
                "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";
            headers.XContentTypeOptions = "nosniff";
            headers["Referrer-Policy"] = "same-origin";
            headers.TryAdd("Cache-Control", "no-store");
            if (http.Features.Get<Caller>() is { } caller)
                headers.TryAdd(ApiHeaders.Position, $"{caller.Position}");
            return Task.CompletedTask;
        });
        return next(http);
    }

    public static IServiceCollection AddRateLimits(this IServiceCollection services, ServiceSettings settings) =>
        services.AddRateLimiter(limits =>
        {
            limits.RejectionStatusCode = StatusCodes.Status429TooManyRequests;
            limits.OnRejected = (rejected, _) =>
            {
                rejected.HttpContext.Response.Headers.RetryAfter = "1";
                return ValueTask.CompletedTask;
            };
            limits.GlobalLimiter = PartitionedRateLimiter.CreateChained(
                PartitionedRateLimiter.Create(
                    (HttpContext http) => RateLimitPartition.GetTokenBucketLimiter(WhoIs(http), who =>
                        {
                            var rate = who.User is null ? StrangersPerSecond : settings.RequestsPerSecond;
                            return new()
                            {
                                TokenLimit = rate * BurstSeconds,
                                TokensPerPeriod = rate,
                                ReplenishmentPeriod = TimeSpan.FromSeconds(1),
                            };
                        })
                ),
                PartitionedRateLimiter.Create(
                    (HttpContext http) =>
                        RateLimitPartition.GetConcurrencyLimiter(WhoIs(http), _ =>
                            new() { PermitLimit = MostAtOnce, QueueLimit = 200 }
                        )
                )
            );
        });

    private static (string? User, string? Address) WhoIs(HttpContext http) =>
        http.Features.Get<Caller>() is { } caller
            ? (caller.User.Name, null)
            : (null, http.Connection.RemoteIpAddress?.ToString());
}
