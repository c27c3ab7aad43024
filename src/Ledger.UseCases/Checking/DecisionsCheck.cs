using Ledger.Domain.PlatformChecks.Governance;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Checking;

/// <summary>Tallies the steering committee's votes (Netting, Art. 9).</summary>
public sealed class DecisionsCheck() : PlatformCheck("decisions")
{
    private static readonly Columns<Decision> Columns = new()
    {
        { "decision", decision => decision.Id },
        { "day", decision => decision.Date },
        { "region", decision => decision.Region },
        { "members", decision => (long)decision.Members },
        { "present", decision => (long)decision.Present },
        { "country_share", decision => decision.CountriesInFavour.ToDecimal() },
        { "population_share", decision => decision.PopulationInFavour?.ToDecimal() },
        { "needs", decision => NeedsOf(decision) },
        { "result", decision => NameOf(decision.Result) },
    };

    public override bool SuitsLongPeriods => true;

    protected override Declaration Declare() =>
        DeclareCheck("Decisions", "The tally of the steering committee's votes", Columns);

    public override async Task<Report> RunAsync(CheckRequest request, LedgerSession session)
    {
        var snapshot = await session.SnapshotAsync(request.Query.AsOf);
        var all = Decision.All(new(snapshot.Reference), snapshot.RegisterOn).ToList();
        var decisions = all.FindAll(decision => request.Query.Period.Contains(decision.Date));
        var split = decisions
            .Select(decision => decision.Id)
            .Distinct()
            .Where(id => all.Count(decision => decision.Id == id) > 1);
        return Report.Of(request.Query.Title("Decisions"), snapshot.At, decisions, Columns) with
        {
            Notices =
            [
                .. decisions.SelectMany(
                    decision => decision.Strangers,
                    (decision, tso) => new VoteDoesNotCount(tso, decision.Id)
                ),
                .. split.Select(id => new VotesAreSplit(id)),
            ],
        };
    }

    private static string NeedsOf(Decision decision) =>
        decision.NeedsConsensus
            ? "consensus"
            : $"{decision.CountryPercent}% of countries, {Decision.PopulationPercent}% of population";

    private static string NameOf(DecisionResult result) =>
        result switch
        {
            DecisionResult.Carried => "carried",
            DecisionResult.Rejected => "rejected",
            DecisionResult.NoQuorum => "no quorum",
            _ => "no population on record",
        };
}

public sealed record VoteDoesNotCount(Party Tso, string Decision) : Message;

public sealed record VotesAreSplit(string Decision) : Message;
