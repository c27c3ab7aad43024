namespace Ledger.Domain.Inputs;

/// <summary>A cost of the platform, and the members that bear it.</summary>
/// <param name="EarlierMembers">In a catch-up, these members have borne the cost so far. Otherwise it is null.</param>
public sealed record Bill(
    PlatformCost Cost,
    IReadOnlyList<Member> Members,
    IReadOnlyList<Member>? EarlierMembers = null
)
{
    /// <summary>Tells whether an earlier cost is shared anew, because a member has joined.</summary>
    public bool IsCatchUp => EarlierMembers is not null;

    /// <summary>
    /// Gets the members during the cost's period, from the framework's approval on, who bear it in place of
    /// <see cref="Members"/>. It is null unless the bill is shared by days.
    /// </summary>
    public IReadOnlyList<Membership>? Memberships { get; init; }

    /// <summary>Tells whether it is a cost of operating without a period, in a year in which its bearers change.</summary>
    public bool NeedsPeriod { get; init; }
}

/// <summary>
/// The bills of one day, and the earlier ones on which a member that joins that day catches up (Netting, Art. 12).
/// </summary>
public sealed class CostBook
{
    /// <summary>Art. 12(12)-(13): nothing from before the framework's approval is shared.</summary>
    public static readonly LocalDate Approval = new(2020, 6, 24);

    private readonly ReferenceData _reference;
    private readonly LocalDate _day;
    private readonly bool _readsPeriods;

    /// <param name="readsPeriods">It is false under a version of the rules that knows no periods.</param>
    internal CostBook(ReferenceData reference, LocalDate day, bool readsPeriods)
    {
        (_reference, _day, _readsPeriods) = (reference, day, readsPeriods);
        var costs = reference.PlatformCostsOn(day).Select(cost => readsPeriods ? cost : cost.WithoutPeriod());
        Bills = [.. costs.Select(BillFor).OfType<Bill>()];
    }

    public IReadOnlyList<Bill> Bills { get; }

    /// <summary>Gets a range around the day and the periods of its bills.</summary>
    internal DayRange DaysOfMembership =>
        DayRange
            .Around([
                DayRange.Of(_day),
                .. Bills.SelectMany(bill => bill.Memberships ?? [], (_, membership) => membership.Days),
            ])!
            .Value;

    /// <summary>
    /// Gives the days with a bill or a catch-up. They are settled although they may have no events of their own.
    /// </summary>
    public static IEnumerable<LocalDate> Days(FactBook reference) => new ReferenceData(reference).CostDays();

    /// <summary>
    /// Gives all that the day's amounts rest on: each bill's row, and then the rows of its members. A run stores them.
    /// </summary>
    internal List<Cells> RowsUsed()
    {
        List<Cells> rows = [];
        foreach (var bill in Bills)
        {
            rows.Add(bill.Cost.Row);
            foreach (var member in bill.Members)
            {
                var joins = bill.EarlierMembers?.All(earlier => earlier.Tso != member.Tso) == true;
                rows.Add(
                    member.Row.Without("population").With("bill", bill.Cost.Id).With("joins", joins ? "yes" : null)
                );
            }
            foreach (var (days, members) in bill.Memberships ?? [])
                rows.AddRange(
                    members.Select(member =>
                        member.Row.Without("population").With("bill", bill.Cost.Id).With("days", days.Stored())
                    )
                );
        }
        return rows;
    }

    private Bill? BillFor(PlatformCost cost)
    {
        if (cost.Date == _day)
            return NewBill(cost);

        // Art. 12(14): a new member catches up on the common costs of establishing, and not on those of studies.
        var isCaughtUp = cost.IsCaughtUp && Approval <= cost.Date && cost.Date < _day;
        return isCaughtUp && _reference.Joinings.Any(joining => joining.Day == _day) ? CatchUp(cost) : null;
    }

    private Bill NewBill(PlatformCost cost)
    {
        // Art. 12(14): every member bears a common cost of establishing in full, whenever it joins.
        if (cost is { Period: { } period, IsCaughtUp: false })
        {
            var shared = period.Within(new(Approval, null));
            return new(cost, Members: [])
            {
                Memberships = shared is { } days ? _reference.MembershipsDuring(days, cost.Region) : [],
            };
        }
        return new(cost, _reference.MembersOn(_day, cost.Region))
        {
            NeedsPeriod = _readsPeriods && cost.Kind == CostKind.Operating && BearersChangeAround(cost),
        };
    }

    /// <summary>Choice: a bill may be for its own calendar year, or for the twelve months before its date.</summary>
    private bool BearersChangeAround(PlatformCost cost)
    {
        var year = new DayRange(cost.Date.PlusYears(-1).PlusDays(1), new(cost.Date.Year, 12, 31));
        return _reference
            .MembershipsDuring(year, cost.Region)
            .Where(membership => membership.Members.Count > 0)
            .Select(membership =>
                string.Join(
                    ';',
                    membership.Members.Select(member => $"{member.Tso},{member.IsParticipating},{member.RepresentedBy}")
                )
            )
            .Distinct()
            .Skip(1)
            .Any();
    }

    /// <summary>
    /// Shares a cost among the members of its own date and all who have joined since, each as it was on joining.
    /// </summary>
    private Bill? CatchUp(PlatformCost cost)
    {
        var original = _reference.MembersOn(cost.Date);
        var since = _reference
            .Joinings.Where(joining => cost.Date < joining.Day && joining.Day <= _day)
            .Where(joining => !original.Exists(member => member.Tso == joining.Member.Tso))
            .OrderBy(joining => joining.Day)
            .DistinctBy(joining => joining.Member.Tso)
            .ToList();
        List<Member> earlier =
        [
            .. original,
            .. since.Where(joining => joining.Day < _day).Select(joining => joining.Member),
        ];
        List<Member> newcomers = [.. since.Where(joining => joining.Day == _day).Select(joining => joining.Member)];
        return newcomers.Count > 0 && earlier.Count > 0 ? new(cost, [.. earlier, .. newcomers], earlier) : null;
    }
}
