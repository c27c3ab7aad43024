using Ledger.Domain.Rules.CongestionIncome;
using Ledger.Formats.Reports;
using Ledger.Store;
using Ledger.Store.Projections;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Reporting;

/// <summary>The congestion income of each border direction, and who got it. For one party, its part of that income.</summary>
public static class CongestionReport
{
    /// <param name="byParty">A row for each party's part, in place of a row for each border direction.</param>
    public static async Task<Report> AnswerAsync(
        ReportQuery query,
        bool byParty,
        LedgerDatabase ledger,
        OperationContext work
    )
    {
        var snapshot = await ledger.AsOfAsync(query.AsOf, work.Cancellation);
        var (calendar, runs) = await Calendar.FromProjectionAsync(ledger, snapshot, query.Period, work);
        var incomes = await ledger.RememberAsync((snapshot.Position, query.Period), async () =>
            BorderIncome.Merge(
                (await ledger.DocumentsAsync<DayCongestion>([.. runs.Select(run => run.Id)], work.Cancellation))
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

        var report = byParty ? Parts(incomes, snapshot.At) : Borders(incomes, snapshot.At);
        return report with
        {
            Title = query.Title("Congestion income"),
            Notices =
            [
                .. calendar.Notices(),
                .. HasCapacity(query, runs)
                    ? ["The surplus of capacity for reserves is not in these rows. `surplus` shows it."]
                    : (string[])[],
            ],
            Summary = PositionsReport.NetByParty(incomes.SelectMany(income => income.Shares), snapshot.At),
        };
    }

    private static bool HasCapacity(ReportQuery query, IEnumerable<DayPositions> runs) =>
        runs.SelectMany(run => run.Totals)
            .Any(total =>
                total.Product == Product.Capacity.Code
                && total.Component == Component.CongestionIncome.Code
                && query.Concerns(new Party(total.Party))
            );

    private static Report Borders(List<BorderIncome> incomes, LogPoint at) =>
        Report.Of(
            "",
            at,
            incomes,
            new()
            {
                ["product"] = income => income.Product.Code,
                ["from"] = income => income.Route.From.Code,
                ["to"] = income => income.Route.To.Code,
                ["mwh"] = income => income.Sent.Mwh,
                ["income_eur"] = income => income.Income,
                ["shared_as"] = income =>
                    string.Join(
                        " | ",
                        PartsOf(income)
                            .Select(part =>
                                $"{part.Party} {part.Amount}{(part.Component == Component.CongestionIncome ? "" : $" ({part.Component})")}".Trim()
                            )
                    ),
            }
        );

    private static Report Parts(List<BorderIncome> incomes, LogPoint at) =>
        Report.Of(
            "",
            at,
            incomes.SelectMany(PartsOf, (income, part) => (income.Route, Part: part)),
            new()
            {
                ["product"] = row => row.Part.Product.Code,
                ["from"] = row => row.Route.From.Code,
                ["to"] = row => row.Route.To.Code,
                ["party"] = row => row.Part.Party.Code,
                ["component"] = row => row.Part.Component.Code,
                ["income_eur"] = row => row.Part.Amount,
            }
        );

    // The cost of a flow that system constraints caused is paid as part of a larger sum, not border by border.
    private static IEnumerable<Total> PartsOf(BorderIncome income) =>
        income.Income - income.Shares.Sum(share => share.Amount) is { IsZero: false } rest
            ? [.. income.Shares, new(default, income.Product, Component.SystemConstraint, rest)]
            : income.Shares;
}
