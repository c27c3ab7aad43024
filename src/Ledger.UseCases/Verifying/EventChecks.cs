using Ledger.Evidence.EventFormats;
using Ledger.Evidence.Log;
using Ledger.Evidence.Signing;
using Ledger.UseCases.Importing;

namespace Ledger.UseCases.Verifying;

/// <summary>Checks of single events, which a ledger and a pack share.</summary>
internal static class EventChecks
{
    /// <summary>Each payload has its header's hash, can be read, and affects no day that its header leaves out.</summary>
    /// <returns>The source files that the events name, each with the first event to do so.</returns>
    public static async Task<Dictionary<Digest, long>> PayloadsAsync(
        Audit audit,
        IEventLog log,
        long through,
        long count,
        OperationContext context,
        Action<Recorded<LedgerEvent>>? seen = null
    )
    {
        audit.Start("payloads", $"{Phrases.Count(count, "event")} with the hash and days of their headers");
        var advance = context.Stage("Checking payloads", count);
        Dictionary<Digest, long> sources = [];
        Recorded<LedgerEvent>? previous = null;
        await foreach (var (header, payload) in log.PayloadsAsync(new(through), context.Cancellation))
        {
            try
            {
                var recorded = EventFormat.Open<LedgerEvent>(header, payload);
                if (recorded.Event is SeriesRecorded block && !Unpacks(() => block.Steps.Rows))
                    audit.Fault(header.Position, $"The values of event {header.Position} cannot be read.");
                if (DaysOf(recorded.Event) is { } days && header.Days?.Within(days) != days)
                    audit.Fault(
                        header.Position,
                        $"Event {header.Position} affects {days}, which its header does not say."
                    );
                if (recorded.Event is FeederLimited limited && !GrantsFeeder(previous, limited.Name, header.CommitEnd))
                    audit.Fault(
                        header.Position,
                        $"Event {header.Position} limits a feeder that its commit does not grant."
                    );
                previous = recorded;
                foreach (var sha256 in EventSources.Of(recorded.Event))
                    sources.TryAdd(sha256, header.Position);
                seen?.Invoke(recorded);
            }
            catch (DamageException damage)
            {
                audit.Fault(
                    header.Position,
                    payload.Length == 0 ? $"The payload of event {header.Position} is missing." : damage.Message
                );
            }
            advance(1);
        }
        return sources;
    }

    /// <summary>Packed bytes are read only at their first use, and a matching hash does not make them well formed.</summary>
    public static bool Unpacks(Func<object> unpack)
    {
        try
        {
            _ = unpack();
            return true;
        }
        catch (Exception fault)
            when (fault is ArgumentException or FormatException or IndexOutOfRangeException or OverflowException)
        {
            return false;
        }
    }

    /// <summary>Each key is vouched for by the one before it, from the one that the reader trusts.</summary>
    public static void Keys(Audit audit, string origin, IReadOnlyList<KeyRegistered> registered, PublicKey? trusted)
    {
        List<PublicKey> keys = [.. registered.Select(key => new PublicKey(key.PublicKey))];
        audit.Start(
            "keys",
            keys.Count == 0
                ? "none has signed yet"
                : $"signed by {keys[^1].Fingerprint}{(trusted is null ? "" : trusted == keys[^1] ? ", which is your key" : ", which your key vouches for")}"
        );
        var anchor = trusted is null ? keys.Count : keys.LastIndexOf(trusted);
        if (anchor < 0 && keys.Count > 0)
            audit.Fault(null, $"The key {trusted!.Fingerprint} is not this ledger's, which is {keys[^1].Fingerprint}.");
        for (var index = 1; index < keys.Count; index++)
        {
            if (keys[index - 1].Endorsed(origin, registered[index]))
                continue;
            if (registered[index].Endorsement is not null || index > anchor)
                audit.Fault(null, $"The key {keys[index].Fingerprint} is not vouched for by the one before it.");
            else
                audit.Notices.Add(new KeyFollowsLostKey(keys[index].Fingerprint));
        }
    }

    private static bool GrantsFeeder(Recorded<LedgerEvent>? recorded, string name, long commitEnd) =>
        recorded is { Event: UserGranted { User: var user }, Header: var header }
        && (user.Name, user.Role, header.CommitEnd) == (name, Role.Feeder, commitEnd);

    private static DayRange? DaysOf(LedgerEvent recorded) =>
        recorded switch
        {
            SeriesRecorded block => DayRange.Of(block.Day.Date),
            FactsRecorded facts => DayRange.Around(
                facts.Facts.Select(fact => ImportPlan.DaysOf(fact, new([]))).OfType<DayRange>()
            ),
            WarningsRecorded warnings => warnings.Days,
            DaySettled run => DayRange.Of(run.Day.Date),
            StatementDrafted statement => statement.Span,
            ReconciliationKept kept => kept.Period,
            PeriodClosed closed => closed.Period,
            ChangeRequested request => DayRange.Around(request.Effect.Days),
            InvoiceIssued invoice => invoice.Period,
            BankEntriesRecorded bank => bank.Days,
            KeyRegistered => DayRange.All,
            _ => null,
        };
}

public sealed record KeyFollowsLostKey(string Fingerprint) : Message;
