using Ledger.Formats.Reports;
using Ledger.Store;
using Ledger.UseCases.Days;
using Ledger.UseCases.Importing;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Reporting;

namespace Ledger.UseCases.Auditing;

/// <summary>Each party's change between two moments, by the import or withdrawal that caused it.</summary>
public static class DiffReport
{
    /// <param name="query">Its moment is the later one.</param>
    /// <param name="provisional">Leave out the entries that have gaps at the later moment, rather than refuse.</param>
    public static async Task<Report> AnswerAsync(
        ReportQuery query,
        AsOf from,
        bool provisional,
        LedgerDatabase ledger,
        OperationContext work
    )
    {
        var (then, now) = (
            await ledger.Log.ResolveAsync(from, work.Cancellation),
            await ledger.AsOfAsync(query.AsOf, work.Cancellation)
        );
        if (then.Position > now.Position)
            throw new RefusedException(
                $"--from is position {then.Position}, which is after --to, position {now.Position}."
            );
        var change = await Attribution.OfAsync(now, then.Position, query.Period, work);
        if (!provisional)
            FindingLines.RefuseOnGaps("Nothing was compared", change.GapsAfter, query.Period);

        var rows = (
            from effect in change.Effects
            from party in effect.Changes.Where(total => query.Concerns(total.Party)).GroupBy(total => total.Party)
            let amount = party.Sum(total => total.Amount)
            where !amount.IsZero
            select (Effect: effect, Total: party.First() with { Amount = amount })
        ).ToList();
        var unsettled = (await Calendar.FromEventsAsync(now, query.Period, work))
            .Days.Where(day => day.State is DayState.Stale or DayState.Unsettled)
            .ToList();
        return Report.Of(
            $"{query.Title("Change")}, since {then}",
            now.At,
            rows,
            new()
            {
                ["party"] = row => row.Total.Party.Code,
                ["cause"] = row => row.Effect.Cause,
                ["amount_eur"] = row => row.Total.Amount,
                ["position"] = row => row.Effect.Header.Position,
                ["recorded_at"] = row => row.Effect.Header.Time.WholeSecond(),
                ["user"] = row => row.Effect.Header.Actor.User,
            }
        ) with
        {
            Summary = PositionsReport.NetByParty(rows.Select(row => row.Total), now.At),
            Notices =
            [
                .. Phrases
                    .Capped(Finding.Lines(change.GapsBefore), 8)
                    .Select(line => $"Gap at position {then.Position}, left out there: {line}"),
                .. FindingLines.Of(change.GapsAfter, []),
                .. unsettled.Count == 0
                    ? []
                    : (string[])
                        [
                            $"Calculated from the inputs, and not yet in a run: {string.Join(", ", DayRange.Covering(unsettled.Select(day => day.Day)))}",
                        ],
            ],
        };
    }
}
