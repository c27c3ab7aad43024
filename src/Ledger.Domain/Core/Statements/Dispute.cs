namespace Ledger.Domain.Core.Statements;

/// <summary>A dispute as a case. One that has only a reason, as in the first release, is a case without details.</summary>
/// <param name="Replies">These are all its events after the first, in order.</param>
public sealed record Dispute(
    Recorded<DisputeRaised> Raised,
    Statement Statement,
    IReadOnlyList<Recorded<LedgerEvent>> Replies
)
{
    public long Id => Raised.Position;

    public Party Party => Statement.Content.Party;

    public bool IsResolved => Replies.Any(reply => reply.Event is DisputeResolved);

    public DisputeDetailed? Details => Steps<DisputeDetailed>().FirstOrDefault();

    public DisputeConcluded? Conclusion => Steps<DisputeConcluded>().FirstOrDefault();

    public string? Owner => Steps<DisputeAssigned>().LastOrDefault(step => step.Owner is not null)?.Owner;

    /// <summary>Gets the last market day for the answer, if one has been set.</summary>
    public LocalDate? Deadline => Steps<DisputeAssigned>().LastOrDefault(step => step.Deadline is not null)?.Deadline;

    public IReadOnlyList<Recorded<DisputeAttached>> Attachments =>
        [
            .. from reply in Replies
            where reply.Event is DisputeAttached
            select new Recorded<DisputeAttached>(reply.Header, (DisputeAttached)reply.Event),
        ];

    /// <summary>Gets all its events, in order.</summary>
    public IEnumerable<Recorded<LedgerEvent>> History => Replies.Prepend(new(Raised.Header, Raised.Event));

    public bool IsOverdueOn(LocalDate today) => !IsResolved && Deadline < today;

    private IEnumerable<T> Steps<T>() => Replies.Select(reply => reply.Event).OfType<T>();
}

/// <summary>Finds the lines of a statement that a dispute can name.</summary>
public static class DisputableLines
{
    /// <summary>Gives each line of the statement with its amount, in the statement's order.</summary>
    public static Dictionary<DisputedLine, Money> Of(StatementDrafted statement) =>
        statement
            .Days.SelectMany(
                day => day.Lines,
                (day, total) =>
                    KeyValuePair.Create(new DisputedLine(day.Day, total.Product, total.Component), total.Amount)
            )
            .ToDictionary();
}
