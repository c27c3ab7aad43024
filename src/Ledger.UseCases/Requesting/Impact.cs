using Ledger.Evidence.EventFormats;
using Ledger.Evidence.Log;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Requesting;

/// <summary>What an import or a withdrawal would do to closed days, on top of the log up to one position.</summary>
/// <param name="Gaps">The gaps that those days would then have. Entries with gaps are left out of the effect.</param>
internal sealed record Impact(long Position, ClosedEffect Effect, IReadOnlyList<Finding> Gaps)
{
    private const int MostGaps = 20;

    private static readonly string[] Moving =
    [
        EventFormat.Of<ImportRecorded>().Type,
        EventFormat.Of<ImportWithdrawn>().Type,
    ];

    public IEnumerable<Message> Notices => Gaps.As(FindingRole.GapLeftOutOfAmounts, MostGaps);

    /// <param name="earlier">That of the same change at an earlier position. Its days are calculated again only if their inputs changed.</param>
    public static async Task<Impact> OfAsync(
        Snapshot before,
        IReadOnlyList<PendingEvent> change,
        Impact? earlier,
        LedgerSession session
    )
    {
        if (earlier?.Position == before.Position)
            return earlier;

        var impact = await OnClosedDaysAsync(before, change, earlier, session);
        return impact with
        {
            Effect = impact.Effect with
            {
                Accounts = await NewAccounts.InAsync(before, change, session.Actor, session.Context),
            },
        };
    }

    private static async Task<Impact> OnClosedDaysAsync(
        Snapshot before,
        IReadOnlyList<PendingEvent> change,
        Impact? earlier,
        LedgerSession session
    )
    {
        var days = await ClosedDays.TouchedAsync(before, change, session.Actor, session.Context);
        if (DayRange.Around(days) is not { } period)
            return new(before.Position, ClosedEffect.None, []);

        if (
            earlier?.Effect.Days.SequenceEqual(days) == true
            && await before.HeadersAsync(
                before.Everything with
                {
                    After = earlier.Position,
                    Types = Moving,
                    Days = period,
                }
            )
                is []
        )
            return earlier with { Position = before.Position };

        var after = await before.WithAsync(change, session.Actor, session.Context);
        return await BetweenAsync(before.Position, after, days, session.Context);
    }

    /// <summary>Calculates what the commits after a position have done to some days.</summary>
    public static async Task<Impact> BetweenAsync(
        long position,
        Snapshot after,
        IReadOnlyList<DayRange> days,
        OperationContext context
    )
    {
        List<Attribution> parts = [];
        foreach (var period in days)
            parts.Add(await Attribution.OfAsync(after, position, period, context));

        var changes = Total.Merge(parts.SelectMany(part => part.Effects).SelectMany(effect => effect.Changes));
        return new(position, new(days, changes), [.. parts.SelectMany(part => part.GapsAfter)]);
    }
}
