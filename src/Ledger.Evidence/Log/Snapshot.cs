using Ledger.Domain.Inputs;
using Ledger.Domain.Rules;
using Ledger.Evidence.EventFormats;

namespace Ledger.Evidence.Log;

/// <summary>The log up to one position. Whatever is asked of it has the same answer forever. Safe for several threads.</summary>
public sealed class Snapshot
{
    private readonly List<Recorded<FactsRecorded>> _reference;

    private Snapshot(
        IEventLog log,
        RuleBook ruleBook,
        LogPoint at,
        List<Recorded<ImportWithdrawn>> withdrawals,
        List<Recorded<FactsRecorded>> reference,
        CancellationToken cancellation
    )
    {
        (Log, RuleBook, At, Withdrawals, _reference, Cancellation) = (
            log,
            ruleBook,
            at,
            withdrawals,
            reference,
            cancellation
        );
        InForce = new(at.Position) { Without = withdrawals.ConvertAll(withdrawal => withdrawal.Event) };
        ReferenceEvents = reference.FindAll(facts => !IsWithdrawn(facts.Position));
        Reference = ruleBook.ByVersion(new(ReferenceEvents.SelectMany(facts => facts.Event.Facts)));
    }

    public IEventLog Log { get; }

    public RuleBook RuleBook { get; }

    public LogPoint At { get; }

    public long Position => At.Position;

    public CancellationToken Cancellation { get; }

    public IReadOnlyList<Recorded<ImportWithdrawn>> Withdrawals { get; }

    /// <summary>All events up to the position.</summary>
    public EventFilter Everything => new(Position);

    /// <summary>Those that have not been withdrawn.</summary>
    public EventFilter InForce { get; }

    /// <summary>The blocks and timed facts, withdrawn or not.</summary>
    public EventFilter DayInputs =>
        Everything with
        {
            Types = [EventFormat.Of<SeriesRecorded>().Type, EventFormat.Of<FactsRecorded>().Type],
            EveryDay = false,
        };

    public IReadOnlyList<Recorded<FactsRecorded>> ReferenceEvents { get; }

    public FactBook Reference { get; }

    public static async Task<Snapshot> OfAsync(
        IEventLog log,
        RuleBook ruleBook,
        LogPoint at,
        CancellationToken cancellation
    )
    {
        var all = new EventFilter(at.Position);
        var withdrawals = await log.ReadAsync<ImportWithdrawn>(all, cancellation).ToListAsync(cancellation);
        var reference = await log.ReadAsync<FactsRecorded>(all with { EveryDay = true }, cancellation)
            .ToListAsync(cancellation);
        return new(log, ruleBook, at, withdrawals, reference, cancellation);
    }

    /// <summary>The same log at the end of an earlier commit.</summary>
    public Snapshot Earlier(long position) => position == Position ? this : Earlier(new(position, null), Cancellation);

    public Snapshot Earlier(LogPoint at, CancellationToken cancellation) =>
        new(
            Log,
            RuleBook,
            at,
            [.. Withdrawals.Where(withdrawal => withdrawal.Position <= at.Position)],
            _reference.FindAll(facts => facts.Position <= at.Position),
            cancellation
        );

    /// <summary>Gives the version of the rules that is in force for a day.</summary>
    public RulesVersion RulesOn(LocalDate day) => RuleBook.InForceOn(day, Reference);

    public DayRegister RegisterOn(LocalDate day) => RulesOn(day).RegisterOn(day, Reference);

    /// <summary>Tells whether a run's version of the rules and its reference data are in force. Its own inputs may differ.</summary>
    public bool HasTermsOf(RunBasis basis, LocalDate day) =>
        RuleBook.StillHolds(basis.RulesVersion, basis.Reference, day, Reference);

    public bool IsWithdrawn(long position) => Withdrawals.Any(withdrawal => withdrawal.Event.Covers(position));

    public async Task<List<Recorded<T>>> ReadAsync<T>(EventFilter filter)
        where T : LedgerEvent => await Log.ReadAsync<T>(filter, Cancellation).ToListAsync(Cancellation);

    /// <summary>The event at a position that the log is known to have.</summary>
    public async Task<Recorded<T>> ReadAsync<T>(long position)
        where T : LedgerEvent =>
        await ReadAsync<T>(Everything with { Positions = [position] }) is [var found]
            ? found
            : throw new DamageException($"Event {position} is missing, or is not of the type that another event says.");

    public async Task<List<Header>> HeadersAsync(EventFilter filter) =>
        await Log.HeadersAsync(filter, Cancellation).ToListAsync(Cancellation);

    public async Task<List<(DayRange Days, long Position)>> LatestAsync(EventFilter filter) =>
        await Log.LatestAsync(filter, Cancellation).ToListAsync(Cancellation);

    /// <summary>The events that give a day its own inputs.</summary>
    public async Task<DayEvents> EventsAsync(LocalDate day) =>
        new(
            new(day),
            await ReadAsync<LedgerEvent>(DayInputs with { Days = DayRange.Of(day), Without = InForce.Without })
        );

    public async Task<DayInputs> InputsAsync(LocalDate day) => (await EventsAsync(day)).InForce(Reference);

    /// <summary>Calculates a day from its inputs, and records nothing.</summary>
    /// <param name="version">It takes the place of the version of the rules that is in force.</param>
    /// <param name="ruleSet">It takes the place of the rule set that is in force.</param>
    public async Task<DaySettlement> SettleAsync(
        LocalDate day,
        RulesVersion? version = null,
        RuleSet? ruleSet = null
    ) => (version ?? RulesOn(day)).Settle(await InputsAsync(day), ruleSet);

    /// <summary>The days on which reference data alone gives amounts.</summary>
    public IEnumerable<LocalDate> CostDays(DayRange period) => CostBook.Days(Reference).Where(period.Contains);

    /// <summary>The days that have, or once had, something to settle.</summary>
    public async Task<List<LocalDate>> DaysWithInputsAsync(DayRange period) =>
        [
            .. (await LatestAsync(DayInputs with { Days = period }))
                .SelectMany(change => change.Days.Within(period)!.Value.Days)
                .Concat(CostDays(period))
                .Concat((await RunsAsync(period)).Keys)
                .Distinct()
                .Order(),
        ];

    /// <summary>The position of each day's latest run.</summary>
    public async Task<SortedDictionary<LocalDate, long>> RunsAsync(DayRange period) =>
        new(
            (await LatestAsync(Everything.Of<DaySettled>() with { Days = period })).ToDictionary(
                run => run.Days.First,
                run => run.Position
            )
        );
}

/// <summary>The blocks and timed facts of one day, oldest first.</summary>
public sealed record DayEvents(MarketDay Day, IReadOnlyList<Recorded<LedgerEvent>> Events)
{
    public IEnumerable<SeriesRecorded> Blocks => Events.Select(recorded => recorded.Event).OfType<SeriesRecorded>();

    public IEnumerable<Fact> Facts =>
        Events.Select(recorded => recorded.Event).OfType<FactsRecorded>().SelectMany(recorded => recorded.Facts);

    public DayInputs InForce(FactBook reference) => new(Day, Blocks, new(Facts), reference);
}
