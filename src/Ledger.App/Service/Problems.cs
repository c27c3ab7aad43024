using System.Text.RegularExpressions;
using Ledger.App.Wording;
using Ledger.Store.Connections;
using Microsoft.AspNetCore.WebUtilities;
using Npgsql;

namespace Ledger.App.Service;

/// <summary>Why a request was not carried out.</summary>
/// <param name="Kind">The end of the problem document's type.</param>
public sealed record Problem(int Status, string Kind, string Detail, IReadOnlyList<string> Errors)
{
    public string Title => Kind == "gaps" ? "The data has gaps" : ReasonPhrases.GetReasonPhrase(Status);
}

/// <summary>A refusal that only the service has.</summary>
public sealed class ServiceException(int status, string message) : LedgerException(message, null)
{
    public int Status => status;
}

/// <summary>Turns failures into RFC 9457 problem documents or, for a browser, into a page.</summary>
internal static partial class Problems
{
    public static async Task CatchAsync(HttpContext http, RequestDelegate next)
    {
        Problem problem;
        try
        {
            await next(http);
            if (http.Response.HasStarted || http.Response.StatusCode < 400 || http.Response.ContentType is not null)
                return;
            problem = OfStatus(http.Response.StatusCode);
        }
        catch (Exception) when (http.RequestAborted.IsCancellationRequested)
        {
            return;
        }
        catch (Exception failure) when (!http.Response.HasStarted)
        {
            problem = Of(failure);
            if (problem.Status >= 500)
                Telemetry.Failed(Telemetry.LoggerOf(http), failure, http.Request.Path);
            http.Response.Clear();
        }

        http.Response.StatusCode = problem.Status;
        await (
            http.Request.Headers.Accept.ToString().Contains("text/html")
                ? Pages.ProblemPage.WriteAsync(http, problem)
                : Results
                    .Problem(
                        problem.Detail,
                        http.Request.Path,
                        problem.Status,
                        problem.Title,
                        $"urn:tso-ledger:{problem.Kind}",
                        new Dictionary<string, object?> { ["errors"] = problem.Errors }
                    )
                    .ExecuteAsync(http)
        );
    }

    public static Problem Of(Exception failure) =>
        failure switch
        {
            ServiceException refusal => OfStatus(refusal.Status) with { Detail = Worded(refusal.Reason) },
            NotFoundException missing => OfStatus(404) with { Detail = Worded(missing.Reason) },
            RefusedException refused => new(
                400,
                "refused",
                Worded(refused.Reason),
                [.. refused.Details.Select(Worded)]
            ),
            GapsException gaps => new(409, "gaps", Worded(gaps.Reason), Reader.Service.Word(gaps.Details)),
            BadHttpRequestException bad => OfStatus(bad.StatusCode),
            DamageException => new(500, "damage", $"The ledger is damaged. {failure.Message}", []),
            NpgsqlException => new(
                503,
                "unavailable",
                "The database cannot be reached, or refused. Nothing is half-written. Try again.",
                []
            ),
            { InnerException: { } cause } => Of(cause),
            _ => OfStatus(500),
        };

    /// <summary>A message of a use case, with the command line's options as the fields and parameters that they are here.</summary>
    public static string Worded(string message) => OptionName().Replace(Command().Replace(message, "‘$1’"), "‘$1’");

    public static string Worded(Message message) => Worded(Reader.Service.Word(message));

    private static Problem OfStatus(int status) =>
        new(
            status,
            ReasonPhrases.GetReasonPhrase(status).ToLowerInvariant().Replace(' ', '-'),
            status switch
            {
                400 => "The request is malformed, or its form has expired. Load the page again.",
                401 => "This needs a valid token: Authorization: Bearer TOKEN.",
                403 => "Your role does not allow this.",
                404 => "There is nothing at this address.",
                405 => "This address does not take that method.",
                413 => $"The body is too large. A file may have {ServiceSettings.MostFileBytes >> 30} GiB.",
                429 => "Too many requests. Try again in a second.",
                _ => "The request failed, and the node's log says why. Nothing is half-written.",
            },
            []
        );

    [GeneratedRegex(
        @"(?<=\s)--((?:reason|provisional|decimal|dates|encoding|area|party|from|to|complete)\b(?: (?:point|comma|dmy|mdy)\b)?)"
    )]
    private static partial Regex OptionName();

    [GeneratedRegex("(?:`|(?<=: ))tso-ledger ([^`]+)`?")]
    private static partial Regex Command();
}
