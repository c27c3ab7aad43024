namespace Ledger.Domain.Inputs;

/// <summary>The tables whose rows are kept as facts, by the names that events give them.</summary>
public static class FactTables
{
    public const string Areas = "areas";
    public const string Parties = "parties";
    public const string Borders = "borders";
    public const string Links = "links";
    public const string SharingKeys = "sharing keys";
    public const string Parameters = "parameters";
    public const string Rates = "rates";
    public const string Regions = "regions";
    public const string CapacityAdjustments = "capacity adjustments";
    public const string DirectActivations = "direct activations";
    public const string ConstraintBids = "constraint bids";
    public const string EnergyBids = "energy bids";
    public const string ReserveBids = "reserve bids";
    public const string Selections = "selections";
    public const string AcceptedVolumes = "accepted volumes";
    public const string NettingPublications = "netting publications";
    public const string Suspensions = "suspensions";
    public const string BorderSets = "border sets";
    public const string AcceptedBids = "accepted bids";
    public const string Curtailments = "curtailments";
    public const string Publications = "publications";
    public const string Applications = "applications";
    public const string Holidays = "holidays";
    public const string Members = "members";
    public const string PlatformCosts = "platform costs";
    public const string Votes = "votes";
    public const string ExpectedDeliveries = "expected deliveries";
    public const string BillingDetails = "billing details";
    public const string Layouts = "layouts";
    public const string SettlementCalendar = "settlement calendar";

    /// <summary>
    /// These tables hold things that happen at some time, and have an id. The others are reference data, which may
    /// affect any day.
    /// </summary>
    public static IReadOnlyList<string> Timed { get; } =
    [
        CapacityAdjustments,
        ConstraintBids,
        DirectActivations,
        EnergyBids,
        ReserveBids,
        Selections,
        AcceptedVolumes,
        NettingPublications,
        Suspensions,
        BorderSets,
        AcceptedBids,
        Curtailments,
        Publications,
    ];

    /// <summary>Gives the time in which a row of a timed table has an effect.</summary>
    public static Interval IntervalOf(string table, Cells row)
    {
        if (table == DirectActivations)
            return DirectActivation.From(row).Span;
        var given = GivenInterval(row);
        // A direct selection prices the quarter-hour of its window and the next, whenever it delivers.
        if (row.FindInstantIn("activated_at") is not { } activation)
            return given;
        var window = DirectActivation.WindowOf(activation);
        var nextEnd = window + Duration.FromSeconds(2 * MarketTime.QuarterSeconds);
        return new(Instant.Min(given.Start, window), Instant.Max(given.End, nextEnd));
    }

    public static Interval GivenInterval(Cells row) => new(row.ReadInstant("start"), row.ReadInstant("end"));

    public static bool Overlap(Interval one, Interval other) => one.Start < other.End && other.Start < one.End;

    public static Route RouteOf(Cells row) => new(row.ReadArea("from"), row.ReadArea("to"));

    /// <summary>
    /// Bids come back under the same id, period after period, so a row replaces only that of its own start.
    /// </summary>
    public static string PeriodKey(string id, string start) => $"{id} {start}";

    public static string RateKey(string currency, LocalDate date) => $"{currency} {date.Iso()}";
}
