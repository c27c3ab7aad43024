using Ledger.Store.Settling;

namespace Ledger.Store.Reports;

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

    public static async Task<Report> AnswerAsync(Question question, LedgerDatabase ledger, Work work)
    {
        var snapshot = await ledger.AsOfAsync(question.AsOf, work.Cancellation);
        return Of(
            question,
            snapshot,
            await ledger.RememberAsync((snapshot.Position, question.Period), () =>
                Calendar.FromEventsAsync(snapshot, question.Period, work)
            ),
            work
        );
    }

    public static async Task<Report> AnswerAsync(Question question, Snapshot snapshot, Work work) =>
        Of(question, snapshot, await Calendar.FromEventsAsync(snapshot, question.Period, work), work);

    private static Report Of(Question question, Snapshot snapshot, Calendar calendar, Work work)
    {
        var lines = work.MapAsync("Reading", [.. calendar.Days.Select(day => day.Run).OfType<RunSummary>()], run =>
                snapshot.ReadAsync<DaySettled>(run.Position)
            )
            .SelectMany(run =>
                from entry in run.Event.Entries.Value
                from posting in entry.Postings
                where question.Concerns(posting.Account.Party)
                select (run, entry, posting)
            );
        return Report.Of(question.Title("Lines"), snapshot.At, lines, Columns) with { Notices = calendar.Notices() };
    }
}
