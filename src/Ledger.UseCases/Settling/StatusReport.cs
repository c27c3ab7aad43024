using Ledger.Formats.Reports;
using Ledger.Store;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Stating;

namespace Ledger.UseCases.Settling;

/// <summary>Where the ledger stands.</summary>
public static class StatusReport
{
    public static async Task<Report> AnswerAsync(ReportQuery query, LedgerDatabase ledger, OperationContext work)
    {
        var snapshot = await ledger.AsOfAsync(query.AsOf, work.Cancellation);
        var imports = await ledger.Log.CountAsync(snapshot.Everything.Of<ImportRecorded>(), work.Cancellation);
        var (calendar, _) = await Calendar.FromProjectionAsync(ledger, snapshot, query.Period, work);
        Columns<Calendar> columns = new()
        {
            ["position"] = _ => snapshot.Position,
            ["recorded_at"] = _ => snapshot.At.Time?.WholeSecond(),
            ["imports"] = _ => imports,
            ["withdrawn"] = _ => (long)snapshot.Withdrawals.Count,
        };
        foreach (var state in Enum.GetValues<DayState>().Reverse())
        {
            var name = state.ToString().ToLowerInvariant();
            columns[$"{name}_days"] = days => (long)days.Days.Count(day => day.State == state);
            columns[name] = days => days.RangesOf(state) is { Length: > 0 } ranges ? ranges : null;
        }
        return Report.Of(query.Title("Status"), snapshot.At, [calendar], columns) with { IsSingle = true };
    }

    /// <summary>A row for each day that has inputs or a run.</summary>
    public static async Task<Report> DaysAsync(ReportQuery query, LedgerDatabase ledger, OperationContext work)
    {
        var snapshot = await ledger.AsOfAsync(query.AsOf, work.Cancellation);
        var (calendar, runs) = await Calendar.FromProjectionAsync(ledger, snapshot, query.Period, work);
        var headers = (
            await snapshot.HeadersAsync(snapshot.Everything with { Positions = [.. runs.Select(run => run.Id)] })
        ).ToDictionary(header => header.Days!.Value.First);
        var stated = StatementsReport.StateOfDays(runs, await StatementLog.TouchingAsync(snapshot, query), query);
        return Report.Of(
            query.Title("Days"),
            snapshot.At,
            calendar.Days,
            new()
            {
                ["day"] = day => day.Day.Iso(),
                ["state"] = day => day.StateName,
                ["run"] = day => headers.GetValueOrDefault(day.Day)?.CommitEnd,
                ["settled_at"] = day => headers.GetValueOrDefault(day.Day)?.Time.WholeSecond(),
                ["user"] = day => headers.GetValueOrDefault(day.Day)?.Actor.User,
                ["rules"] = day => day.Run?.Basis.Rules,
                ["statements"] = day => stated.GetValueOrDefault(day.Day),
            }
        );
    }
}
