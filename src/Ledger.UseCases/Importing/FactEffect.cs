using Ledger.Domain.Inputs;

namespace Ledger.UseCases.Importing;

/// <summary>How a fact alters the rows that are in force on some days.</summary>
internal sealed record FactEffect(DayRange Days, IReadOnlyList<Cells> Before, IReadOnlyList<Cells> After)
{
    private static readonly string[] PlaceColumns = ["area", "from", "to"];
    private static readonly string[] MoneyColumns = ["mw_received", "binding", "firmness_cost_eur", "borne_by"];

    /// <summary>Tells whether it replaces or erases something. Otherwise it only adds.</summary>
    public bool IsChange => Before.Count > 0;

    /// <summary>Gives no effect for a fact that is in force already.</summary>
    public static List<FactEffect> Of(Fact fact, FactBook recorded)
    {
        var effects = fact.Table == FactTables.ConstraintBids ? [OfBid(fact, recorded)] : ByDays(fact, recorded);
        return effects.FindAll(effect => Cells.Canonical(effect.Before) != Cells.Canonical(effect.After));
    }

    /// <summary>
    /// Gives the rows of a timed table that go without a successor at their own time and place. A fact that erases
    /// displaces nothing, since it says what it does.
    /// </summary>
    public List<Cells> Displaced(string table)
    {
        if (After.Count == 0 || !FactTables.Timed.Contains(table))
            return [];

        // One id may have very many rows, so the successors of each place are joined into sorted times, and searched.
        var successors = After
            .GroupBy(PlaceOf, row => FactTables.IntervalOf(table, row))
            .ToDictionary(place => place.Key, Joined);
        return
        [
            .. Before.Where(old =>
                !Meets(successors.GetValueOrDefault(PlaceOf(old)) ?? [], FactTables.IntervalOf(table, old))
            ),
        ];
    }

    /// <summary>Gives the recorded rows that do not stay, where an id of a timed table has several.</summary>
    public List<Cells> ReplacedRows(string table) =>
        Before.Count > 1 && FactTables.Timed.Contains(table)
            ? [.. Before.ExceptBy(After.Select(row => row.ToString()), row => row.ToString())]
            : [];

    /// <summary>Gives the rows that take the place of a recorded one, at its own time and place.</summary>
    public IReadOnlyList<Cells> SuccessorsOf(Cells old, string table)
    {
        var time = FactTables.IntervalOf(table, old);
        return
        [
            .. After.Where(row =>
                PlaceOf(row) == PlaceOf(old) && FactTables.Overlap(FactTables.IntervalOf(table, row), time)
            ),
        ];
    }

    /// <summary>Gives the days whose amounts the change can move.</summary>
    public IEnumerable<DayRange> DaysConcerned(string table)
    {
        var rows = Before.Concat(After);
        if (FactTables.Timed.Contains(table))
            return rows.Select(row => DayRange.Of(FactTables.IntervalOf(table, row)));
        if (table is FactTables.Rates or FactTables.PlatformCosts or FactTables.Holidays)
            return rows.Select(row => DayRange.Of(MarketTime.ParseDate(row["date"])));
        return table is FactTables.Parties or FactTables.BillingDetails ? [] : [Days];
    }

    /// <summary>Names the columns that bear on money, and that a correction of a timed table leaves without a value.</summary>
    public List<string> Emptied(string table) =>
        After.Count > 0 && FactTables.Timed.Contains(table)
            ?
            [
                .. MoneyColumns.Where(column =>
                    Before.Any(row => row.Find(column) is not null) && After.All(row => row.Find(column) is null)
                ),
            ]
            : [];

    private static List<FactEffect> ByDays(Fact fact, FactBook recorded)
    {
        List<FactEffect> effects = [];
        foreach (var (days, before) in recorded.During(fact.Valid, fact.Table, fact.Key))
        {
            var parts = recorded
                .CutByOverriding(days)
                .Select(part => new FactEffect(part, before, recorded.Apply(fact, before, part.First)))
                .ToList();
            if (parts.Skip(1).All(part => Cells.Canonical(part.After) == Cells.Canonical(parts[0].After)))
                effects.Add(parts[0] with { Days = days });
            else
                effects.AddRange(parts);
        }
        return WithoutNeedlessCuts(effects);
    }

    /// <summary>Joins neighbouring days on which the same rows give way to the same rows, so that they count once.</summary>
    private static List<FactEffect> WithoutNeedlessCuts(List<FactEffect> effects)
    {
        List<FactEffect> joined = [];
        foreach (var next in effects)
        {
            if (
                joined is [.., var last]
                && Cells.Canonical(last.Before) == Cells.Canonical(next.Before)
                && Cells.Canonical(last.After) == Cells.Canonical(next.After)
            )
                joined[^1] = last with { Days = new(last.Days.First, next.Days.Last) };
            else
                joined.Add(next);
        }
        return joined;
    }

    /// <summary>
    /// Each row of a constraint bid stands or falls by the version of its own days. The rows that stay are left out.
    /// </summary>
    private static FactEffect OfBid(Fact fact, FactBook recorded)
    {
        List<Cells> before = [];
        List<Cells> after = [];
        foreach (var days in recorded.CutByOverriding(DayRange.All))
        {
            var rows = recorded.On(days.First, fact.Table, fact.Key);
            before.AddRange(rows.Where(IsInDays));
            after.AddRange(recorded.Apply(fact, rows, days.First).Where(IsInDays));

            bool IsInDays(Cells row) => days.Overlaps(DayRange.Of(FactTables.GivenInterval(row)));
        }
        return new(DayRange.All, Except(before, after), Except(after, before));

        static List<Cells> Except(List<Cells> rows, List<Cells> others) =>
            [.. rows.ExceptBy(others.Select(row => row.ToString()), row => row.ToString())];
    }

    private static string PlaceOf(Cells row) => string.Join('|', PlaceColumns.Select(row.Find));

    private static List<Interval> Joined(IEnumerable<Interval> times)
    {
        List<Interval> joined = [];
        foreach (var time in times.OrderBy(time => time.Start))
        {
            if (joined is [.., var last] && time.Start <= last.End)
                joined[^1] = new(last.Start, Instant.Max(last.End, time.End));
            else
                joined.Add(time);
        }
        return joined;
    }

    /// <param name="times">They are in order, and do not overlap.</param>
    private static bool Meets(List<Interval> times, Interval time) =>
        times.BinarySearch(
            time,
            Comparer<Interval>.Create(
                (one, other) => FactTables.Overlap(one, other) ? 0 : one.Start.CompareTo(other.Start)
            )
        ) >= 0;
}
