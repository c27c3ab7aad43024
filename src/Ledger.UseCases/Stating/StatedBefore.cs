using Ledger.Evidence.Log;

namespace Ledger.UseCases.Stating;

/// <summary>What a party's final statements said about an adjustment's whole period, when the adjustment was drafted.</summary>
public sealed record StatedBefore(IReadOnlyList<long> Numbers, IReadOnlyList<Total> Totals)
{
    public Money Amount => Totals.Sum(total => total.Amount);

    /// <param name="book">It has the statements of the adjustment's period.</param>
    public static StatedBefore Of(Statement adjustment, StatementBook book)
    {
        var (party, period) = (adjustment.Content.Party, adjustment.Content.Period);
        var earlier = book
            .Statements.Where(statement =>
                statement.Content.Party == party
                && statement.Status == StatementStatus.Approved
                && statement.Decision!.Position < adjustment.Drafted.Position
                && statement.Touches(period)
            )
            .ToList();
        var days = earlier.SelectMany(statement => statement.Content.Days).Where(day => period.Contains(day.Day));
        return new(Drafts.NumbersOf(earlier), Total.Merge(days.SelectMany(day => day.Lines)));
    }

    /// <summary>An initial statement has nothing before it.</summary>
    public static async Task<StatedBefore?> FindAsync(Statement statement, Snapshot snapshot) =>
        statement.Content.IsAdjustment
            ? Of(statement, await StatementLog.BookAsync(snapshot, statement.Content.Period))
            : null;
}
