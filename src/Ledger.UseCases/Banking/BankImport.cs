using Ledger.Domain.Billing;
using Ledger.Evidence.Log;
using Ledger.Formats.Faults;

namespace Ledger.UseCases.Banking;

/// <summary>What the bank statements of an import add to the ledger: their entries, and the matches that are certain.</summary>
internal sealed record BankImport(
    IReadOnlyList<PendingEvent> Events,
    long Added,
    long Repeated,
    IReadOnlyList<Message> Notices
)
{
    public static async Task<BankImport> PlanAsync(IReadOnlyList<BankEntriesRecorded> files, Snapshot snapshot)
    {
        if (files.Count == 0)
            return new([], 0, 0, []);

        var book = await BillingLog.BookAsync(snapshot);
        var matching = new Matching(book, snapshot.Reference);
        List<PendingEvent> events = [];
        List<Message> notices = [];
        HashSet<BookedEntry> reported = [],
            added = [];
        foreach (var file in files)
        {
            var numbered = file with { Entries = [.. file.Entries.Select(entry => Add(entry, file.Source))] };
            events.Add(PendingEvent.Of(numbered, numbered.Days));
            notices.AddRange(
                from entry in file.Entries.DistinctBy(entry => entry.Account)
                where !matching.IsAgents(entry.Account)
                select new Warning(new InFile($"{file.Source}", new AccountIsNotTheAgents(entry.Account), entry.Row))
            );
        }

        // A payment comes before its reversal. A known entry is tried again only where it now has details that it lacked.
        foreach (
            var entry in reported
                .Where(entry => entry.Matches.Count == 0)
                .OrderBy(entry => (entry.Entry.Booked, entry.Entry.IsReversal, entry.Entry.Number))
        )
        {
            if (
                book.Entries.FirstOrDefault(other =>
                    other.Entry.Number < entry.Entry.Number
                    && other.Source != entry.Source
                    && RepeatedEntries.MayBeSame(entry.Entry, other.Entry)
                ) is
                { } earlier
            )
            {
                notices.Add(At(entry, new EntryMayBeRepeat(entry.Entry.Number, earlier.Entry.Number)));
                continue;
            }

            events.AddRange(matching.Match(entry).Select(book.Pending));
            if (entry.Matches.Exists(match => match.Rule == MatchRules.CancelledOrder))
                notices.Add(At(entry, new CancelledOrderWasPaid()));
        }

        notices.Add(
            new EntriesMatched(
                added.Count,
                reported.Count(entry => entry.Matches.Count > 0),
                reported.Count(entry => entry is { Rest.IsZero: false, IsUnrelated: false })
            )
        );
        return new(events, added.Count, files.Sum(file => file.Entries.Count) - added.Count, notices);

        BankEntry Add(BankEntry entry, Source source)
        {
            var known = book.EntryWith(entry.Key);
            while (known is not null && RepeatedEntries.Contradict(known.Entry, entry))
                known = book.EntryWith((entry = entry with { Key = $"{entry.Key}+" }).Key);

            var (isNew, numbered) = (
                known is null || !book.IsInForce(known),
                entry with
                {
                    Number = known?.Entry.Number ?? book.NextEntryNumber,
                }
            );
            var hasOtherDetails = known is { Matches: [] } && !known.Entry.Parts.SequenceEqual(entry.Parts);
            var booked = book.Add(numbered, source, snapshot.Position + 1);
            if (isNew)
                added.Add(booked);
            if (isNew || hasOtherDetails)
                reported.Add(booked);
            return numbered;
        }
    }

    /// <summary>Takes back the matches of the entries that only one import reports, as that import is withdrawn.</summary>
    public static async Task<List<PendingEvent>> UndoAsync(Header import, string reason, Snapshot snapshot)
    {
        if (
            await snapshot.HeadersAsync(
                snapshot.Everything.Of<BankEntriesRecorded>() with
                {
                    Commits = [import.CommitEnd],
                }
            )
            is []
        )
            return [];

        var book = await BillingLog.BookAsync(snapshot);
        return
        [
            .. from entry in book.Entries
            where
                entry.Matches.Count > 0
                && entry.Reports.TrueForAll(position =>
                    snapshot.IsWithdrawn(position) || (position > import.Position && position <= import.CommitEnd)
                )
            select book.Pending(entry.Undo(reason)),
        ];
    }

    private static Warning At(BookedEntry entry, Message cause) =>
        new(new InFile($"{entry.Source}", cause, entry.Entry.Row));
}

public sealed record AccountIsNotTheAgents(string Account) : Message;

public sealed record EntryMayBeRepeat(long Number, long Earlier) : Message;

public sealed record CancelledOrderWasPaid : Message;

public sealed record EntriesMatched(int Added, int Matched, int Waiting) : Message;
