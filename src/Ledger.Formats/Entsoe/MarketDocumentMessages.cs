using Ledger.Formats.Faults;

namespace Ledger.Formats.Entsoe;

/// <summary>A file is XML, but not a market document.</summary>
public sealed record UnknownXmlRoot(string Root) : Message;

/// <summary>A market document has a type that no rule uses.</summary>
public sealed record UnusedDocumentType(string Root, string? Type) : Message;

/// <summary>A document's status says that it is cancelled or withdrawn.</summary>
public sealed record DocumentCancelled(string? Mrid) : Message;

/// <summary>A financial settlement report has results, and no inputs.</summary>
public sealed record SettlementReportAsInput : Message;

/// <summary>An acknowledgement has no values.</summary>
/// <param name="Text">An excerpt of the reason that it gives.</param>
public sealed record AcknowledgementAsInput(string Text) : Message;

/// <summary>An element that says how to read a series comes after its Periods.</summary>
public sealed record ElementAfterPeriods : Message;

/// <summary>A series has a curve type whose Points are not steps.</summary>
public sealed record UnsupportedCurveType(string Text) : Message;

/// <summary>A Point's position is not a whole number within the limit.</summary>
public sealed record UnreadablePointPosition(string Text, int Most) : Message;

/// <summary>A Point lies beyond the end of its Period.</summary>
public sealed record PointBeyondPeriod(int Position) : Message;

/// <summary>A series has a code of direction that the standard does not have.</summary>
public sealed record UnknownDirectionCode(string Text) : Message;

/// <summary>A price is for another unit than the MWh.</summary>
public sealed record PriceNotPerMwh(string Unit) : Message;

/// <summary>A netted volume is negative.</summary>
public sealed record NegativeNettedVolume : Message;

/// <summary>A bid is neither upward nor downward.</summary>
public sealed record BidWithoutDirection : Message;

/// <summary>A bid has another currency than the euro.</summary>
public sealed record BidNotInEuros : Message;

/// <summary>A document's aFRR volumes are spread evenly over steps that are longer than a cycle.</summary>
public sealed record AfrrVolumesSpread : Message;

/// <summary>The schedules of market participants are added up, and taken for those of their borders.</summary>
public sealed record ParticipantSchedulesSummed : Message;

/// <summary>Allocated capacity names no direction, and is recorded as upward.</summary>
public sealed record UpwardReserveAssumed : Message;

/// <summary>A merit order list marks some bids as unavailable, so they are recorded without a volume.</summary>
public sealed record UnavailableBidsRecorded(long Count) : Message;

/// <summary>An activation document is no order to activate balancing energy.</summary>
public sealed record NotAnActivationOrder(string? Type) : Message;

/// <summary>The time of a direct activation is taken from the creation of its order.</summary>
/// <param name="IsRevised">A revised order may have been created later than the activation.</param>
public sealed record ActivationTimeAssumed(Instant Time, bool IsRevised) : Message;

/// <summary>A direct order was created too long before its delivery, or after it, to give the time of activation.</summary>
public sealed record OrderFarFromDelivery(Instant Time) : Message;

/// <summary>The flows of the island of Burshtyn are recorded as those of Ukraine.</summary>
public sealed record BurshtynTakenForUkraine : Message;

/// <summary>A SOAP envelope holds no market document.</summary>
/// <param name="Parts">The first names of elements in its body.</param>
public sealed record EnvelopeWithoutDocument(TextList Parts) : Message;

/// <summary>A SOAP envelope holds more than one market document.</summary>
public sealed record EnvelopeWithSeveralDocuments : Message;

/// <summary>A SOAP envelope reports that a request failed.</summary>
public sealed record EnvelopeWithFault(string Text) : Message;

/// <summary>A party has no EIC, and its code is too long to stand in for one.</summary>
public sealed record PartyNeedsEic(Party Party, int LongestCode) : Message;
