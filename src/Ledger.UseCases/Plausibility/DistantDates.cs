using Ledger.Domain.Inputs;
using Ledger.Evidence.Log;
using Ledger.Formats.Faults;
using Ledger.Formats.Importing;

namespace Ledger.UseCases.Plausibility;

/// <summary>Finds times and dates whose year is probably mistyped.</summary>
internal static class DistantDates
{
    /// <summary>Days that lie further apart than this belong to different parts of an import.</summary>
    private const int GapDays = 300;

    private const int FarFromLedgerDays = 700;
    private const int FutureYears = 2;
    private const int ValidityAfterYears = 3;
    private const int ValidityBeforeYears = 10;

    public static async Task<List<Warning>> FindAsync(
        List<BlockSummary> blocks,
        IReadOnlyList<Fact> facts,
        Snapshot snapshot,
        LocalDate today
    )
    {
        var parts = PartsOf(blocks, facts);
        var dated = facts.Where(fact => fact.Valid.HasFirst).ToList();
        var inputs = snapshot.DayInputs with { Without = snapshot.InForce.Without };
        List<DayRange> recorded = [];

        // Most imports lie next to recorded days, and then the rest of the ledger need not be looked at.
        if (parts is [var only] && dated.Count == 0)
            recorded = await DaysAsync(new(only.Days.First.PlusWeeks(-1), only.Days.First.PlusWeeks(1)));
        if (recorded.Count == 0 && parts.Count + dated.Count > 0)
            recorded = await DaysAsync(DayRange.All);

        var main = parts.Where(part => part.Days.First <= today.PlusYears(FutureYears)).MaxBy(part => part.Values);
        var span = DayRange.Around(main is null ? recorded : [.. recorded, main.Days]);
        return
        [
            .. parts.Select(part => Judge(part, main, recorded, today)).OfType<Warning>(),
            .. dated
                .DistinctBy(fact => (fact.Table, fact.Valid.First))
                .Select(fact => Judge(fact, span, today))
                .OfType<Warning>(),
            .. FutureDates(facts, today),
        ];

        async Task<List<DayRange>> DaysAsync(DayRange days) =>
            (await snapshot.LatestAsync(inputs with { Days = days })).ConvertAll(change => change.Days);
    }

    /// <summary>Gives zero for ranges that overlap.</summary>
    public static int DaysBetween(DayRange one, DayRange other) =>
        Math.Max(0, Math.Max(Period.DaysBetween(one.Last, other.First), Period.DaysBetween(other.Last, one.First)));

    private static Warning? Judge(Part part, Part? main, List<DayRange> recorded, LocalDate today)
    {
        DayRange? nearest = recorded.Count == 0 ? null : recorded.MinBy(days => DaysBetween(days, part.Days));
        var distance = nearest is { } days ? DaysBetween(days, part.Days) : int.MaxValue;
        Message cause;
        if (part.Days.First > today.PlusYears(FutureYears))
            cause = new DateInFarFuture(part.Days.First);
        else if (nearest is { } other && distance > FarFromLedgerDays)
            cause = new DaysFarFromOthers(part.Days, other, IsRecorded: true);
        else if (main is not null && part != main && distance > GapDays)
            cause = new DaysFarFromOthers(part.Days, main.Days, IsRecorded: false);
        else
            return null;

        // The values may be missing on the days of the rest of the import, so the warning concerns those too.
        return new(new InFile(part.Source.ToString(), cause, part.Row))
        {
            Scope = new(DayRange.Around([part.Days, (main ?? part).Days])!.Value),
        };
    }

    private static Warning? Judge(Fact fact, DayRange? span, LocalDate today)
    {
        var from = fact.Valid.First;
        var isFuture = from > today.PlusYears(ValidityAfterYears);
        var isDistant =
            span is { } days
            && (from > days.Last.PlusYears(ValidityAfterYears) || from < days.First.PlusYears(-ValidityBeforeYears));
        if (!isFuture && !isDistant)
            return null;
        var cause = new ValidityFarAway(fact.Table, fact.Key, from, isFuture ? null : span);

        // It was probably meant for the days that the ledger is working on.
        var present = span?.Last ?? today;
        return new(new InFile(fact.Rows[0].Source.ToString(), cause, fact.Rows[0].Row, "valid_from"))
        {
            Scope = WarningScope.Of(new(present.PlusYears(-1), present.PlusYears(1)), fact.Table, fact.Key),
        };
    }

    private static IEnumerable<Warning> FutureDates(IEnumerable<Fact> facts, LocalDate today) =>
        from fact in facts
        where fact.Table is FactTables.Rates or FactTables.PlatformCosts or FactTables.Votes
        let row = fact.Rows[0]
        where row.Cells?.Find("date") is not null
        let date = MarketTime.ParseDate(row.Cells!["date"])
        where date > today.PlusYears(FutureYears)
        select new Warning(new InFile(row.Source.ToString(), new DateInFarFuture(date), row.Row, "date"))
        {
            Scope = WarningScope.Of(DayRange.Of(date), fact.Table, fact.Key),
        };

    private static List<Part> PartsOf(List<BlockSummary> blocks, IEnumerable<Fact> facts)
    {
        SortedDictionary<LocalDate, Part> days = [];
        foreach (var block in blocks.Where(block => !block.First.Value.IsVoid))
            Note(block.Day, block.Source, block.First.Row, block.Steps);
        foreach (var fact in facts.Where(fact => FactTables.Timed.Contains(fact.Table)))
        {
            foreach (var (source, row, cells) in fact.Rows)
            {
                if ((cells?.Find("start") ?? cells?.Find("activated_at")) is { } start)
                    Note(MarketTime.DayOf(MarketTime.ParseInstant(start)), source, row, 1);
            }
        }

        List<Part> parts = [];
        foreach (var (day, part) in days)
        {
            if (parts is [.., var last] && DaysBetween(last.Days, part.Days) <= GapDays)
                parts[^1] = last with { Days = new(last.Days.First, day), Values = last.Values + part.Values };
            else
                parts.Add(part);
        }
        return parts;

        void Note(LocalDate day, Source source, int row, long values) =>
            days[day] = days.TryGetValue(day, out var known)
                ? known with
                {
                    Values = known.Values + values,
                }
                : new(DayRange.Of(day), source, row, values);
    }

    /// <summary>Days of an import that lie near each other, with the first row for them.</summary>
    private sealed record Part(DayRange Days, Source Source, int Row, long Values);
}

public sealed record DateInFarFuture(LocalDate Date) : Message;

/// <param name="IsRecorded">Tells whether the other days are the nearest in the ledger. Otherwise they are the import's.</param>
public sealed record DaysFarFromOthers(DayRange Days, DayRange Others, bool IsRecorded) : Message;

/// <param name="Ledger">These are the days that have values. It is null if the date lies in the far future.</param>
public sealed record ValidityFarAway(string Table, string Key, LocalDate From, DayRange? Ledger) : Message;
