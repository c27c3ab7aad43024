namespace Ledger.Domain.Core.Statements;

public enum StatementStatus
{
    Draft,
    Approved,
    Rejected,
}

/// <param name="Decision">This event approved or rejected the statement.</param>
public sealed record Statement(Recorded<StatementDrafted> Drafted, Recorded<LedgerEvent>? Decision = null)
{
    public StatementDrafted Content => Drafted.Event;

    public long Number => Content.Number;

    /// <summary>A statement of the first release has none, and neither has an initial one that names no run.</summary>
    public StatementDescribed? Description { get; init; }

    /// <summary>Gets the name of its run in the settlement calendar, if it was issued under one.</summary>
    public string? RunName => Description?.RunName;

    /// <summary>Gets the last market day on which it may be disputed, once it is final and if its run sets a limit.</summary>
    public LocalDate? DisputesUntil =>
        Status == StatementStatus.Approved && Description?.DisputeDays is { } days
            ? MarketTime.DayOf(Decision!.Header.Time).PlusDays(days)
            : null;

    public List<DayRange> Covered => DayRange.Covering(Content.Days.Select(day => day.Day));

    /// <summary>Gets the days of the period that was asked for, about which it says nothing.</summary>
    public List<DayRange> NotCovered =>
        DayRange.Covering(Content.Period.Days.Except(Content.Days.Select(day => day.Day)));

    public StatementStatus Status =>
        Decision?.Event switch
        {
            null => StatementStatus.Draft,
            StatementApproved => StatementStatus.Approved,
            _ => StatementStatus.Rejected,
        };

    public string StatusName => Status.ToString().ToLowerInvariant();

    public bool Counts => Status != StatementStatus.Rejected;

    public bool Touches(DayRange period) => Content.Days.Any(day => period.Contains(day.Day));

    /// <summary>Four eyes: whoever drafted a statement cannot approve it.</summary>
    public bool WasDraftedBy(Actor actor) =>
        Drafted.Header.Actor.User.Equals(actor.User, StringComparison.OrdinalIgnoreCase);
}

/// <summary>Statements and their disputes, as some events leave them.</summary>
public sealed class StatementBook
{
    private readonly SortedDictionary<long, Statement> _statements = [];
    private readonly SortedDictionary<
        long,
        (Recorded<DisputeRaised> Raised, List<Recorded<LedgerEvent>> Replies)
    > _disputes = [];

    /// <param name="events">
    /// They are in order. With any event about a statement, all earlier ones about it must be there.
    /// </param>
    public StatementBook(IEnumerable<Recorded<LedgerEvent>> events)
    {
        foreach (var recorded in events)
            Apply(recorded);
    }

    public IEnumerable<Statement> Statements => _statements.Values;

    public IEnumerable<Dispute> Disputes =>
        _disputes.Values.Select(dispute => new Dispute(
            dispute.Raised,
            _statements[dispute.Raised.Event.Statement],
            dispute.Replies
        ));

    public Statement? Find(long number) => _statements.GetValueOrDefault(number);

    /// <exception cref="DamageException">The event cannot follow the ones before it.</exception>
    public void Apply(Recorded<LedgerEvent> recorded)
    {
        var fits = recorded.Event switch
        {
            StatementDrafted drafted => _statements.TryAdd(drafted.Number, new(new(recorded.Header, drafted))),
            StatementDescribed described => Describe(described),
            StatementApproved approved => Find(approved.Number)?.WasDraftedBy(recorded.Header.Actor) == false
                && Decide(approved.Number),
            StatementRejected rejected => Decide(rejected.Number),
            DisputeRaised raised => _statements.ContainsKey(raised.Statement)
                && _disputes.TryAdd(recorded.Position, (new(recorded.Header, raised), [])),
            IDisputeStep step => Reply(step.Dispute),
            _ => true,
        };
        if (!fits)
            throw new DamageException(
                $"Event {recorded.Position}, a {recorded.Header.Type}, cannot follow the events before it."
            );

        bool Describe(StatementDescribed described)
        {
            if (
                Find(described.Number) is not { Description: null } draft
                || (draft.Drafted.Header.CommitEnd, draft.Drafted.Header.Days)
                    != (recorded.Header.CommitEnd, recorded.Header.Days)
            )
                return false;
            _statements[described.Number] = draft with { Description = described };
            return true;
        }

        bool Decide(long number)
        {
            if (Find(number) is not { Status: StatementStatus.Draft } draft)
                return false;
            _statements[number] = draft with { Decision = recorded };
            return true;
        }

        bool Reply(long id)
        {
            _disputes.GetValueOrDefault(id).Replies?.Add(recorded);
            return _disputes.ContainsKey(id);
        }
    }
}
