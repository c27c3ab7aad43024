using Ledger.Domain.Inputs;

namespace Ledger.Domain.PlatformChecks.Governance;

public enum DecisionResult
{
    Carried,
    Rejected,
    NoQuorum,

    /// <summary>Enough countries are in favour, but the population of some country is not on record.</summary>
    NoPopulation,
}

/// <summary>
/// The tally of a decision of the steering committee (Netting, Art. 9). Choice: a TSO that abstains is present and not
/// in favour, but it breaks no consensus.
/// </summary>
public sealed class Decision
{
    /// <summary>A majority needs this percentage of the population of the countries present.</summary>
    public const int PopulationPercent = 65;

    /// <summary>A region with no more countries than this decides by consensus.</summary>
    private const int SmallRegionCountries = 5;

    private readonly List<Member> _members;
    private readonly List<Member> _present;
    private readonly Dictionary<Party, Ballot> _ballots;

    private Decision(List<Vote> votes, ReferenceData reference, bool zonesHoldForAreas)
    {
        (Id, Date, Region) = (votes[0].Decision, votes[0].Date, votes[0].Region);
        _members = reference.MembersOn(Date, Region);
        if (zonesHoldForAreas && Region is not null)
            _members = [.. _members.UnionBy(MembersInZones(reference), member => member.Tso)];
        _ballots = votes.ToDictionary(vote => vote.Tso, vote => vote.Ballot);
        _present = _members.FindAll(member => _ballots.ContainsKey(member.Tso));

        var countries = _present.GroupBy(member => member.Country).Select(VoteOf).ToList();
        CountriesInFavour = countries.Sum(country => country.InFavour) / Math.Max(countries.Count, 1);
        if (countries.Count > 0 && countries.TrueForAll(country => country.Population is not null))
            PopulationInFavour =
                countries.Sum(country => country.InFavour * country.Population!.Value)
                / countries.Sum(country => country.Population!.Value);
    }

    public string Id { get; }

    public LocalDate Date { get; }

    public string? Region { get; }

    public int Members => _members.Count;

    public int Present => _present.Count;

    /// <summary>Gets the fraction of the countries present that is in favour.</summary>
    public Fraction CountriesInFavour { get; }

    /// <summary>
    /// Gets the fraction of their population that is in favour. It is null if a population is not on record.
    /// </summary>
    public Fraction? PopulationInFavour { get; }

    /// <summary>Gets those who voted although they are not members. Their votes do not count.</summary>
    public IEnumerable<Party> Strangers => _ballots.Keys.Except(_members.Select(member => member.Tso));

    /// <summary>Gets the members whose votes count.</summary>
    public IEnumerable<Party> Voters => _present.Select(member => member.Tso);

    /// <summary>Gets all who may vote. Those who are absent count for the quorum.</summary>
    public IEnumerable<Party> Entitled => _members.Select(member => member.Tso);

    public bool NeedsConsensus =>
        Region is not null && _members.DistinctBy(member => member.Country).Count() <= SmallRegionCountries;

    /// <summary>A majority needs this percentage of the countries present.</summary>
    public int CountryPercent => Region is null ? 55 : 72;

    public DecisionResult Result
    {
        get
        {
            // Art. 9(4): more than half of the members must be present.
            if (2 * Present <= Members)
                return DecisionResult.NoQuorum;
            if (CountriesInFavour.Sign > 0 && _present.TrueForAll(Consents))
                return DecisionResult.Carried;

            // Art. 9(6)-(8): all but a small region may decide by a majority of both countries and population.
            if (NeedsConsensus || CountriesInFavour < new Fraction(CountryPercent, 100))
                return DecisionResult.Rejected;
            if (PopulationInFavour is not { } population)
                return DecisionResult.NoPopulation;
            return population < new Fraction(PopulationPercent, 100) ? DecisionResult.Rejected : DecisionResult.Carried;
        }
    }

    /// <summary>Tallies every decision on record, in order of date and id.</summary>
    /// <param name="registerOn">It tells which version of the rules a decision's day has.</param>
    public static IEnumerable<Decision> All(ReferenceData reference, Func<LocalDate, DayRegister> registerOn) =>
        reference
            .Votes()
            .GroupBy(vote => (vote.Decision, vote.Date, vote.Region))
            .Select(votes => new Decision(
                [.. votes],
                reference,
                registerOn(votes.Key.Date).Applies(RuleChange.ZonesHoldForAreas)
            ))
            .OrderBy(decision => decision.Date)
            .ThenBy(decision => decision.Id, StringComparer.Ordinal);

    /// <summary>Gives the members with an area in a bidding zone that the region names.</summary>
    private IEnumerable<Member> MembersInZones(ReferenceData reference)
    {
        var named = reference
            .RegionMembersOn(Date)
            .Where(member => member.Region == Region)
            .Select(member => member.Area)
            .ToList();
        var tsos = reference
            .AreasOn(Date)
            .Where(area => area.Zone is { } zone && named.Contains(zone))
            .Select(area => area.Tso)
            .ToList();
        return reference.MembersOn(Date).Where(member => tsos.Contains(member.Tso));
    }

    private bool Consents(Member member) =>
        _ballots[member.Tso] == Ballot.Yes || (NeedsConsensus && _ballots[member.Tso] == Ballot.Abstain);

    /// <summary>Choice: a country's vote is split among its TSOs present, by consumption.</summary>
    private CountryVote VoteOf(IGrouping<string, Member> country)
    {
        var inFavourGwh = country
            .Where(member => _ballots[member.Tso] == Ballot.Yes)
            .Sum(member => member.ConsumptionGwh);
        var population = _members.Where(member => member.Country == country.Key).Max(member => member.Population);
        return new(inFavourGwh / country.Sum(member => member.ConsumptionGwh), population);
    }

    private sealed record CountryVote(Fraction InFavour, Fraction? Population);
}
