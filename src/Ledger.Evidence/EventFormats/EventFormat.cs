using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Ledger.Evidence.EventFormats;

/// <summary>
/// How one type of event is stored: a line of JSON, followed in some types by packed bytes. The hash is of the stored
/// bytes, so it never depends on how a later version would spell the same event.
/// </summary>
public abstract class EventFormat(string type)
{
    public static IReadOnlyList<EventFormat> All { get; } =
    [
        new ImportFormat(),
        new SeriesFormat(),
        new FactsFormat(),
        new WarningsFormat(),
        new WithdrawalFormat(),
        new DaySettledFormat(),
        new StatementFormat(),
        new StatementDescribedFormat(),
        new RemarkFormat<StatementApproved>(
            "statement-approved",
            "number",
            "reason",
            approved => (approved.Number, null),
            (number, _) => new(number)
        ),
        new RemarkFormat<StatementRejected>(
            "statement-rejected",
            "number",
            "reason",
            rejected => (rejected.Number, rejected.Reason),
            (number, reason) => new(number, reason)
        ),
        new RemarkFormat<DisputeRaised>(
            "dispute-raised",
            "statement",
            "reason",
            raised => (raised.Statement, raised.Reason),
            (statement, reason) => new(statement, reason)
        ),
        new RemarkFormat<DisputeCommented>(
            "dispute-commented",
            "dispute",
            "text",
            commented => (commented.Dispute, commented.Text),
            (dispute, text) => new(dispute, text)
        ),
        new RemarkFormat<DisputeResolved>(
            "dispute-resolved",
            "dispute",
            "reason",
            resolved => (resolved.Dispute, resolved.Reason),
            (dispute, reason) => new(dispute, reason)
        ),
        new DisputeDetailsFormat(),
        new DisputeAssignmentFormat(),
        new DisputeAttachmentFormat(),
        new DisputeConclusionFormat(),
        new ReconciliationFormat(),
        new ClosingFormat(),
        new RequestFormat(),
        new RequestApprovalFormat(),
        new RemarkFormat<RequestRejected>(
            "request-rejected",
            "request",
            "reason",
            rejected => (rejected.Request, rejected.Reason),
            (request, reason) => new(request, reason)
        ),
        new InvoiceFormat(),
        new PaymentOrderFormat(),
        new RemarkFormat<OrderCancelled>(
            "order-cancelled",
            "order",
            "reason",
            cancelled => (cancelled.Order, cancelled.Reason),
            (order, reason) => new(order, reason)
        ),
        new BankEntriesFormat(),
        new PaymentMatchFormat(),
        new KeyFormat(),
        new GrantFormat(),
        new FeederLimitsFormat(),
        new RevocationFormat(),
        new RemarkFormat<FileDownloaded>(
            "file-downloaded",
            "as_of",
            "what",
            file => (file.AsOf, file.What),
            (asOf, what) => new(what, asOf)
        ),
    ];

    /// <summary>The name in the header.</summary>
    public string Type => type;

    public static EventFormat<T> Of<T>()
        where T : LedgerEvent => All.OfType<EventFormat<T>>().Single();

    public static EventFormat Named(string type) =>
        All.FirstOrDefault(format => format.Type == type)
        ?? throw new EnvironmentException($"Events of type '{type}' need a newer tso-ledger.");

    /// <summary>The event behind a header, once its payload has matched the header's hash.</summary>
    /// <exception cref="DamageException">It does not match, or cannot be read.</exception>
    public static Recorded<T> Open<T>(Header header, byte[] payload)
        where T : LedgerEvent
    {
        if (Digest.Of(payload) != header.Payload)
            throw new DamageException($"The payload of event {header.Position} does not match its hash.");
        var format = Named(header.Type);
        try
        {
            return new(header, (T)format.Decode(payload));
        }
        catch (Exception fault) when (fault is not LedgerException)
        {
            throw new DamageException(
                $"Event {header.Position} is not a readable {header.Type}: {fault.Message}",
                fault
            );
        }
    }

    public abstract byte[] Encode(LedgerEvent recorded);

    public abstract LedgerEvent Decode(byte[] payload);
}

public abstract class EventFormat<T>(string type) : EventFormat(type)
    where T : LedgerEvent
{
    public override byte[] Encode(LedgerEvent recorded)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteStartObject();
            Write(json, (T)recorded);
            json.WriteEndObject();
        }
        return [.. bytes.WrittenSpan, (byte)'\n', .. Pack((T)recorded)];
    }

    public override T Decode(byte[] payload)
    {
        var lineEnd = Array.IndexOf(payload, (byte)'\n');
        using var json = JsonDocument.Parse(payload.AsMemory(0, lineEnd));
        return Read(json.RootElement, payload.AsMemory(lineEnd + 1));
    }

    protected abstract void Write(Utf8JsonWriter json, T recorded);

    protected virtual byte[] Pack(T recorded) => [];

    protected abstract T Read(JsonElement json, ReadOnlyMemory<byte> packed);
}
