using Ledger.Domain.Inputs;
using Ledger.Domain.PlatformChecks.Allocations;
using Ledger.Domain.Rules;
using Ledger.Domain.Rules.Common;
using Ledger.Domain.Rules.Reserves;
using Ledger.Evidence.Log;
using Ledger.Solvers;
using Ledger.UseCases.Checking;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Allocating;

public enum AllocationState
{
    /// <summary>It follows from the inputs in force.</summary>
    Current,

    /// <summary>The inputs in force give another allocation.</summary>
    Outdated,

    /// <summary>Its inputs have changed, and they have gaps or take too long to solve.</summary>
    Unchecked,
}

/// <summary>
/// Tells for each day that <c>allocate</c> has recorded whether that result still follows from its inputs. A day is
/// solved again only if one of those inputs has another value than it had then.
/// </summary>
internal sealed record AllocationStates(IReadOnlyDictionary<LocalDate, AllocationState> ByDay)
{
    private static readonly Duration TimeLimit = Duration.FromSeconds(10);
    private static readonly SettledInputs OwnDay = new(AllocationInputs.OfOwnDay, AllocationInputs.TimedTables, []);
    private static readonly SettledInputs ReferenceDay = new(AllocationInputs.OfReferenceDay, [], []);

    public static async Task<AllocationStates> FindAsync(Snapshot snapshot, DayRange period, LedgerSession session)
    {
        var recordings = await RecordingsAsync(snapshot, period);
        if (recordings.Count == 0)
            return new(new Dictionary<LocalDate, AllocationState>());

        var touched = await TouchedSinceAsync(snapshot, recordings);
        Dictionary<LocalDate, AllocationState> states = [];
        foreach (var (day, position) in recordings)
        {
            states[day] = touched.Contains(day)
                ? await StateAsync(snapshot, snapshot.Earlier(position), day, session)
                : AllocationState.Current;
        }
        return new(states);
    }

    public string? NameOn(LocalDate day) =>
        ByDay.TryGetValue(day, out var state) ? $"{state}".ToLowerInvariant() : null;

    public IEnumerable<Message> Notices() =>
        ByDay
            .Where(day => day.Value != AllocationState.Current)
            .GroupBy(day => day.Value, day => day.Key)
            .Select(same => new AllocationsNotCurrent(same.Key, DayRange.Covering(same)));

    /// <summary>Gives the end of the commit in which each day was last allocated.</summary>
    private static async Task<Dictionary<LocalDate, long>> RecordingsAsync(Snapshot snapshot, DayRange period)
    {
        var imports = await snapshot.ReadAsync<ImportRecorded>(
            snapshot.InForce with
            {
                Days = period,
                EveryDay = false,
            }
        );
        List<long> commits =
        [
            .. imports
                .Where(import => import.Event.Files.Any(file => Check.IsComputed(file.Name)))
                .Select(import => import.Header.CommitEnd),
        ];
        if (commits.Count == 0)
            return [];
        var results = await snapshot.HeadersAsync(
            snapshot.DayInputs.Only(AllocationInputs.Results, [FactTables.AcceptedBids]) with
            {
                Commits = commits,
            }
        );
        return results
            .GroupBy(header => header.Days!.Value.First)
            .Where(day =>
                period.Contains(day.Key) && snapshot.RegisterOn(day.Key).Applies(RuleChange.AllocationRechecked)
            )
            .ToDictionary(day => day.Key, day => day.Max(header => header.CommitEnd));
    }

