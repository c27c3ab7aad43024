using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Stating;

public sealed record StatementsQuery(ReportQuery Query, bool WithRejected = false);

/// <summary>Lists the statements of a period.</summary>
public sealed class StatementsReport() : Query<StatementsQuery>("statements")
{
    internal static readonly Parameter<bool> WithRejected = Parameter.Flag("all", "List the rejected drafts too");

    // A verifier makes a pack's table again and compares its bytes, so these columns never change.
    private static readonly Columns<StatementView> PackColumns = new()
    {
        { "number", view => view.Statement.Number },
        { "party", view => view.Content.Party.Code },
        { "kind", view => view.Content.Kind },
        { "status", view => view.Statement.StatusName },
        { "amount_eur", view => view.Content.Amount },
        { "days", view => view.Content.Span.ToString() },
        { "run", view => view.Content.Run },
        { "position", view => view.Content.AsOf },
        { "drafted_by", view => view.Statement.Drafted.Header.Actor.User },
        { "decided_by", view => view.Statement.Decision?.Header.Actor.User },
        { "reason", view => view.Statement.Counts ? Corrections(view.Causes) : view.Rejection },
    };

    /// <summary>Both the list and a single statement have these.</summary>
    internal static readonly Columns<StatementView> StandingColumns = new()
    {
        { "standing", view => view.Standing },
        { "run_name", view => view.Statement.RunName },
        { "disputes_until", view => view.Statement.DisputesUntil?.Iso() },
        { "covered", view => string.Join(' ', view.Statement.Covered) },
    };

    internal static readonly Columns<StatementView> Columns = new()
    {
        { PackColumns, view => view },
        { StandingColumns, view => view },
    };

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Statements,
            Title = "Statements",
            Summary = "The statements that have one of these days, and their adjustments",
            Details =
                "A draft's `standing` is `current` or `outdated`. `run_name` is its run in the settlement calendar, and `run` is an event number.",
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
        var notices = await NoticesAsync(statements, query, snapshot, session);
        var listed = statements.FindAll(statement => request.WithRejected || statement.Counts);
        var views = query.Party is null
            ? await StatementView.OfAsync(listed, snapshot, session)
            : await StatementView.AttributedAsync(listed, session.OwnParty is not null, snapshot, session);
        return Of(views, query, snapshot.At) with { Notices = [.. notices, .. OutdatedAmong(views)] };
    }

    /// <summary>Gives the table of statements that a pack holds.</summary>
    public static Report ForPack(IEnumerable<Statement> statements, ReportQuery query, LogPoint at) =>
        Report.Of(query.Title("Statements"), at, statements.Select(StatementView.AsRecorded), PackColumns);

    internal static Report Of(IEnumerable<StatementView> views, ReportQuery query, LogPoint at) =>
        Report.Of(query.Title("Statements"), at, views, Columns);

    /// <summary>The period's statements as a command has left them.</summary>
    internal static async Task<Report> AfterAsync(
        ReportQuery query,
        long position,
        IReadOnlyList<Message> notices,
        LedgerSession session
    )
    {
        var snapshot = await session.SnapshotAsync(new AsOf.Position(position));
        var statements = (await StatementLog.TouchingAsync(snapshot, query)).FindAll(statement => statement.Counts);
        return Of(await StatementView.OfAsync(statements, snapshot, session), query, snapshot.At) with
        {
            Notices = notices,
        };
    }

    /// <summary>Tells which of the period's days and amounts its statements lack.</summary>
    internal static async Task<List<Message>> NoticesAsync(
        List<Statement> statements,
        ReportQuery query,
        Snapshot snapshot,
        LedgerSession session
    )
    {
        var (calendar, runs) = await Calendar.FromProjectionAsync(session, snapshot, query.Period);
        var open = StatedDays.Of(runs, statements, query).Where(day => day.Value is null).ToList();
        var notices = calendar.Notices();
        if (open.Count > 0)
            notices.Add(new AmountsNotStated(DayRange.Covering(open.Select(day => day.Key))));
        return notices;
    }

    internal static List<Message> OutdatedAmong(IEnumerable<StatementView> views) =>
        views.Where(view => view.IsOutdated).Select(view => view.Statement.Number).ToList() is [_, ..] numbers
            ? [new OutdatedDraftsShown(numbers)]
            : [];

    // Packs hold this text, so its wording stays.
    internal static string? Corrections(IReadOnlyList<Cause> causes) =>
        causes.Count == 0
            ? null
            : string.Join("; ", causes.Select(cause => $"{cause.Reason} (position {cause.Position})"));
}

public sealed record OutdatedDraftsShown(IReadOnlyList<long> Numbers) : Message;

public sealed record AmountsNotStated(IReadOnlyList<DayRange> Days) : Message;
