using Ledger.Formats.Faults;

namespace Ledger.Formats.Published;

/// <summary>A file comes from a known publisher, but has nothing that the ledger reads.</summary>
/// <param name="Headings">The first of its headings.</param>
/// <param name="MoreHeadings">How many more it has.</param>
public sealed record UnusedPublication(PublicationKind Kind, TextList Headings, int MoreHeadings) : Message;

public enum PublicationKind
{
    BulkFile,
    PageExport,
    EnerginetDataset,
    NordPoolExport,
    NordPoolWithoutArea,
    Netztransparenz,
}

/// <summary>A bulk file has national prices, which are not cross-border marginal prices.</summary>
public sealed record NationalPricesOnly : Message;

/// <summary>A file of the ECB's rates has none that the ledger needs.</summary>
public sealed record NoRateForLedger(string Format) : Message;

/// <summary>A column of PICASSO's prices names no known TSO or area, and is passed over.</summary>
public sealed record UnknownTsoColumn(string Heading) : Message;

/// <summary>Energinet lists the Great Belt from both ends, and the exchanges of DK1's end were taken.</summary>
public sealed record GreatBeltListedTwice : Message;

/// <summary>
/// A border has only one of its day-ahead and intraday schedules at times, and none was recorded then.
/// </summary>
public sealed record PartialSchedule(Border Border) : Message;

/// <summary>The name of a Nord Pool export says that its prices are not those of the day-ahead market.</summary>
public sealed record OtherAuctionOfNordPool : Message;

/// <summary>A row of eSett's zeros is passed over as not yet published, although rows on both sides of it have prices.</summary>
public sealed record ZerosBetweenPrices : Message;
