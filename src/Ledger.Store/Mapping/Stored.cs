using JasperFx.Events;
using Ledger.Evidence.EventFormats;
using Marten;

namespace Ledger.Store.Mapping;

/// <summary>An event as Marten holds it: the very bytes that its header hashes.</summary>
public abstract class Stored(byte[] payload)
{
    public byte[] Payload => payload;
}

public sealed class Stored<T>(byte[] payload) : Stored(payload)
    where T : LedgerEvent
{
    public T Event => field ??= EventFormat.Of<T>().Decode(Payload);
}

/// <summary>Tells Marten of one type of event.</summary>
internal abstract class StoredType : IEventBinarySerializer
{
    public static IReadOnlyList<StoredType> All { get; } =
    [
        new Of<ImportRecorded>(),
        new Of<SeriesRecorded>(),
        new Of<FactsRecorded>(),
        new Of<WarningsRecorded>(),
        new Of<ImportWithdrawn>(),
        new Of<DaySettled>(),
        new Of<StatementDrafted>(),
        new Of<StatementDescribed>(),
        new Of<StatementApproved>(),
        new Of<StatementRejected>(),
        new Of<DisputeRaised>(),
        new Of<DisputeCommented>(),
        new Of<DisputeResolved>(),
        new Of<DisputeDetailed>(),
        new Of<DisputeAssigned>(),
        new Of<DisputeAttached>(),
        new Of<DisputeConcluded>(),
        new Of<ReconciliationKept>(),
        new Of<PeriodClosed>(),
        new Of<ChangeRequested>(),
        new Of<RequestApproved>(),
        new Of<RequestRejected>(),
        new Of<InvoiceIssued>(),
        new Of<PaymentOrdered>(),
        new Of<OrderCancelled>(),
        new Of<BankEntriesRecorded>(),
        new Of<PaymentMatched>(),
        new Of<KeyRegistered>(),
        new Of<UserGranted>(),
        new Of<FeederLimited>(),
        new Of<UserRevoked>(),
        new Of<FileDownloaded>(),
    ];

    protected abstract string Name { get; }

    public static Stored Wrap(string type, byte[] payload) => All.First(stored => stored.Name == type).Wrap(payload);

    public abstract void Register(StoreOptions options);

    public byte[] Serialize(Type type, object data) => ((Stored)data).Payload;

    public object Deserialize(Type type, byte[] data) => Wrap(data);

    protected abstract Stored Wrap(byte[] payload);

    private sealed class Of<T> : StoredType
        where T : LedgerEvent
    {
        protected override string Name { get; } = EventFormat.Of<T>().Type;

        public override void Register(StoreOptions options)
        {
            options.Events.UseBinarySerializer<Stored<T>>(this);
            options.Events.MapEventType<Stored<T>>(Name);
        }

        protected override Stored Wrap(byte[] payload) => new Stored<T>(payload);
    }
}
