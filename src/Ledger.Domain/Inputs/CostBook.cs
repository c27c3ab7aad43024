namespace Ledger.Domain.Inputs;

/// <summary>A member TSO of the netting platform.</summary>
/// <param name="RepresentedBy">The TSO that runs aFRR for it, if it does not itself.</param>
/// <param name="Population">Of its country.</param>
public sealed record Member(
    Party Tso,
    string Country,
    Fraction ConsumptionGwh,
    bool IsParticipating,
    Party? RepresentedBy,
    Fraction? Population,
    Cells Row
)
{
    /// <param name="region">Only the members of this region: those that name it, and the TSOs of its areas.</param>
    public static List<Member> On(LocalDate day, FactBook reference, string? region = null)
    {
        var tsos = reference
            .On(day, FactTables.Regions)
            .Where(row => row["region"] == region)
            .SelectMany(row => reference.On(day, FactTables.Areas, row["area"]))
            .Select(area => area.Find("tso"))
            .ToList();
        return
        [
            .. reference
                .On(day, FactTables.Members)
                .Where(row => region is null || row.Items("regions").Contains(region) || tsos.Contains(row["tso"]))
                .Select(row => new Member(
                    new(row["tso"]),
                    row["country"],
                    Micros.Parse(row["consumption_gwh"]),
                    row["participating"] == "yes",
                    row.Find("represented_by") is { } other ? new(other) : null,
                    row.Find("population") is { } people ? Micros.Parse(people) : (Fraction?)null,
                    row
                )),
        ];
    }
}

/// <summary>A cost of the platform, and the members that bear it.</summary>
/// <param name="Before">For a catch-up: those who have borne it so far.</param>
public sealed record Bill(Cells Row, IReadOnlyList<Member> Members, IReadOnlyList<Member>? Before = null)
{
    public string Id => Row["id"];

    public Fraction Eur => Micros.Parse(Row["amount_eur"]);

    public bool IsOperating => Row["kind"] == "operating";
}

/// <summary>The bills of one day, and the earlier ones on which a member that joins that day catches up (Netting, Art. 12).</summary>
public sealed class CostBook(FactBook reference, LocalDate day)
{
    /// <summary>Art. 12(12)-(13): nothing from before the framework's approval is shared.</summary>
    public static readonly LocalDate Approval = new(2020, 6, 24);

    public IReadOnlyList<Bill> Bills { get; } = [.. BillsOn(day, reference)];

    /// <summary>All that the day's amounts rest on.</summary>
    public IReadOnlyList<Cells> Grounds =>
        [
            .. Bills.SelectMany(bill =>
                bill.Members.Select(member =>
                        member
                            .Row.Without("population")
                            .With("bill", bill.Id)
                            .With("joins", bill.Before?.Contains(member) == false ? "yes" : null)
                    )
                    .Prepend(bill.Row)
            ),
        ];

    /// <summary>The days with a bill or a catch-up. They are settled although they may have no events of their own.</summary>
    public static IEnumerable<LocalDate> Days(FactBook reference) =>
        reference
            .Ever(FactTables.PlatformCosts)
            .Select(row => MarketTime.ParseDate(row["date"]))
            .Concat(
                Joinings(reference).Select(joining => joining.Day).Where(joined => BillsOn(joined, reference).Any())
            )
            .Distinct();

    private static IEnumerable<Bill> BillsOn(LocalDate day, FactBook reference)
    {
        foreach (var row in reference.On(day, FactTables.PlatformCosts))
        {
            var date = MarketTime.ParseDate(row["date"]);
            if (date == day)
                yield return new(row, Member.On(day, reference, row.Find("region")));
            // Art. 12(14): common costs of new functions, and not those of studies.
            if (
                date >= day
                || date < Approval
                || row["kind"] != "establishing"
                || row.Find("region") is not null
                || !Joinings(reference).Any(joining => joining.Day == day)
            )
                continue;
            var first = Member.On(date, reference);
            var later = Joinings(reference)
                .Where(joining =>
                    joining.Day > date && joining.Day <= day && !first.Exists(member => member.Tso == joining.Tso)
                )
                .OrderBy(joining => joining.Day)
                .DistinctBy(joining => joining.Tso)
                .ToLookup(
                    joining => joining.Day == day,
                    joining => Member.On(joining.Day, reference).Single(member => member.Tso == joining.Tso)
                );
            List<Member> before = [.. first, .. later[false]];
            if (later.Contains(true) && before.Count > 0)
                yield return new(row, [.. before, .. later[true]], before);
        }
    }

    private static IEnumerable<(Party Tso, LocalDate Day)> Joinings(FactBook reference) =>
        from tso in reference.Keys(FactTables.Members)
        from piece in reference.During(DayRange.All, FactTables.Members, tso)
        where
            piece.Rows.Count > 0
            && piece.Days.HasFirst
            && reference.On(piece.Days.First.PlusDays(-1), FactTables.Members, tso).Count == 0
        select (new Party(tso), piece.Days.First);
}
