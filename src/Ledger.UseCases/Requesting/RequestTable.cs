using Ledger.Formats.Reports;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Requesting;

/// <summary>The table of requests, which several operations answer with.</summary>
public static class RequestTable
{
    public static readonly Columns<Row> Columns = new()
    {
        { "request", row => row.Request.Number },
        { "status", row => row.Request.Status },
        { "user", row => row.Request.User },
        { "reason", row => row.Request.Change.Reason },
        { "days", row => string.Join(' ', row.Request.Effect.Days) },
        { "change", row => Describe(row.Request.Change) },
        { "moves_eur", row => row.ShowsAmounts ? row.Request.Effect.Moved : (Money?)null },
        {
            "new_ibans",
            row =>
                row.Request.Effect.Accounts is [_, ..] accounts
                    ? string.Join("; ", accounts.Select(account => $"{account.Party} {account.Iban}"))
                    : null
        },
        { "made_at", row => row.Request.Made.Header.Time },
        { "decided_by", row => row.Request.Decision?.Header.Actor.User },
        { "decision", row => row.Request.Decision?.Position },
        { "rejected_for", row => (row.Request.Decision?.Event as RequestRejected)?.Reason },
    };

    public static string Describe(ChangeRequested change) =>
        change.Withdraws is { } import
            ? $"withdraw import {import}"
            : $"import {string.Join(", ", Phrases.Capped([.. change.Files.Select(file => file.Name)], 5))}";

    /// <summary>Gives one request with its effect on each party, if the user may see that.</summary>
    internal static Report OfOne(ChangeRequest request, LogPoint at, LedgerSession session) =>
        Report.OfOne($"Request {request.Number}", at, new Row(request, session.MayReadAll), Columns) with
        {
            Summary =
                session.MayReadAll && request.Effect.Days.Count > 0
                    ? TotalsTable.NetByParty(request.Effect.Changes, at) with
                    {
                        Title = "Its effect on the closed days (positive is paid to the party)",
                    }
                    : null,
        };

    public sealed record Row(ChangeRequest Request, bool ShowsAmounts = true);
}
