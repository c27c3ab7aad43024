using Ledger.Domain.Inputs;

namespace Ledger.Domain.Billing;

/// <summary>Reads who bills, on which terms, and the details of each party, as they hold on one day.</summary>
public sealed class BillingTerms(FactBook reference, LocalDate day)
{
    public const string AgentParameter = "billing-agent";
    public const string PaymentDaysParameter = "payment-days";
    public const int UsualPaymentDays = 30;

    public LocalDate Day => day;

    public Party? Agent => Parameter(AgentParameter) is { } code ? new(code) : null;

    public LocalDate Due =>
        day.PlusDays(Parameter(PaymentDaysParameter) is { } days ? int.Parse(days) : UsualPaymentDays);

    /// <summary>Gives the agent and these parties, by their codes.</summary>
    /// <exception cref="RefusedException">There is no agent, or one of them has no details.</exception>
    public (Trader Agent, Dictionary<Party, Trader> Parties) TradersOf(
        IEnumerable<Party> parties,
        Party? earlierAgent = null
    )
    {
        var agent = earlierAgent ?? Agent ?? throw new RefusedException(new NoBillingAgent(day));
        var all = parties.Append(agent).Distinct().Order().ToList();
        if (all.FindAll(party => Find(party) is null) is [_, ..] unknown)
            throw new RefusedException(new BillingDetailsMissing(unknown, day));

        return (Find(agent)!, all.ToDictionary(party => party, party => Find(party)!));
    }

    private Trader? Find(Party party) =>
        reference.On(day, FactTables.BillingDetails, party.Code) is [var row] ? new(row) : null;

    private string? Parameter(string name) =>
        reference.On(day, FactTables.Parameters, name) is [var row] ? row["value"] : null;
}

public sealed record NoBillingAgent(LocalDate Day) : Message;

public sealed record BillingDetailsMissing(IReadOnlyList<Party> Parties, LocalDate Day) : Message;
