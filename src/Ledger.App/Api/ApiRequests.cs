using System.Security.Cryptography;
using System.Text;
using Ledger.App.Service;
using Ledger.Evidence.EventFormats;
using Ledger.Formats.Reports;
using Ledger.Store.Connections;
using Ledger.Store.Log;
using Microsoft.AspNetCore.Http.Features;
using Npgsql;

namespace Ledger.App.Api;

/// <summary>What all routes of the API share: their parameters are checked, and an action can be retried under a key.</summary>
internal static class ApiRequests
{
    public const string KeyHeader = "Idempotency-Key";
    private const int LongestKey = 200;

    public static async Task HandleAsync(HttpContext http, RequestDelegate next)
    {
        if (http.GetEndpoint()?.Metadata.GetMetadata<ApiAttribute>() is not { } route)
        {
            await next(http);
            return;
        }

        // A mistyped asOf or dryRun must not pass for one that was left out.
        var isGet = HttpMethods.IsGet(http.Request.Method);
        var known = route.Parameters(isGet).Select(parameter => parameter.Name).ToList();
        if (http.Request.Query.Keys.Except(known, StringComparer.OrdinalIgnoreCase).ToList() is [var unknown, ..])
            throw new RefusedException(
                $"This route has no parameter '{unknown}'. It takes {(known.Count == 0 ? "none" : Phrases.List(known))}."
            );
        if (route.HasBody && http.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } limit)
            limit.MaxRequestBodySize = ServiceSettings.MostFileBytes;

        var request = http.RequestServices.GetRequiredService<RequestContext>();
        // An answer that cannot be given is refused before anything is recorded.
        _ = (Answer.FormatOf(request), CsvDialect.Of(request.Text("locale")));
        await (
            isGet || route.Gives is not null || http.Request.Headers[KeyHeader].ToString() is not { Length: > 0 } key
                ? next(http)
                : OnceAsync(request, key, keepsAnswer: !route.Columns.Contains("token"), next)
        );
    }

    private static async Task OnceAsync(RequestContext request, string key, bool keepsAnswer, RequestDelegate next)
    {
        if (key.Length > LongestKey || key.Any(char.IsControl))
            throw new RefusedException($"An {KeyHeader} is one line of at most {LongestKey} characters.");
        var (http, source) = (request.Http, request.Ledger.Source);
        await using var body = (await request.BodyAsync()).Open();
        var keyed = new Keyed(
            request.User.Name,
            key,
            Digest
                .Of([
                    .. Encoding.UTF8.GetBytes($"{http.Request.Method} {http.Request.Path}{http.Request.QueryString}\n"),
                    .. await SHA256.HashDataAsync(body),
                ])
                .Hex
        );

        var earlier = await source
            .RowsAsync(
                "select request, position, content_type, answer from ledger.service_requests where user_name = $1 and key = $2",
                [keyed.User, key],
                row => new Earlier(
                    row.GetString(0),
                    row.GetInt64(1),
                    row.IsDBNull(2) ? null : row.GetString(2),
                    row.IsDBNull(3) ? null : row.GetFieldValue<byte[]>(3)
                ),
                http.RequestAborted
            )
            .SingleOrDefaultAsync(http.RequestAborted);
        if (earlier is not null)
        {
            await ReplayAsync(
                http,
                earlier.Request == keyed.Hash
                    ? earlier
                    : throw new ServiceException(409, $"This {KeyHeader} was used for another request.")
            );
            return;
        }

        request.Observers.Add(keyed);
        var (output, answer) = (http.Response.Body, new MemoryStream());
        http.Response.Body = answer;
        try
        {
            await next(http);
        }
        finally
        {
            http.Response.Body = output;
        }
        if (http.Response.StatusCode == StatusCodes.Status200OK)
        {
            await using var connection = await source.OpenConnectionAsync();
            await connection.ExecuteAsync(
                """
                insert into ledger.service_requests (user_name, key, request, position, content_type, answer) values ($1, $2, $3, $4, $5, nullif($6, ''::bytea))
                on conflict (user_name, key) do update set content_type = excluded.content_type, answer = excluded.answer
                where service_requests.answer is null and service_requests.request = excluded.request and $7
                """,
                [
                    keyed.User,
                    key,
                    keyed.Hash,
                    long.Parse(http.Response.Headers[Answer.PositionHeader]!),
                    http.Response.ContentType!,
                    keepsAnswer ? answer.ToArray() : [],
                    keyed.IsRecorded,
                ],
                CancellationToken.None
            );
        }
        await output.WriteAsync(answer.ToArray(), http.RequestAborted);
    }

    private static async Task ReplayAsync(HttpContext http, Earlier earlier)
    {
        http.Response.Headers[Answer.PositionHeader] = $"{earlier.Position}";
        http.Response.Headers["Idempotent-Replayed"] = "true";
        await (
            earlier.Answer is { } answer ? Results.Bytes(answer, earlier.ContentType) : Results.NoContent()
        ).ExecuteAsync(http);
    }

    private sealed record Earlier(string Request, long Position, string? ContentType, byte[]? Answer);

    /// <summary>Records the key with the events, so that a crash before the answer cannot make a retry act twice.</summary>
    private sealed record Keyed(string User, string Key, string Hash) : ICommitObserver
    {
        public bool IsRecorded { get; private set; }

        public async Task BeforeAsync(Commit commit, CancellationToken cancellation)
        {
            // A ledger's first signature records its key first, which is not yet the action.
            if (IsRecorded || commit.Appended.All(recorded => recorded.Type == EventFormat.Of<KeyRegistered>().Type))
                return;
            try
            {
                await commit.Connection.ExecuteAsync(
                    "delete from ledger.service_requests where made_at < now() - interval '7 days'",
                    [],
                    cancellation
                );
                await commit.Connection.ExecuteAsync(
                    "insert into ledger.service_requests (user_name, key, request, position) values ($1, $2, $3, $4)",
                    [User, Key, Hash, commit.Head.Position],
                    cancellation
                );
                IsRecorded = true;
            }
            catch (PostgresException fault) when (fault.SqlState == PostgresErrorCodes.UniqueViolation)
            {
                throw new ServiceException(
                    409,
                    $"Another request with this {KeyHeader} was carried out meanwhile. Ask again for its answer."
                );
            }
        }
    }
}