    /// <summary>Gives the days for which some later event may have changed an input.</summary>
    private static async Task<HashSet<LocalDate>> TouchedSinceAsync(
        Snapshot snapshot,
        Dictionary<LocalDate, long> recordings
    )
    {
        var (first, last, since) = (recordings.Keys.Min(), recordings.Keys.Max(), recordings.Values.Min());
        var ownDays = await snapshot.LatestAsync(
            AllocationEvents.OfOwnDays(snapshot, new(first, last)) with
            {
                After = since,
            }
        );
        var earlierDays = await snapshot.LatestAsync(
            AllocationEvents.OfReferenceDays(snapshot, new(first.PlusDays(-Application.MostDaysBack), last)) with
            {
                After = since,
            }
        );
        var everyDay = snapshot
            .ReferenceEvents.Where(facts => AllocationInputs.ReferenceTables.Contains(facts.Event.Table))
            .Select(facts => facts.Position)
            .Concat(snapshot.Withdrawals.Select(withdrawal => withdrawal.Position))
            .DefaultIfEmpty()
            .Max();
        return
        [
            .. recordings
                .Where(recording => IsTouched(recording.Key, recording.Value))
                .Select(recording => recording.Key),
        ];

        bool IsTouched(LocalDate day, long position) =>
            everyDay > position
            || ownDays.Exists(change => change.Position > position && change.Days.Contains(day))
            || earlierDays.Exists(change => change.Position > position && change.Days.First < day);
    }

    private static async Task<AllocationState> StateAsync(
        Snapshot now,
        Snapshot then,
        LocalDate day,
        LedgerSession session
    )
    {
        var current = await DayToSolve.ReadAsync(now, day);
        if (current.Fingerprint == (await DayToSolve.ReadAsync(then, day)).Fingerprint)
            return AllocationState.Current;
        return await session.Ledger.RememberAsync((day, current.Fingerprint), () =>
            Task.FromResult(Solve(current, session.Cancellation))
        );
    }

    private static AllocationState Solve(DayToSolve given, CancellationToken cancellation)
    {
        try
        {
            var day = given.Record.Day(given.ReferenceDays);
            var rounds = day.Run(problem => AllocationProgram.Solve(problem, TimeLimit, cancellation));
            if (given.Context.Gaps.Count > 0 || rounds.Exists(round => round.Result.RanOutOfTime))
                return AllocationState.Unchecked;
            return AllocationDifference.All(given.Context, rounds, day.Standing).Count > 0
                ? AllocationState.Outdated
                : AllocationState.Current;
        }
        catch (RefusedException)
        {
            // The time ran out before any allocation was found.
            return AllocationState.Unchecked;
        }
    }

    /// <param name="Fingerprint">It changes with any value that the day's allocation reads.</param>
    private sealed record DayToSolve(
        SettlementDayContext Context,
        AllocationRecord Record,
        Func<LocalDate, DayInputs> ReferenceDays,
        string Fingerprint
    )
    {
        public static async Task<DayToSolve> ReadAsync(Snapshot snapshot, LocalDate day)
        {
            var events = await AllocationEvents.OwnDayAsync(snapshot, day);
            var inputs = events.InForce(snapshot.Reference);
            var context = snapshot.RulesOn(day).ContextFor(inputs);
            var record = new AllocationRecord(context, events);
            var referenceDays = await DayAllocation.ReferenceDaysAsync(snapshot, context);
            var forecasts =
                from application in inputs.Reference.ApplicationsOn(day)
                from route in AllocationLimit.Routes(inputs)
                from date in Forecast.ReferenceDays(day, route.Border, application, inputs.Reference)
                select $"{application.Name} {route} {date.Iso()}";
            string[] parts =
            [
                $"{snapshot.RulesOn(day).Number} {OwnDay.DigestOf(inputs)} {string.Join(' ', record.Products)}",
                inputs.Reference.DescribeApplicationsOn(day),
                .. inputs
                    .Reference.AreasOn(day)
                    .Where(area => area.Zone is not null)
                    .Select(area => $"{area.Area} {area.Zone}"),
                .. forecasts,
                .. AllocationEvents
                    .ReferenceDates(inputs)
                    .Select(date => $"{ReferenceDay.DigestOf(referenceDays(date))}"),
            ];
            return new(context, record, referenceDays, string.Join('\n', parts));
        }
    }
}

public sealed record AllocationsNotCurrent(AllocationState State, IReadOnlyList<DayRange> Days) : Message;
