using Ledger.Formats.Entsoe;
using Ledger.Store;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Stating;

/// <summary>A statement as a financial settlement report, with the energy behind its amounts.</summary>
public static class StatementDocument
{
    /// <returns>The position that it holds for, and what writes it.</returns>
    public static async Task<(long Position, Func<Stream, Task> Write)> OfAsync(
        long number,
        ReportQuery query,
        LedgerDatabase ledger,
        OperationContext work
    )
    {
        var snapshot = await ledger.AsOfAsync(query.AsOf, work.Cancellation);
        var (statement, book) = await StatementLog.FindAsync(snapshot, number, query.Party);
        var content = statement.Content;
        Dictionary<(LocalDate, Product, Component), long> joules = [];
        foreach (var day in content.Days)
        {
            await AddAsync(day, 1);
            // An adjustment has only what has changed since the party's statement before it.
            if (
                content
                    .Adjusts.SelectMany(earlier => book.Find(earlier)!.Content.Days)
                    .Where(stated => stated.Day == day.Day)
                    .MaxBy(stated => stated.Position) is
                { } before
            )
                await AddAsync(before, -1);
        }
        return (snapshot.Position, stream =>
            SettlementReportWriter.WriteAsync(
                statement,
                snapshot.Reference,
                (day, line) => new(joules.GetValueOrDefault((day.Day, line.Product, line.Component))),
                stream
            )
        );

        async Task AddAsync(StatementDay day, int sign)
        {
            var parts =
                from entry in (await snapshot.ReadAsync<DaySettled>(day.Position)).Event.Entries.Value
                from posting in entry.Postings
                where posting.Account.Party == content.Party
                select (Key: (day.Day, entry.Product, posting.Account.Component), posting.Energy?.Joules ?? 0);
            foreach (var (key, more) in parts)
                joules[key] = joules.GetValueOrDefault(key) + sign * more;
        }
    }
}
