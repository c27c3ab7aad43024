namespace Ledger.Domain.Inputs;

/// <summary>A TSO that is a member on a day, and was none on the day before.</summary>
public sealed record Joining(Member Member, LocalDate Day);

/// <summary>Some days in which the platform's members stay the same.</summary>
public sealed record Membership(DayRange Days, IReadOnlyList<Member> Members);

/// <summary>
/// A typed view of the reference data, for any day. It does not note what is asked of it, so it serves checks and
/// allocations. A rule that makes postings asks <see cref="DayRegister"/> instead.
/// </summary>
public sealed class ReferenceData(FactBook facts)
{
    /// <summary>Gets each time that a TSO became a member, in order of TSO and then of day.</summary>
    public IReadOnlyList<Joining> Joinings => field ??= [.. facts.Keys(FactTables.Members).SelectMany(JoiningsOf)];

    internal FactBook Facts => facts;

    public IEnumerable<RegisteredArea> AreasOn(LocalDate day) =>
        facts.On(day, FactTables.Areas).Select(RegisteredArea.From);

    public RegisteredArea? AreaOn(LocalDate day, Area area) =>
        facts.On(day, FactTables.Areas, area.Code) is [var row] ? RegisteredArea.From(row) : null;

    public IEnumerable<ListedBorder> BordersOn(LocalDate day) =>
        facts.On(day, FactTables.Borders).Select(ListedBorder.From);

    public ListedBorder? BorderOn(LocalDate day, Border border) =>
        facts.On(day, FactTables.Borders, border.ToString()) is [var row] ? ListedBorder.From(row) : null;

    public IEnumerable<RegionMember> RegionMembersOn(LocalDate day) =>
        facts.On(day, FactTables.Regions).Select(RegionMember.From);

    public Holiday? HolidayOn(LocalDate day, Area area) =>
        facts.On(day, FactTables.Holidays, Holiday.KeyOf(area, day)) is [var row, ..] ? Holiday.From(row) : null;

    public IEnumerable<PlatformCost> PlatformCostsOn(LocalDate day) =>
        facts.On(day, FactTables.PlatformCosts).Select(PlatformCost.From);

    public IEnumerable<Vote> Votes() => facts.Ever(FactTables.Votes).Select(Vote.From);

    /// <summary>Gives the version of the rules that is on record for a day, if any is.</summary>
    public int? RulesVersionOn(LocalDate day) =>
        facts.On(day, FactTables.Parameters, DayRegister.RulesVersionParameter) is [var row]
            ? int.Parse(row["value"])
            : null;

    /// <summary>Cuts a range wherever the version of the rules may change.</summary>
    public IEnumerable<DayRange> CutByRulesVersion(DayRange days) =>
        days.CutBy(facts.History(FactTables.Parameters, DayRegister.RulesVersionParameter).Select(fact => fact.Valid));

    /// <summary>Gives the platform's members, in order of TSO.</summary>
    /// <param name="region">It leaves only the members that name this region, and the TSOs of its areas.</param>
    public List<Member> MembersOn(LocalDate day, string? region = null)
    {
        var members = facts.On(day, FactTables.Members).Select(Member.From);
        if (region is null)
            return [.. members];

        var tsos = RegionMembersOn(day)
            .Where(member => member.Region == region)
            .Select(member => AreaOn(day, member.Area)?.Tso)
            .ToList();
        return [.. members.Where(member => member.Regions.Contains(region) || tsos.Contains(member.Tso))];
    }

    /// <summary>Gives the members during some days, in pieces in which they stay the same.</summary>
    public List<Membership> MembershipsDuring(DayRange days, string? region)
    {
        string[] tables = region is null
            ? [FactTables.Members]
            : [FactTables.Members, FactTables.Regions, FactTables.Areas];
        var dates = tables.SelectMany(table => facts.Keys(table).SelectMany(key => facts.History(table, key)));
        List<Membership> memberships = [];
        foreach (var piece in days.CutBy(dates.Select(fact => fact.Valid)))
        {
            var members = MembersOn(piece.First, region);
            if (memberships is [.., var last] && Spelled(last.Members) == Spelled(members))
                memberships[^1] = last with { Days = new(last.Days.First, piece.Last) };
            else
                memberships.Add(new(piece, members));
        }
        return memberships;

        static string Spelled(IEnumerable<Member> members) =>
            Cells.Canonical(members.Select(member => member.Row.Without("population")));
    }

    /// <summary>
    /// Gives the applications in the order in which they were first recorded. Where none is on record, there is one for
    /// all areas and products.
    /// </summary>
    public List<Application> ApplicationsOn(LocalDate day)
    {
        var names = facts
            .All.Where(fact => fact.Table == FactTables.Applications)
            .GroupBy(fact => fact.Rows[0].Source)
            .SelectMany(file => file.OrderBy(fact => fact.Rows[0].Row))
            .Select(fact => fact.Key)
            .Distinct();
        return
        [
            .. names
                .SelectMany(name => facts.On(day, FactTables.Applications, name))
                .Select(Application.From)
                .DefaultIfEmpty(Application.Default),
        ];
    }

    /// <summary>Gives a text that changes whenever the terms of some application change.</summary>
    public string DescribeApplicationsOn(LocalDate day) => Cells.Canonical(facts.On(day, FactTables.Applications));

    /// <inheritdoc cref="CostBook.Days"/>
    public IEnumerable<LocalDate> CostDays()
    {
        var billed = facts.Ever(FactTables.PlatformCosts).Select(row => PlatformCost.From(row).Date);
        var caughtUp = Joinings
            .Select(joining => joining.Day)
            .Where(day => new CostBook(this, day, readsPeriods: false).Bills.Count > 0);
        return billed.Union(caughtUp);
    }

    private IEnumerable<Joining> JoiningsOf(string tso)
    {
        foreach (var (days, rows) in facts.During(DayRange.All, FactTables.Members, tso))
        {
            if (
                rows.Count > 0
                && days.HasFirst
                && facts.On(days.First.PlusDays(-1), FactTables.Members, tso).Count == 0
            )
                yield return new(Member.From(rows[0]), days.First);
        }
    }
}
