using Ledger.Evidence.EventFormats;
using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Auditing;

/// <summary>Narrows the audit trail.</summary>
/// <param name="Brief">Leave out the blocks and facts of imports, which the import's own event sums up.</param>
public sealed record LogChoice(
    string? User = null,
    string? Type = null,
    bool Brief = false,
    string? Area = null,
    bool NewestFirst = false
);

public sealed record LogQuery(ReportQuery Query, LogChoice Choice);

/// <summary>Gives the audit trail: a row for each event that can affect the period.</summary>
public sealed class LogReport() : Query<LogQuery>("log")
{
    public static readonly Parameter<string?> OnlyUser = Parameter.Text("by", "NAME", "Show only this user's events");
    private static readonly Parameter<string?> OnlyArea = Parameter.Text(
        "area",
        "AREA",
        "Show only events that concern this area"
    );
    private static readonly Parameter<string?> OnlyType = Parameter.Text(
        "type",
        "TYPE",
        "Show only events whose type has this in its name"
    );
    private static readonly Parameter<bool> Unfolded = Parameter.Flag(
        "all",
        "List each block and fact of an import in a table too. CSV and JSON always do"
    ) with
    {
        IsCommandLineOnly = true,
    };

    private static readonly Columns<Row> BriefColumns = new()
    {
        { "position", row => row.Header.Position },
        { "recorded_at", row => row.Header.Time.WholeSecond() },
        { "user", row => row.Header.Actor.User },
        { "type", row => row.Header.Type },
        { "summary", row => EventSummary.Of(row.Recorded) + (row.IsWithdrawn ? " (withdrawn)" : "") },
    };

    private static readonly Columns<Row> Columns = new()
    {
        { BriefColumns, row => row },
        { "reason", row => EventSummary.ReasonOf(row.Recorded.Event) },
        { "days", row => row.Header.Days?.ToString() },
        { "commit_end", row => row.Header.CommitEnd },
        { "authentication", row => row.Header.Actor.Authentication },
        { "exact_time", ColumnType.Time, row => row.Header.Time.Iso() },
    };

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Auditing,
            Title = "Audit trail",
            Summary = "The audit trail: the events that can affect a period",
            Details = "A table on the screen folds an import's blocks and facts into its first event.",
            Right = Right.ReadAll,
            Parameters = [Common.OptionalPeriod, Common.AsOf, Common.Party, OnlyArea, OnlyUser, OnlyType, Unfolded],
            Columns = Columns,
            Opening = Opening.LeaveEmpty,
            Examples = ["log", "log 2025-06-02 --type import"],
        };

    public override LogQuery Read(Arguments given) =>
        new(
            new(given.Get(Common.OptionalPeriod), given.Get(Common.AsOf), given.Get(Common.Party)),
            new(
                given.Get(OnlyUser),
                given.Get(OnlyType),
                Brief: !given.Get(Unfolded) && given.IsForScreen,
                given.Get(OnlyArea)
            )
        );

    public override async Task<Report> RunAsync(LogQuery request, LedgerSession session) =>
        Answer(request.Query, request.Choice, await session.SnapshotAsync(request.Query.AsOf));

    public static Report Answer(ReportQuery query, LogChoice choice, Snapshot snapshot)
    {
        var filter = snapshot.Everything with
        {
            Days = query.Period == DayRange.All ? null : query.Period,
            Types = TypesOf(choice, snapshot),
        };
        var headers = snapshot
            .Log.HeadersAsync(filter, snapshot.Cancellation)
            .Where(header => choice.User?.Equals(header.Actor.User, StringComparison.OrdinalIgnoreCase) != false);
        var events = InOrder(choice.NewestFirst ? headers.Reverse() : headers, snapshot);
        if (query.Party is not null || choice.Area is not null)
        {
            var relevance = new EventRelevance(snapshot, query, choice.Area);
            events = events.Where(
                (Recorded<LedgerEvent> recorded, CancellationToken _) => relevance.TouchesAsync(recorded)
            );
        }
        var rows = events.Select(recorded => new Row(recorded, snapshot.IsWithdrawn(recorded.Position)));
        return Report.Of(query.Title("Log"), snapshot.At, rows, choice.Brief ? BriefColumns : Columns);
    }

    private static async IAsyncEnumerable<Recorded<LedgerEvent>> InOrder(
        IAsyncEnumerable<Header> headers,
        Snapshot snapshot
    )
    {
        foreach (
            var chunk in (await headers.Select(header => header.Position).ToListAsync(snapshot.Cancellation)).Chunk(32)
        )
        {
            foreach (
                var recorded in (
                    await snapshot.ReadAsync<LedgerEvent>(snapshot.Everything with { Positions = chunk })
                ).OrderBy(read => Array.IndexOf(chunk, read.Position))
            )
                yield return recorded;
        }
    }

    private static List<string> TypesOf(LogChoice choice, Snapshot snapshot)
    {
        var all = EventFormat.All.Select(format => format.Type).ToList();
        if (choice.Type is not { } wanted)
            return choice.Brief ? [.. all.Except(snapshot.DayInputs.Types!)] : all;
        return all.FindAll(type => type.Contains(wanted, StringComparison.OrdinalIgnoreCase)) is [_, ..] types
            ? types
            : throw new RefusedException(new UnknownEventType(wanted, all));
    }

    private sealed record Row(Recorded<LedgerEvent> Recorded, bool IsWithdrawn)
    {
        public Header Header => Recorded.Header;
    }
}

public sealed record UnknownEventType(string Name, IReadOnlyList<string> Types) : Message;
