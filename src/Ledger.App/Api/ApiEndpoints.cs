using System.Security.Cryptography;
using System.Text;
using Ledger.App.Messages;
using Ledger.App.Requests;
using Ledger.Formats.Reports;
using Ledger.Store;
using Ledger.UseCases.Operations;
using Microsoft.AspNetCore.Http.Features;

namespace Ledger.App.Api;

/// <summary>Maps every route, and takes a request from its parameters to its answer.</summary>
internal static class ApiEndpoints
{
    private const int LongestKey = 200;

    public static void Map(IEndpointRouteBuilder endpoints)
    {
        foreach (var route in ApiRoute.All)
            endpoints
                .MapMethods(route.Template, [route.Method], (RequestContext request) => HandleAsync(route, request))
                .WithMetadata(route)
                .RequireAuthorization($"{route.Declaration.Right}");
    }

    private static async Task HandleAsync(ApiRoute route, RequestContext request)
    {
        var http = request.Http;
        request.Given.RefuseAllBut(route.InQuery.ConvertAll(parameter => parameter.ServiceName));

        // An answer that cannot be given is refused before anything is recorded.
        var table = new TableResponse(route, request);
        if (route.HasBody)
        {
            if (http.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } limit)
                limit.MaxRequestBodySize = ServiceSettings.MostFileBytes;
            await request.Given.ReceiveBodyAsync();
        }

        var notices = await Filters.ApplyAsync(route.Declaration, request.Given, request.Session);
        if (route.UseCase is ICommandUseCase command)
        {
            await CarryOutAsync(route, () => command.Read(request.Given), notices, table, request);
            return;
        }
        var answer = (await route.UseCase.Prepare(request.Given)(request.Session)).After(notices);
        await (
            answer is Report report
                ? table.WriteAsync(report)
                : FileResponse.WriteAsync((FileAnswer)answer, route, request)
        );
    }

    private static async Task CarryOutAsync(
        ApiRoute route,
        Func<ICommand> read,
        List<Message> notices,
        TableResponse table,
        RequestContext request
    )
    {
        var http = request.Http;
        request.Retry = await RetryOfAsync(request);
        var acknowledges = route.Declaration.Acknowledges && Acknowledgements.AreAskedFor(http);

        Report? report;
        try
        {
            report = (Report?)(await request.SendAsync(read()))?.After(notices);
        }
        catch (RefusedException refusal) when (acknowledges)
        {
            await Acknowledgements.RefuseAsync(refusal, request);
            return;
        }

        if (request.Retry?.Earlier is { } earlier)
            await ReplayAsync(earlier, http);
        else
            await AnswerAsync(
                () => acknowledges ? Acknowledgements.WriteAsync(report!, request) : table.WriteAsync(report!),
                route,
                request
            );
    }

    private static async Task<KeyedRequest?> RetryOfAsync(RequestContext request)
    {
        var http = request.Http.Request;
        if (http.Headers[ApiHeaders.Key].ToString() is not { Length: > 0 } key)
            return null;
        if (key.Length > LongestKey || key.Any(char.IsControl))
            throw new RefusedException(new RequestKeyIsUnfit(LongestKey));
        await using var body = (await request.Given.ReceiveBodyAsync()).Open();
        var hash = Digest.Of([
            .. Encoding.UTF8.GetBytes($"{http.Method} {http.Path}{http.QueryString}\n"),
            .. await SHA256.HashDataAsync(body),
        ]);
        return new(request.Session.Ledger.Source, request.User.Name, key, hash);
    }

    /// <summary>Under a key, the answer is kept before it leaves, so that a retry gets the same bytes.</summary>
    private static async Task AnswerAsync(Func<Task> write, ApiRoute route, RequestContext request)
    {
        if (request.Retry is not { } retry)
        {
            await write();
            return;
        }

        var response = request.Http.Response;
        var (output, answer) = (response.Body, new MemoryStream());
        response.Body = answer;
        try
        {
            await write();
        }
        finally
        {
            response.Body = output;
        }
        if (response.StatusCode == StatusCodes.Status200OK)
            await retry.KeepAnswerAsync(
                long.Parse(response.Headers[ApiHeaders.Position]!),
                response.ContentType!,
                route.Declaration.ShowsSecret ? [] : answer.ToArray()
            );
        await output.WriteAsync(answer.ToArray(), request.Http.RequestAborted);
    }

    private static Task ReplayAsync(EarlierRequest earlier, HttpContext http)
    {
        http.Response.Headers[ApiHeaders.Position] = $"{earlier.Position}";
        http.Response.Headers[ApiHeaders.Replayed] = "true";
        return (
            earlier.Answer is { } answer ? Results.Bytes(answer, earlier.ContentType) : Results.NoContent()
        ).ExecuteAsync(http);
    }
}
