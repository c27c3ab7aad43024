using Ledger.App.Messages;
using Ledger.App.Wording;
using Microsoft.AspNetCore.WebUtilities;
using Npgsql;

namespace Ledger.App.Requests;

/// <summary>Why a request was not carried out, worded for a user of the service.</summary>
/// <param name="Kind">It ends the problem document's type.</param>
public sealed record Problem(int Status, string Kind, string Detail, IReadOnlyList<string> Errors)
{
    public string Title => Kind == "gaps" ? "The data has gaps" : ReasonPhrases.GetReasonPhrase(Status);

    /// <summary>The code of a refusal. Programs can tell refusals apart by it, whatever their words.</summary>
    public string? Code { get; init; }

    public static Problem Of(Exception failure) =>
        failure switch
        {
            LedgerException refusal => KindOf(refusal) with
            {
                Detail = Reader.Service.Word(refusal.Reason),
                Errors = Reader.Service.Word(refusal.Details),
                Code = refusal.Reason.Code,
            },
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

    public static Problem OfStatus(int status) =>
        new(
            status,
            KindOf(status),
            status switch
            {
                400 => "The request is malformed, or its form has expired. Load the page again.",
                401 => "This needs a valid token: Authorization: Bearer TOKEN.",
                403 => Reader.Service.Word(new RoleDoesNotAllow()),
                404 => "There is nothing at this address.",
                405 => "This address does not take that method.",
                413 => $"The body is too large. A file may have {ServiceSettings.MostFileBytes >> 30} GiB.",
                429 => "Too many requests. Try again in a second.",
                _ => "The request failed, and the node's log says why. Nothing is half-written.",
            },
            []
        )
        {
            Code = status switch
            {
                403 => new RoleDoesNotAllow().Code,
                < 500 => KindOf(status),
                _ => null,
            },
        };

    private static string KindOf(int status) =>
        ReasonPhrases.GetReasonPhrase(status).ToLowerInvariant().Replace(' ', '-');

    private static Problem KindOf(LedgerException refusal) =>
        refusal switch
        {
            ServiceException own => OfStatus(own.Status),
            ForbiddenException => OfStatus(403),
            NotFoundException => OfStatus(404),
            ConflictException => OfStatus(409),
            GapsException => new(409, "gaps", "", []),
            _ => new(400, "refused", "", []),
        };
}

/// <summary>A refusal that only the service has.</summary>
public sealed class ServiceException(int status, Message reason) : LedgerException(reason, null)
{
    public int Status => status;
}
