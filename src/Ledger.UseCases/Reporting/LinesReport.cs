using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.Store;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Reporting;

/// <summary>The postings of each day's latest run, read from the runs themselves.</summary>
public static class LinesReport
{
    public static Columns<(Recorded<DaySettled> Run, Entry Entry, Posting Posting)> Columns { get; } =
        new()
        {
            ["start"] = line => line.Run.Event.Day.At(line.Entry.Period.Start),
            ["product"] = line => line.Entry.Product.Code,
            ["component"] = line => line.Posting.Account.Component.Code,
            ["party"] = line => line.Posting.Account.Party.Code,
            ["area"] = line => line.Posting.Account.Area?.Code,
            ["from"] = line => line.Posting.Account.Route?.From.Code,
            ["to"] = line => line.Posting.Account.Route?.To.Code,
            ["mwh"] = line => line.Posting.Energy?.Mwh,
            ["amount_eur"] = line => line.Posting.Amount,
            ["price"] = line => line.Posting.PriceMicros is { } price ? Micros.ToDecimal(price) : default(Value),
            ["minutes"] = line => (long)line.Entry.Period.Seconds / 60,
            ["run"] = line => line.Run.Header.CommitEnd,
        };

    public static async Task<Report> AnswerAsync(ReportQuery query, LedgerDatabase ledger, OperationContext work)
    {
        var snapshot = await ledger.AsOfAsync(query.AsOf, work.Cancellation);
        return Of(
            query,
            snapshot,
            await ledger.RememberAsync((snapshot.Position, query.Period), () =>
                Calendar.FromEventsAsync(snapshot, query.Period, work)
            ),
            work
        );
    }

    public static async Task<Report> AnswerAsync(ReportQuery query, Snapshot snapshot, OperationContext work) =>
        Of(query, snapshot, await Calendar.FromEventsAsync(snapshot, query.Period, work), work);

    private static Report Of(ReportQuery query, Snapshot snapshot, Calendar calendar, OperationContext work)
    {
        var lines = work.MapAsync("Reading", [.. calendar.Days.Select(day => day.Run).OfType<RunSummary>()], run =>
                snapshot.ReadAsync<DaySettled>(run.Position)
            )
            .SelectMany(run =>
                from entry in run.Event.Entries.Value
                from posting in entry.Postings
                where query.Concerns(posting.Account.Party)
                select (run, entry, posting)
            );
        return Report.Of(query.Title("Lines"), snapshot.At, lines, Columns) with { Notices = calendar.Notices() };
    }
}
