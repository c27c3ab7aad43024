using Ledger.Domain.Rules;
using Ledger.Domain.Rules.CongestionIncome;
using Ledger.Evidence.Log;
using Ledger.Store.Projections;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Explaining;

/// <summary>A day's entries, and all that they were calculated from.</summary>
/// <param name="Run">There is none where a version of the rules is only tried.</param>
internal sealed record DayEntries(
    MarketDay Day,
    IReadOnlyList<Entry> Entries,
    Snapshot Basis,
    RulesVersion Rules,
    long? Run
);

/// <param name="Totals">They are only those that were asked about.</param>
/// <param name="LoadAsync">Only the day that is looked at closely is loaded.</param>
internal sealed record DayTotals(MarketDay Day, List<Total> Totals, Func<Task<DayEntries>> LoadAsync)
{
    public Money Amount => Totals.Sum(total => total.Amount);
}

/// <summary>The days behind an amount: those of the recorded runs, or those that another version of the rules would give.</summary>
internal sealed record ExplainedDays(List<DayTotals> Days, List<Message> Notices)
{
    public static async Task<ExplainedDays> RecordedAsync(
        ExplainAmount asked,
        DayRange period,
        Snapshot snapshot,
        LedgerSession session
    )
    {
        var (calendar, runs) = await Calendar.FromProjectionAsync(session, snapshot, period);
        var incomes = asked.Route is null
            ? null
            : await session.Ledger.DocumentsAsync<DayCongestion>([.. runs.Select(run => run.Id)], session.Cancellation);
        var days = runs.OrderBy(run => run.Day)
            .Select(run => new DayTotals(
                new(run.Day),
                Wanted(asked, TotalRow.Read(run.Totals), () => incomes![run.Id].Borders.Select(row => row.Read())),
                () => LoadAsync(run.Id)
            ));
        return new([.. days], calendar.Notices());

        async Task<DayEntries> LoadAsync(long position)
        {
            var (header, run) = await snapshot.ReadAsync<DaySettled>(position);
            return new(
                run.Day,
                run.Entries.Value,
                snapshot.Earlier(run.Basis.Position),
                snapshot.RuleBook[run.Basis.RulesVersion],
                header.CommitEnd
            );
        }
    }

    public static async Task<ExplainedDays> TriedAsync(
        ExplainAmount asked,
        DayRange period,
        RulesVersion rules,
        Snapshot snapshot,
        LedgerSession session
    )
    {
        var days = await session
            .Context.MapAsync("Recomputing", await snapshot.DaysWithInputsAsync(period), async day =>
            {
                var result = await snapshot.SettleAsync(day, rules);
                var totals = Wanted(asked, Total.Of(result.Entries), () => BorderIncome.Of(result.Entries));
                return (Totals: new DayTotals(result.Day, totals, () => LoadAsync(day)), result.Gaps);
            })
            .ToListAsync(session.Cancellation);
        return new(
            days.ConvertAll(day => day.Totals),
            [
                new RulesAreOnlyTried(rules.Number),
                .. days.SelectMany(day => day.Gaps)
                    .ToldTo(session)
                    .As(FindingRole.GapLeftOutOfAmounts, FindingMessages.MostGaps),
            ]
        );

        async Task<DayEntries> LoadAsync(LocalDate day) =>
            new(new(day), (await snapshot.SettleAsync(day, rules)).Entries, snapshot, rules, null);
    }

    private static List<Total> Wanted(
        ExplainAmount asked,
        IEnumerable<Total> totals,
        Func<IEnumerable<BorderIncome>> incomes
    )
    {
        var candidates = asked.Route is null
            ? totals
            : incomes().Where(income => income.Route == asked.Route).SelectMany(income => income.Shares);
        return
        [
            .. candidates.Where(total =>
                total.Party == asked.Query.Party && asked.Wants(total.Product, total.Component)
            ),
        ];
    }
}

public sealed record RulesAreOnlyTried(int Version) : Message;
