using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Requesting;

namespace Ledger.UseCases.Closing;

/// <summary>Lists the changes that were asked for on closed days.</summary>
public sealed class RequestsReport() : Query<ReportQuery>("requests")
{
    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Statements,
            Title = "Requests",
            Summary = "The imports and withdrawals that touch closed days, and what became of each",
            Details =
                "`status` is `waiting`, `approved` or `rejected`. `days` are the closed days that it touches, and `moves_eur` is what it moves between the parties on them.",
            Right = Right.ReadAll,
            Parameters = [Common.OptionalPeriod, Common.AsOf],
            Columns = RequestTable.Columns,
            Examples = ["requests", "requests 2025-06"],
        };

    public override ReportQuery Read(Arguments given) => new(given.Get(Common.OptionalPeriod), given.Get(Common.AsOf));

    public override async Task<Report> RunAsync(ReportQuery query, LedgerSession session)
    {
        var snapshot = await session.SnapshotAsync(query.AsOf);
        var requests = await RequestLog.TouchingAsync(snapshot, query.Period);
        return Report.Of(
            query.Title("Requests"),
            snapshot.At,
            requests.Select(request => new RequestTable.Row(request)),
            RequestTable.Columns
        ) with
        {
            Notices = requests.Exists(request => request.IsWaiting) ? [new WaitingAmountsAreAsMade()] : [],
        };
    }
}

public sealed record WaitingAmountsAreAsMade : Message;
