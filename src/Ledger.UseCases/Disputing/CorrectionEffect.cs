using Ledger.Evidence.Log;
using Ledger.UseCases.Days;

namespace Ledger.UseCases.Disputing;

/// <summary>What one correction did to a party's amounts on some days.</summary>
/// <param name="Days">The correction bears on these of the days, whether or not it moved the party.</param>
/// <param name="HasGaps">Some entries had gaps before or after it, and are left out there.</param>
/// <param name="IsSettled">The latest run of each of those days has the correction.</param>
internal sealed record CorrectionEffect(
    IReadOnlyList<LocalDate> Days,
    IReadOnlyList<LineChange> Changes,
    bool HasGaps,
    bool IsSettled
)
{
    public static async Task<CorrectionEffect> OfAsync(
        long correction,
        Party party,
        List<LocalDate> days,
        Snapshot snapshot,
        OperationContext context
    )
    {
        if (DayRange.Around(days.Select(DayRange.Of)) is not { } period)
            return Join([]);

        var history = await CorrectionHistory.OfAsync(snapshot, period);
        return Join(await context.MapAsync("Comparing", days, OfDayAsync).ToListAsync(context.Cancellation));

        async Task<CorrectionEffect> OfDayAsync(LocalDate date)
        {
            var day = await history.OfDayAsync(date);
            if (day.Corrections.FirstOrDefault(each => each.Position == correction) is not { } found)
                return Join([]);

            var (before, after) = (await day.BeforeAsync(found), await day.AfterAsync(found));
            var changes =
                from total in Total.Change(Total.Of(before.Entries), Total.Of(after.Entries))
                where total.Party == party
                select new LineChange(new(date, total.Product, total.Component), total.Amount);
            return new([date], [.. changes], before.HasGaps || after.HasGaps, day.IsInLatestRun(found));
        }
    }

    private static CorrectionEffect Join(List<CorrectionEffect> parts) =>
        new(
            [.. parts.SelectMany(part => part.Days)],
            [.. parts.SelectMany(part => part.Changes)],
            parts.Exists(part => part.HasGaps),
            parts.TrueForAll(part => part.IsSettled)
        );
}
