using Ledger.App.Requests;
using Ledger.App.Wording;
using Ledger.Formats.Entsoe;
using Ledger.Formats.Reports;
using Ledger.UseCases.Importing;

namespace Ledger.App.Api;

/// <summary>Answers an import with an ENTSO-E acknowledgement, for a client that asks for XML.</summary>
internal static class Acknowledgements
{
    public static bool AreAskedFor(HttpContext http) =>
        http.Request.GetTypedHeaders().Accept is [var first, ..] && first.SubType == "xml";

    public static Task WriteAsync(Report import, RequestContext request)
    {
        request.Http.Response.Headers[ApiHeaders.Position] = $"{import.AsOf.Position}";
        var outcome = import.Notices[^1];
        return WriteAsync(
            outcome is OnlyLowerRevisions ? StatusCodes.Status409Conflict
                : import.IsWaiting ? StatusCodes.Status202Accepted
                : StatusCodes.Status200OK,
            [outcome, .. import.Notices.SkipLast(1)],
            request
        );
    }

    public static Task RefuseAsync(RefusedException refusal, RequestContext request) =>
        WriteAsync(
            refusal is ForbiddenException ? StatusCodes.Status403Forbidden : StatusCodes.Status400BadRequest,
            [refusal.Reason, .. refusal.Details],
            request
        );

    private static async Task WriteAsync(int status, List<Message> reasons, RequestContext request)
    {
        var (now, body) = (SystemClock.Instance.GetCurrentInstant(), await request.Given.ReceiveBodyAsync());
        var sender = SettlementReportWriter.OperatorOf(
            (await request.Session.SnapshotAsync()).Reference,
            MarketTime.DayOf(now)
        );
        request.Http.Response.StatusCode = status;
        await Results
            .Stream(
                stream =>
                    Acknowledgement.WriteAsync(
                        body,
                        status is StatusCodes.Status200OK or StatusCodes.Status202Accepted,
                        Reader.Service.Word(reasons),
                        sender,
                        now,
                        stream
                    ),
                FileTypes.Xml
            )
            .ExecuteAsync(request.Http);
    }
}
