namespace Ledger.Formats.Tables;

/// <summary>What a flow delivers has the opposite sign of what was sent.</summary>
public sealed record ReceivedAgainstSent : Message;

/// <summary>A flow delivers more than was sent.</summary>
public sealed record ReceivedExceedsSent : Message;

/// <summary>A flow gives a power and an energy that do not agree.</summary>
public sealed record PowerAndEnergyDisagree : Message;

/// <summary>A bid's minimum is more than it offers.</summary>
public sealed record MinimumExceedsOffer : Message;

/// <summary>A direct selection was activated too long before its delivery, or after it.</summary>
public sealed record ActivationFarFromDelivery : Message;

/// <summary>A curtailment's firm capacity is zero, or less than what is curtailed.</summary>
public sealed record FirmCapacityTooSmall : Message;

/// <summary>A list of shares is not written as pairs of a party and its share.</summary>
public sealed record UnreadableShares : Message;

/// <summary>A list of shares does not sum to 1.</summary>
public sealed record SharesNotWhole : Message;

/// <summary>The weights of a sharing key do not sum to 1.</summary>
public sealed record WeightsNotWhole(decimal Sum) : Message;

/// <summary>A bill gives only one end of its period.</summary>
public sealed record BillPeriodIncomplete : Message;

/// <summary>A bill's period ends before it starts.</summary>
public sealed record BillPeriodRunsBackwards : Message;

/// <summary>A rate for the euro itself is not 1.</summary>
public sealed record EuroRateNotOne : Message;

/// <summary>A version of the rules has decimals.</summary>
public sealed record NotTimeOfDay : Message;

public sealed record RulesVersionNotWhole : Message;

/// <summary>A number of days has decimals.</summary>
public sealed record DaysNotWhole : Message;

/// <summary>An application's reference day is not a number of days back.</summary>
public sealed record NotDaysBack(string Text, int Most) : Message;
