using Ledger.Domain.Rules.CongestionIncome;
using Ledger.Formats.Reports;
using Ledger.Store.Projections;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Reporting;

/// <summary>Finds the congestion income of each border direction and who got it, or one party's part of that income.</summary>
internal static class CongestionIncomes
{
    public static async Task<Report> ReportAsync<TRow>(
        ReportQuery query,
        Func<BorderIncome, IEnumerable<TRow>> rowsOf,
        Columns<TRow> columns,
        LedgerSession session
    )
    {
        var snapshot = await session.SnapshotAsync(query.AsOf);
        var (calendar, runs) = await Calendar.FromProjectionAsync(session, snapshot, query.Period);
        var incomes = await session.Ledger.RememberAsync((snapshot.Position, query.Period), async () =>
            BorderIncome.Merge(
                (
                    await session.Ledger.DocumentsAsync<DayCongestion>(
                        [.. runs.Select(run => run.Id)],
                        session.Cancellation
                    )
                )
                    .Values.SelectMany(day => day.Borders)
                    .Select(row => row.Read())
            )
        );
        if (query.Party is { } party)
        {
            incomes =
            [
                .. from income in incomes
                let own = income.Shares.Where(share => share.Party == party).ToList()
                where own.Count > 0
                select income with
                {
                    Income = own.Sum(share => share.Amount),
                    Shares = own,
                },
            ];
        }

        var notices = calendar.Notices();
        if (HasCapacity(query, runs))
            notices.Add(new SurplusIsElsewhere());
        return Report.Of(query.Title("Congestion income"), snapshot.At, incomes.SelectMany(rowsOf), columns) with
        {
            Notices = notices,
            Summary = TotalsTable.NetByParty(incomes.SelectMany(income => income.Shares), snapshot.At),
        };
    }

    // The cost of a flow that system constraints caused is paid as part of a larger sum, not border by border.
    public static IEnumerable<Total> PartsOf(BorderIncome income) =>
        income.Income - income.Shares.Sum(share => share.Amount) is { IsZero: false } rest
            ? [.. income.Shares, new(default, income.Product, Component.SystemConstraint, rest)]
            : income.Shares;

    private static bool HasCapacity(ReportQuery query, IEnumerable<DayPositions> runs) =>
        runs.SelectMany(run => run.Totals)
            .Any(total =>
                total.Product == Product.Capacity.Code
                && total.Component == Component.CongestionIncome.Code
                && query.Concerns(new Party(total.Party))
            );
}

public sealed record SurplusIsElsewhere : Message;
