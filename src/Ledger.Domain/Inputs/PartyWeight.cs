namespace Ledger.Domain.Inputs;

/// <summary>The fraction of some amount that a party gets or bears.</summary>
public sealed record PartyWeight(Party Party, Fraction Weight);
