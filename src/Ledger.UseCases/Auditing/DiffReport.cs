using Ledger.Formats.Reports;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Auditing;

/// <param name="Query">Its moment is the later one.</param>
/// <param name="Provisional">It leaves out the entries that have gaps at the later moment, rather than refuse.</param>
public sealed record DiffQuery(ReportQuery Query, AsOf From, bool Provisional = false);

/// <summary>Splits each party's change between two moments by the import or withdrawal that caused it.</summary>
public sealed class DiffReport() : Query<DiffQuery>("diff")
{
    private const int MostEarlierGaps = 8;

    private static readonly Parameter<AsOf> From = Parameter
        .RequiredText("from", "EVENT|TIME", "The earlier moment")
        .Then(Moments.ParseAsOf);
    private static readonly Parameter<AsOf?> To = Common.AsOf with
    {
        Name = "to",
        Help = "The later moment. Default: now",
    };

    private static readonly Columns<Row> Columns = new()
    {
        { "party", row => row.Total.Party.Code },
        { "cause", row => row.Effect.Cause },
        { "amount_eur", row => row.Total.Amount },
        { "position", row => row.Effect.Header.Position },
        { "recorded_at", row => row.Effect.Header.Time.WholeSecond() },
        { "user", row => row.Effect.Header.Actor.User },
    };

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Auditing,
            Title = "Change by cause",
            Summary = "Each party's change between two moments, by the import that caused it",
            Details =
                "It is calculated from the inputs, whether or not a run has followed. It ends with status 3 on gaps at the later moment.",
            Right = Right.ReadOwn,
            Parameters = [.. Common.Query, From, To, Common.Provisional],
            Columns = Columns,
            Examples = ["diff 2025-06 --from 1200 --to 1350", "diff 2025-06 --from 2025-07-01"],
        };

    public override DiffQuery Read(Arguments given)
    {
        var query = given.ReportQuery();
        return new(query with { AsOf = given.Get(To) ?? query.AsOf }, given.Get(From), given.Get(Common.Provisional));
    }

    public override async Task<Report> RunAsync(DiffQuery request, LedgerSession session)
    {
        var (query, from, provisional) = request;
        var (then, now) = (
            await session.Ledger.Log.ResolveAsync(from, session.Cancellation),
            await session.SnapshotAsync(query.AsOf)
        );
        if (then.Position > now.Position)
            throw new RefusedException(new MomentsAreReversed(then.Position, now.Position));
        var change = await Attribution.OfAsync(now, then.Position, query.Period, session.Context, session.MayReadAll);
        change = change with
        {
            GapsBefore = change.GapsBefore.ToldTo(session),
            GapsAfter = change.GapsAfter.ToldTo(session),
        };
        if (!provisional)
            FindingMessages.RefuseOnGaps(Act.Compare, change.GapsAfter, query.Period);

        var rows = (
            from effect in change.Effects
            from party in effect.Changes.Where(total => query.Concerns(total.Party)).GroupBy(total => total.Party)
            let amount = party.Sum(total => total.Amount)
            where !amount.IsZero
            select new Row(effect, party.First() with { Amount = amount })
        ).ToList();
        var unsettled = (await Calendar.FromEventsAsync(now, query.Period, session.Context))
            .Days.Where(day => day.State is DayState.Stale or DayState.Unsettled)
            .ToList();
        List<Message> notices =
        [
            .. change.GapsBefore.As(FindingRole.GapAtEarlierMoment, MostEarlierGaps),
            .. FindingMessages.OfSettlement(change.GapsAfter, []),
        ];
        if (unsettled.Count > 0)
            notices.Add(new NotYetInARun(DayRange.Covering(unsettled.Select(day => day.Day))));
        return Report.Of($"{query.Title("Change")}, since {then}", now.At, rows, Columns) with
        {
            Summary = TotalsTable.NetByParty(rows.Select(row => row.Total), now.At),
            Notices = notices,
        };
    }

    private sealed record Row(Effect Effect, Total Total);
}

public sealed record MomentsAreReversed(long From, long To) : Message;

public sealed record NotYetInARun(IReadOnlyList<DayRange> Days) : Message;
