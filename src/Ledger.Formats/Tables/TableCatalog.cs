namespace Ledger.Formats.Tables;

/// <summary>Lists our own input tables, in the order in which they are shown.</summary>
public static class TableCatalog
{
    public static IReadOnlyList<OwnTable> All { get; } =
    [
        new AreasTable(),
        new PartiesTable(),
        new BordersTable(),
        new LinksTable(),
        new SharingKeysTable(),
        new ParametersTable(),
        new RatesTable(),
        new RegionsTable(),
        new FlowsTable(),
        new PricesTable(),
        new NettedVolumesTable(),
        new FrequencyResponseTable(),
        new DemandsTable(),
        new UncongestedAreasTable(),
        new SystemConstraintsTable(),
        new ConstraintRequestsTable(),
        new CapacityAdjustmentsTable(),
        new DirectActivationsTable(),
        new ConstraintBidsTable(),
        new EnergyBidsTable(),
        new ReserveBidsTable(),
        new SelectionsTable(),
        new AcceptedVolumesTable(),
        new NettingPublicationsTable(),
        new CapacitiesTable(),
        new SuspensionsTable(),
        new BorderSetsTable(),
        new ReserveDemandsTable(),
        new AllocationLimitsTable(),
        new ShadowPricesTable(),
        new AllocationsTable(),
        new ReservePricesTable(),
        new AcceptedBidsTable(),
        new CurtailmentsTable(),
        new PublicationsTable(),
        new ApplicationsTable(),
        new HolidaysTable(),
        new MembersTable(),
        new PlatformCostsTable(),
        new VotesTable(),
        new ExpectedDeliveriesTable(),
        new SettlementCalendarTable(),
        new BillingDetailsTable(),
        new LayoutsTable(() => All!),
    ];

    /// <summary>Lists the tables that the register shows.</summary>
    public static IReadOnlyList<OwnTable> ReferenceData { get; } = [.. All.Where(table => table.IsReferenceData)];

    /// <summary>Finds a table, for a published file that gives the same rows.</summary>
    internal static OwnTable Named(string name) => All.Single(table => table.Name == name);

    /// <summary>Finds a table of facts, for a published file that gives the same rows.</summary>
    internal static FactTable FactsNamed(string name) => (FactTable)Named(name);
}
