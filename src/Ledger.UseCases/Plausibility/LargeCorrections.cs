using Ledger.Evidence.Log;
using Ledger.Formats.Faults;

namespace Ledger.UseCases.Plausibility;

/// <summary>Finds the parties whose amount a correction moves by much more than they usually pay and receive in a day.</summary>
internal static class LargeCorrections
{
    /// <summary>Each day is calculated twice, so a long correction is judged by the days on which it changes most.</summary>
    private const int MostDays = 5;

    private const int DaysForUsual = 5;
    private const int Factor = 2;
    private const long LeastCents = 5_000_00;

    /// <param name="after">It gives the ledger as the import would leave it.</param>
    /// <param name="changes">It tells how many recorded values the import changes that bear on a day.</param>
    public static async Task<List<Warning>> FindAsync(
        Snapshot before,
        Func<Task<Snapshot>> after,
        DayRange period,
        Func<LocalDate, long> changes,
        OperationContext context
    )
    {
        var around = period == DayRange.All ? period : new(period.First.PlusMonths(-1), period.Last.PlusMonths(1));
        var runs = await before.RunsAsync(around);
        var days = runs
            .Keys.Where(day => changes(day) > 0)
            .OrderByDescending(changes)
            .ThenByDescending(day => day)
            .Take(MostDays)
            .Order()
            .ToList();
        if (days.Count == 0)
            return [];

        var corrected = await after();
        var effects = await context
            .MapAsync("Weighing", days, async day =>
                (Day: day, Changes: Total.Change(await TotalsAsync(before, day), await TotalsAsync(corrected, day)))
            )
            .ToListAsync(context.Cancellation);
        Dictionary<LocalDate, List<Total>> settled = [];
        List<CorrectionMovesParty> found = [];
        foreach (var (day, totals) in effects)
        {
            foreach (var party in totals.GroupBy(total => total.Party))
            {
                var move = party.Sum(total => total.Amount);
                if (
                    Math.Abs(move.Cents) >= LeastCents
                    && await UsualAsync(party.Key, day) is { } usual
                    && Math.Abs(move.Cents) > Factor * usual.Cents
                )
                    found.Add(new(party.Key, day, move, usual));
            }
        }
        return ImportSurvey.Capped(
            found
                .OrderByDescending(move => Math.Abs(move.Amount.Cents))
                .GroupBy(move => move.Party)
                .Select(same => new Warning(same.First())
                {
                    Scope = new(new DayRange(same.Min(move => move.Day), same.Max(move => move.Day))),
                })
        );

        // The usual day of a party is the median of all that it paid and received on the nearest settled days.
        async Task<Money?> UsualAsync(Party party, LocalDate day)
        {
            List<long> cents = [];
            foreach (
                var (near, run) in runs.OrderBy(run => Math.Abs(Period.DaysBetween(run.Key, day))).Take(DaysForUsual)
            )
            {
                if (!settled.TryGetValue(near, out var totals))
                    totals = settled[near] = Total.Of((await before.ReadAsync<DaySettled>(run)).Event.Entries.Value);
                cents.Add(totals.Where(total => total.Party == party).Sum(total => Math.Abs(total.Amount.Cents)));
            }
            cents = [.. cents.Where(sum => sum > 0).Order()];
            return cents.Count == 0 ? null : new Money(cents[(cents.Count - 1) / 2]);
        }
    }

    private static async Task<List<Total>> TotalsAsync(Snapshot snapshot, LocalDate day) =>
        Total.Of((await snapshot.SettleAsync(day)).Entries);
}

/// <param name="Usual">The party pays and receives so much in all on a usual day.</param>
public sealed record CorrectionMovesParty(Party Party, LocalDate Day, Money Amount, Money Usual) : Message;

/// <summary>Stands for <see cref="CorrectionMovesParty"/> before a user who may import, but may not read amounts.</summary>
public sealed record CorrectionIsLarge : Message;
