using Ledger.App.Pages.Shared;
using Ledger.App.Requests;

namespace Ledger.App.Service;

/// <summary>Turns failures into RFC 9457 problem documents or, for a browser, into a page.</summary>
internal static class ProblemResponses
{
    public static async Task CatchAsync(HttpContext http, RequestDelegate next)
    {
        Problem problem;
        try
        {
            await next(http);
            if (http.Response.HasStarted || http.Response.StatusCode < 400 || http.Response.ContentType is not null)
                return;
            problem = Problem.OfStatus(http.Response.StatusCode);
        }
        catch (Exception) when (http.RequestAborted.IsCancellationRequested)
        {
            return;
        }
        catch (Exception failure) when (!http.Response.HasStarted)
        {
            problem = Problem.Of(failure);
            if (problem.Status >= 500)
                Telemetry.Failed(Telemetry.LoggerOf(http), failure, http.Request.Path);
            http.Response.Clear();
        }

        http.Response.StatusCode = problem.Status;
        await (
            http.Request.Headers.Accept.ToString().Contains("text/html")
                ? ProblemPage.WriteAsync(http, problem)
                : Results
                    .Problem(
                        problem.Detail,
                        http.Request.Path,
                        problem.Status,
                        problem.Title,
                        $"urn:tso-ledger:{problem.Kind}",
                        new Dictionary<string, object?> { ["code"] = problem.Code, ["errors"] = problem.Errors }
                    )
                    .ExecuteAsync(http)
        );
    }
}
