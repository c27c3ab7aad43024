using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Reporting;

/// <summary>Lists the postings of each day's latest run, which it reads from the runs themselves.</summary>
public sealed class LinesReport() : Query<ReportQuery>("lines")
{
    private static readonly Columns<Line> Columns = new()
    {
        { "start", line => line.Run.Event.Day.At(line.Entry.Period.Start) },
        { "product", line => line.Entry.Product.Code },
        { "component", line => line.Posting.Account.Component.Code },
        { "party", line => line.Posting.Account.Party.Code },
        { "area", line => line.Posting.Account.Area?.Code },
        { "from", line => line.Posting.Account.Route?.From.Code },
        { "to", line => line.Posting.Account.Route?.To.Code },
        { "mwh", line => line.Posting.Energy?.Mwh },
        { "amount_eur", line => line.Posting.Amount },
        { "price", line => line.Posting.PriceMicros is { } price ? Micros.ToDecimal(price) : null },
        { "minutes", line => (long)line.Entry.Period.Seconds / 60 },
        { "run", line => line.Run.Header.CommitEnd },
    };

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Reports,
            Title = "Postings",
            Summary = "The postings behind the positions",
            Details = "`price` is the amount before rounding per MWh.",
            Right = Right.ReadOwn,
            Parameters = Common.Query,
            Columns = Columns,
            Examples = ["lines 2025-06-02 --party RTE", "lines 2025-06 --out lines.csv"],
        };

    public override ReportQuery Read(Arguments given) => given.ReportQuery();

    public override async Task<Report> RunAsync(ReportQuery query, LedgerSession session)
    {
        var snapshot = await session.SnapshotAsync(query.AsOf);
        return Of(
            query,
            snapshot,
            await session.Ledger.RememberAsync((snapshot.Position, query.Period), () =>
                Calendar.FromEventsAsync(snapshot, query.Period, session.Context)
            ),
            session.Context
        );
    }

    public static async Task<Report> AnswerAsync(ReportQuery query, Snapshot snapshot, OperationContext context) =>
        Of(query, snapshot, await Calendar.FromEventsAsync(snapshot, query.Period, context), context);

    private static Report Of(ReportQuery query, Snapshot snapshot, Calendar calendar, OperationContext context)
    {
        var lines = context
            .MapAsync("Reading", [.. calendar.Days.Select(day => day.Run).OfType<RunSummary>()], run =>
                snapshot.ReadAsync<DaySettled>(run.Position)
            )
            .SelectMany(run =>
                from entry in run.Event.Entries.Value
                from posting in entry.Postings
                where query.Concerns(posting.Account.Party)
                select new Line(run, entry, posting)
            );
        return Report.Of(query.Title("Lines"), snapshot.At, lines, Columns) with { Notices = calendar.Notices() };
    }

    private sealed record Line(Recorded<DaySettled> Run, Entry Entry, Posting Posting);
}
