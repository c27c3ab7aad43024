namespace Ledger.UseCases.Auditing;

/// <summary>Says in a few words what a step adds to a dispute. The dispute's own party may read all of it.</summary>
public static class DisputeSummary
{
    /// <returns>There is nothing for a step that has only a text.</returns>
    public static string? Of(IDisputeStep step) =>
        step switch
        {
            DisputeDetailed details => Join(
                details.Lines.Count == 0 ? null : Phrases.Count(details.Lines.Count, "line"),
                details.Amount is { } amount ? $"{amount} EUR" : null,
                details.Reconciliation is { } kept ? $"from reconciliation {kept}" : null,
                details.LateAfter is { } lastDay ? $"raised after the last day, {lastDay.Iso()}" : null
            ),
            DisputeAssigned assigned => Join(
                assigned.Owner is { } owner ? $"owner {owner}" : null,
                assigned.Deadline is { } deadline ? $"deadline {deadline.Iso()}" : null
            ),
            DisputeAttached { File: var file } => $"{file.Name}, {Phrases.Count(file.Bytes, "byte")}",
            DisputeConcluded conclusion => Join(
                conclusion.Outcome,
                conclusion.Correction is { } correction ? $"correction {correction}: {conclusion.NetEffect} EUR" : null
            ),
            _ => null,
        };

    private static string Join(params IEnumerable<string?> parts) => string.Join(", ", parts.OfType<string>());
}
