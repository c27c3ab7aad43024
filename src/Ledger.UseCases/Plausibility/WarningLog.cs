using Ledger.Domain.Inputs;
using Ledger.Evidence.Log;

namespace Ledger.UseCases.Plausibility;

public enum WarningState
{
    /// <summary>No later import is known to have dealt with it.</summary>
    Open,

    /// <summary>A later import has replaced the value that the warning names.</summary>
    Replaced,

    /// <summary>The party that was unknown has been registered.</summary>
    Registered,
}

/// <param name="Import">It is the header of the event that opens the import.</param>
public sealed record StandingWarning(Header Import, RecordedWarning Warning, WarningState State);

/// <summary>Reads the warnings of the imports in force.</summary>
public static class WarningLog
{
    private const int MostNotices = 12;

    /// <summary>Gives the warnings that concern one of these days, oldest first.</summary>
    public static async Task<List<StandingWarning>> ReadAsync(Snapshot snapshot, IReadOnlyList<DayRange> days)
    {
        if (DayRange.Around(days) is not { } period)
            return [];
        var events = await snapshot.ReadAsync<WarningsRecorded>(snapshot.InForce with { Days = period });
        if (events.Count == 0)
            return [];
        var imports = await snapshot.HeadersAsync(
            snapshot.InForce.Of<ImportRecorded>() with
            {
                Commits = events.ConvertAll(recorded => recorded.Header.CommitEnd),
            }
        );
        var parties = new KnownParties(snapshot.Reference);
        List<StandingWarning> warnings = [];
        foreach (var (import, recorded) in imports.Zip(events))
        {
            foreach (var warning in recorded.Event.Warnings.Where(warning => days.Any(warning.Scope.Days.Overlaps)))
                warnings.Add(new(import, warning, await StateAsync(snapshot, import, warning.Scope, parties)));
        }
        return warnings;
    }

    /// <summary>Gives the warnings as notices for whoever issues or approves statements. The open ones come first.</summary>
    internal static async Task<List<Message>> NoticesAsync(Snapshot snapshot, IReadOnlyList<DayRange> days)
    {
        var warnings = (await ReadAsync(snapshot, days)).FindAll(warning => warning.State != WarningState.Registered);
        List<Message> notices =
        [
            .. warnings
                .OrderBy(warning => warning.State)
                .Take(MostNotices)
                .Select(standing => new ImportHadWarning(
                    standing.Import.Position,
                    standing.Warning.Text,
                    standing.State
                )),
        ];
        if (warnings.Count > MostNotices)
            notices.Add(new MoreWarningsOnRecord(warnings.Count - MostNotices, DayRange.Around(days)!.Value));
        return notices;
    }

    private static async Task<WarningState> StateAsync(
        Snapshot snapshot,
        Header import,
        WarningScope scope,
        KnownParties parties
    )
    {
        if (scope is { Table: FactTables.Parties, Key: { } party })
            return parties.Contains(new(party)) ? WarningState.Registered : WarningState.Open;
        var isReplaced = scope switch
        {
            { Series: { } series, At: { } at } => await IsReplacedAsync(snapshot, import, series, at),
            { Table: { } table, Key: { } key } => await IsReplacedAsync(snapshot, import, table, key),
            _ => false,
        };
        return isReplaced ? WarningState.Replaced : WarningState.Open;
    }

    private static async Task<bool> IsReplacedAsync(Snapshot snapshot, Header import, string series, Instant at)
    {
        var day = MarketDay.Containing(at);
        var blocks = snapshot.InForce with { Days = DayRange.Of(day.Date) };
        return await LastAsync(blocks with { After = import.CommitEnd }) is { } later
            && later != await LastAsync(blocks with { Commits = [import.CommitEnd] });

        async Task<Reading?> LastAsync(EventFilter filter) =>
            (await snapshot.ReadAsync<SeriesRecorded>(filter))
                .Where(block => block.Event.Key.Canonical == series)
                .Select(block => block.Event.Values.At(day.SecondOf(at))?.Canonical())
                .LastOrDefault(value => value is not null);
    }

    private static async Task<bool> IsReplacedAsync(Snapshot snapshot, Header import, string table, string key)
    {
        var events = FactTables.Timed.Contains(table)
            ? await snapshot.ReadAsync<FactsRecorded>(snapshot.InForce with { Subjects = [Subjects.Thing(table, key)] })
            : snapshot.ReferenceEvents;
        var versions = (
            from recorded in events
            where recorded.Event.Table == table && recorded.Position > import.Position
            from fact in recorded.Event.Facts
            where fact.Key == key
            select (fact.Valid, Rows: Cells.Canonical(fact.Over([])))
        ).ToList();
        var hasLater = events.Any(recorded =>
            recorded.Position > import.CommitEnd
            && recorded.Event.Facts.Any(fact => fact.Table == table && fact.Key == key)
        );
        return hasLater && versions[^1] != versions[0] && versions[^1].Valid.Overlaps(versions[0].Valid);
    }
}

/// <summary>Repeats a recorded warning in the words that its import had.</summary>
public sealed record ImportHadWarning(long Import, string Text, WarningState State) : Message;

public sealed record MoreWarningsOnRecord(int Count, DayRange Period) : Message;
