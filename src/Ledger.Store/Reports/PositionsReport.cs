using Ledger.Store.Projections;
using Ledger.Store.Settling;

namespace Ledger.Store.Reports;

/// <summary>The totals of each day's latest run.</summary>
public static class PositionsReport
{
    public static async Task<Report> AnswerAsync(Question question, LedgerDatabase ledger, Work work)
    {
        var snapshot = await ledger.AsOfAsync(question.AsOf, work.Cancellation);
        var (calendar, days) = await Calendar.FromProjectionAsync(ledger, snapshot, question.Period, work);
        List<Total> totals = [.. days.SelectMany(day => TotalRow.Read(day.Totals))];
        var notices = calendar.Notices();
        if (question.Party is { } party && totals.Count > 0 && !totals.Exists(total => total.Party == party))
            notices.Add($"{party} has no postings in this period.");
        return Of("Positions", question, snapshot, totals) with { Notices = notices };
    }

    /// <summary>The same totals, for each day.</summary>
    public static async Task<Report> ByDayAsync(Question question, LedgerDatabase ledger, Work work)
    {
        var snapshot = await ledger.AsOfAsync(question.AsOf, work.Cancellation);
        var (calendar, days) = await Calendar.FromProjectionAsync(ledger, snapshot, question.Period, work);
        var rows = days.OrderBy(day => day.Day)
            .SelectMany(day => TotalRow.Read(day.Totals), (day, total) => (day.Day, Total: total))
            .Where(row => question.Concerns(row.Total.Party))
            .ToList();
        var columns = ColumnsOf<(LocalDate Day, Total Total)>(
            row => row.Total,
            new() { ["day"] = row => row.Day.Iso() }
        );
        return Report.Of(question.Title("Positions by day"), snapshot.At, rows, columns) with
        {
            Notices = calendar.Notices(),
            Summary = NetByParty(rows.Select(row => row.Total), snapshot.At),
        };
    }

    public static Report Of(string title, Question question, Snapshot snapshot, IEnumerable<Total> totals)
    {
        var rows = Total.Merge(totals.Where(total => question.Concerns(total.Party)));
        return Report.Of(question.Title(title), snapshot.At, rows, ColumnsOf<Total>(total => total)) with
        {
            Summary = NetByParty(rows, snapshot.At),
        };
    }

    /// <summary>Adds the columns of a total to <paramref name="columns"/>.</summary>
    public static Columns<T> ColumnsOf<T>(Func<T, Total> total, Columns<T>? columns = null)
    {
        columns ??= [];
        columns["party"] = row => total(row).Party.Code;
        columns["product"] = row => total(row).Product.Code;
        columns["component"] = row => total(row).Component.Code;
        columns["amount_eur"] = row => total(row).Amount;
        return columns;
    }

    public static Report NetByParty(IEnumerable<Total> totals, Standpoint at) =>
        Report.Of(
            "Net by party (positive is paid to it)",
            at,
            totals.GroupBy(total => total.Party).OrderBy(party => party.Key),
            new() { ["party"] = party => party.Key.Code, ["amount_eur"] = party => party.Sum(total => total.Amount) }
        );
}
