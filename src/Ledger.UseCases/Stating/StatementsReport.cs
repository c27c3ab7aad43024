using Ledger.Formats.Reports;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Stating;

public sealed record StatementsQuery(ReportQuery Query, bool WithRejected = false);

/// <summary>Lists the statements of a period.</summary>
public sealed class StatementsReport() : Query<StatementsQuery>("statements")
{
    private static readonly Parameter<bool> WithRejected = Parameter.Flag("all", "List the rejected drafts too");

    internal static readonly Columns<Statement> Columns = new()
    {
        { "number", statement => statement.Number },
        { "party", statement => statement.Content.Party.Code },
        { "kind", statement => statement.Content.Kind },
        { "status", statement => statement.StatusName },
        { "amount_eur", statement => statement.Content.Amount },
        { "days", statement => statement.Content.Span.ToString() },
        { "run", statement => statement.Content.Run },
        { "position", statement => statement.Content.AsOf },
        { "drafted_by", statement => statement.Drafted.Header.Actor.User },
        { "decided_by", statement => statement.Decision?.Header.Actor.User },
        {
            "reason",
            statement => (statement.Decision?.Event as StatementRejected)?.Reason ?? Corrections(statement.Content)
        },
    };

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Statements,
            Title = "Statements",
            Summary = "The statements that have one of these days, and their adjustments",
            Right = Right.ReadOwn,
            Parameters = [.. Common.Query, WithRejected],
            Columns = Columns,
            Examples = ["statements 2025-06"],
        };

    public override StatementsQuery Read(Arguments given) => new(given.ReportQuery(), given.Get(WithRejected));

    public override async Task<Report> RunAsync(StatementsQuery request, LedgerSession session)
    {
        var query = request.Query;
        var snapshot = await session.SnapshotAsync(query.AsOf);
        var statements = await StatementLog.TouchingAsync(snapshot, query);
        var (calendar, runs) = await Calendar.FromProjectionAsync(session, snapshot, query.Period);
        var open = StatedDays.Of(runs, statements, query).Where(day => day.Value is null).ToList();
        var notices = calendar.Notices();
        if (open.Count > 0)
            notices.Add(new AmountsNotStated(DayRange.Covering(open.Select(day => day.Key))));
        return Of(statements.Where(statement => request.WithRejected || statement.Counts), query, snapshot.At) with
        {
            Notices = notices,
        };
    }

    public static Report Of(IEnumerable<Statement> statements, ReportQuery query, LogPoint at) =>
        Report.Of(query.Title("Statements"), at, statements, Columns);

    /// <summary>The period's statements as a command has left them.</summary>
    internal static async Task<Report> AfterAsync(
        ReportQuery query,
        long position,
        IReadOnlyList<Message> notices,
        LedgerSession session
    )
    {
        var snapshot = await session.SnapshotAsync(new AsOf.Position(position));
        return Of(
            (await StatementLog.TouchingAsync(snapshot, query)).Where(statement => statement.Counts),
            query,
            snapshot.At
        ) with
        {
            Notices = notices,
        };
    }

    // Packs hold this text, so its wording stays.
    internal static string? Corrections(StatementDrafted statement) =>
        statement.Causes.Count == 0
            ? null
            : string.Join("; ", statement.Causes.Select(cause => $"{cause.Reason} (position {cause.Position})"));
}

public sealed record AmountsNotStated(IReadOnlyList<DayRange> Days) : Message;
