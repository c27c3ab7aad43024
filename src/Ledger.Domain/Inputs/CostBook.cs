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

    internal CostBook(ReferenceData reference, LocalDate day)
    {
        (_reference, _day) = (reference, day);
        Bills = [.. reference.PlatformCostsOn(day).Select(BillFor).OfType<Bill>()];
    }

    public IReadOnlyList<Bill> Bills { get; }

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
        }
        return rows;
    }

    private Bill? BillFor(PlatformCost cost)
    {
        if (cost.Date == _day)
            return new(cost, _reference.MembersOn(_day, cost.Region));

        // Art. 12(14): a new member catches up on the common costs of establishing, and not on those of studies.
        var isCaughtUp =
            cost is { Kind: CostKind.Establishing, Region: null } && Approval <= cost.Date && cost.Date < _day;
        return isCaughtUp && _reference.Joinings.Any(joining => joining.Day == _day) ? CatchUp(cost) : null;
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
