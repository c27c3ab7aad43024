using Ledger.Domain.Rules.CongestionIncome;
using Marten;

namespace Ledger.Store.Projections;

/// <summary>The income of each border direction in one day's run.</summary>
public sealed record DayCongestion(long Id, LocalDate Day, IncomeRow[] Borders) : IRunDocument;

public sealed record IncomeRow(string Product, string From, string To, long Joules, long Cents, TotalRow[] Shares)
{
    public static IncomeRow Of(BorderIncome income) =>
        new(
            income.Product.Code,
            income.Route.From.Code,
            income.Route.To.Code,
            income.Sent.Joules,
            income.Income.Cents,
            TotalRow.Of(income.Shares)
        );

    public BorderIncome Read() =>
        new(new(Product), new(new(From), new(To)), new(Joules), new(Cents), [.. TotalRow.Read(Shares)]);
}

public sealed class CongestionProjection : RunProjection<DayCongestion>
{
    protected override ValueTask<DayCongestion> DocumentAsync(
        IQuerySession session,
        long position,
        DaySettled run,
        CancellationToken cancellation
    ) => new(new DayCongestion(position, run.Day.Date, [.. BorderIncome.Of(run.Entries.Value).Select(IncomeRow.Of)]));
}
