using Ledger.Formats.Reports;
using Ledger.Store;
using Ledger.Store.Projections;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Reporting;

/// <summary>
/// A double-entry journal: a transaction for each day's first run, and one for what each rerun changed. So books that
/// have taken it over only ever get more, and its balances are the positions.
/// </summary>
public static class JournalReport
{
    /// <summary>Its narrative is the journal as hledger and ledger read it.</summary>
    public static async Task<Report> AnswerAsync(ReportQuery query, LedgerDatabase ledger, OperationContext work)
    {
        var snapshot = await ledger.AsOfAsync(query.AsOf, work.Cancellation);
        var (calendar, _) = await Calendar.FromProjectionAsync(ledger, snapshot, query.Period, work);
        var headers = await snapshot.HeadersAsync(snapshot.Everything.Of<DaySettled>() with { Days = query.Period });
        var documents = await ledger.DocumentsAsync<DayAdjustments>(
            headers.ConvertAll(header => header.Position),
            work.Cancellation
        );
        var lines = (
            from day in headers.GroupBy(header => header.Days!.Value.First).OrderBy(day => day.Key)
            from header in day
            let run = documents[header.Position]
            let isFirst = header == day.First()
            from posting in PostingsOf([
                .. TotalRow.Read(isFirst ? run.Totals : run.Changes).Where(total => query.Concerns(total.Party)),
            ])
            select new Line(
                day.Key,
                header.Position,
                isFirst
                    ? $"Run {header.CommitEnd}"
                    : $"Rerun {header.CommitEnd}: {string.Join(", ", run.Causes.Select(cause => cause.Reason).Distinct())}",
                posting.Account,
                posting.Amount
            )
        ).ToList();

        var title = query.Title("Journal");
        return Report.Of(
            title,
            snapshot.At,
            lines,
            new()
            {
                ["day"] = line => line.Day.Iso(),
                ["position"] = line => line.Position,
                ["description"] = line => line.Description,
                ["account"] = line => line.Account,
                ["amount_eur"] = line => line.Amount,
            }
        ) with
        {
            Notices = calendar.Notices(),
            Narrative =
            [
                .. calendar
                    .Notices()
                    .Prepend($"{title}, as of {snapshot.At}. A positive amount is owed to the party.")
                    .Select(note => $"; {note}"),
                "commodity 1000.00 EUR",
                .. lines
                    .GroupBy(line => line.Position)
                    .SelectMany(same =>
                        same.Select(line => $"    {line.Account, -52}  {line.Amount, 14} EUR")
                            .Prepend(
                                $"{same.First().Day.Iso()} * ({same.Key}) {same.First().Description.Replace(';', ',')}"
                            )
                            .Prepend("")
                    ),
            ],
        };
    }

    /// <summary>One party's amounts do not balance by themselves, so a clearing account takes the other side.</summary>
    private static IEnumerable<(string Account, Money Amount)> PostingsOf(List<Total> totals) =>
        totals
            .Select(total =>
                (
                    $"parties:{total.Party.Code.Replace(':', '_').Replace(';', '_')}:{total.Product}:{total.Component}",
                    total.Amount
                )
            )
            .Concat(totals.Sum(total => total.Amount) is { IsZero: false } rest ? [("clearing", -rest)] : []);

    private sealed record Line(LocalDate Day, long Position, string Description, string Account, Money Amount);
}
