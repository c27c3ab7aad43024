using Ledger.Domain.Inputs;

namespace Ledger.Domain.PlatformChecks.Governance;

/// <summary>The tally of a decision of the steering committee (Netting, Art. 9).</summary>
/// <param name="Countries">The part of the countries present that is in favour.</param>
/// <param name="Population">The part of their population that is. None if a population is not on record.</param>
public sealed record Decision(
    string Id,
    LocalDate Date,
    string? Region,
    int Members,
    int Present,
    Fraction Countries,
    Fraction? Population,
    string Rule,
    string Result
)
{
    private const int SmallRegion = 5;

    /// <summary>Those who voted, and are not members.</summary>
    public IReadOnlyList<Party> Strangers { get; init; } = [];

    public static IEnumerable<Decision> All(FactBook reference) =>
        reference
            .Ever(FactTables.Votes)
            .GroupBy(row => (Id: row["decision"], Date: MarketTime.ParseDate(row["date"]), Region: row.Find("region")))
            .OrderBy(votes => votes.Key.Date)
            .ThenBy(votes => votes.Key.Id, StringComparer.Ordinal)
            .Select(votes =>
                Of(
                    votes.Key.Id,
                    votes.Key.Date,
                    votes.Key.Region,
                    Member.On(votes.Key.Date, reference, votes.Key.Region),
                    votes.ToDictionary(row => new Party(row["tso"]), row => row["vote"])
                )
            );

    /// <summary>Choice: an abstention is present and not in favour, but breaks no consensus. A country's vote is split among its TSOs present by consumption.</summary>
    private static Decision Of(
        string id,
        LocalDate date,
        string? region,
        List<Member> members,
        Dictionary<Party, string> votes
    )
    {
        var present = members.FindAll(member => votes.ContainsKey(member.Tso));
        var countries = present
            .GroupBy(member => member.Country)
            .Select(country =>
                (
                    InFavour: country.Where(member => votes[member.Tso] == "yes").Sum(member => member.ConsumptionGwh)
                        / country.Sum(member => member.ConsumptionGwh),
                    People: members.Where(member => member.Country == country.Key).Max(member => member.Population)
                )
            )
            .ToList();
        var byCountry = countries.Sum(country => country.InFavour) / Math.Max(countries.Count, 1);
        Fraction? byPeople =
            countries.Count > 0 && countries.TrueForAll(country => country.People is not null)
                ? countries.Sum(country => country.InFavour * country.People!.Value)
                    / countries.Sum(country => country.People!.Value)
                : (Fraction?)null;

        // Art. 9(6)-(8).
        var needsConsensus = region is not null && members.DistinctBy(member => member.Country).Count() <= SmallRegion;
        var percent = region is null ? 55 : 72;
        var result =
            2 * present.Count <= members.Count ? "no quorum" // Art. 9(4)
            : byCountry.Sign > 0
            && present.TrueForAll(member => votes[member.Tso] == "yes" || (needsConsensus && votes[member.Tso] != "no"))
                ? "carried"
            : needsConsensus || byCountry < new Fraction(percent, 100) ? "rejected"
            : byPeople is not { } people ? "no population on record"
            : people < new Fraction(65, 100) ? "rejected"
            : "carried";
        return new(
            id,
            date,
            region,
            members.Count,
            present.Count,
            byCountry,
            byPeople,
            needsConsensus ? "consensus" : $"{percent}% of countries, 65% of population",
            result
        )
        {
            Strangers = [.. votes.Keys.Except(members.Select(member => member.Tso))],
        };
    }
}
