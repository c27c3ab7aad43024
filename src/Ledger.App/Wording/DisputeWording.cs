using Ledger.UseCases.Disputing;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Reconciling;

namespace Ledger.App.Wording;

/// <summary>Words the messages about the details of disputes, and about kept reconciliations.</summary>
internal static class DisputeWording
{
    public static void AddTo(Wordings words)
    {
        AddRaising(words);
        AddHandling(words);
        AddResolving(words);
        AddReconciling(words);
    }

    private static void AddRaising(Wordings words)
    {
        words.Add<NotAStatementLine>(it =>
            $"'{it.Given}' is not a line of a statement. Write its day, product and component, as in 2025-06-02/afrr/energy."
        );
        words.Add<NotADisputedAmount>(it =>
            $"'{it.Given}' is not an amount to dispute. Write euros other than zero, with a decimal point and at most two decimals, as in -1250.50."
        );
        words.Add<LineNotOnStatement>(it =>
            $"Statement {it.Statement} has no line {it.Line}. "
            + (
                it.OfThatDay.Count == 0
                    ? "It has no line on that day."
                    : $"On that day it has {Phrases.List(it.OfThatDay)}."
            )
        );
        words.Add<TooLateToDispute>(it =>
            $"The last day to dispute statement {it.Statement} was {it.LastDay.Iso()}. Only a settlement officer can still record a dispute."
        );
        words.Add<DisputeRaisedLate>(it =>
            $"The last day to dispute statement {it.Statement} was {it.LastDay.Iso()}. The dispute is recorded as late."
        );
    }

    private static void AddHandling(Wordings words)
    {
        words.Add<DeadlineIsNoDay>(it => $"A deadline is a day such as 2025-07-31, and not '{it.Given}'.");
        words.Add<NothingToAssign>(
            (_, reader) => $"This needs {reader.Option("owner")}, {reader.Option("deadline")}, or both."
        );
        words.Add<AlreadyAssigned>(it =>
            $"Dispute {it.Dispute} is assigned in this way already. Nothing was recorded."
        );
        words.Add<OwnerCannotResolve>(it =>
            $"{it.Name} has the role {it.Role}, which cannot resolve a dispute. Choose an officer."
        );
        words.Add<OwnerHasNoAccount>(it =>
            $"The owner is recorded, but no account has the name {it.Name}. Check the spelling."
        );
        words.Add<DisputeIsOverdue>(it =>
            $"Dispute {it.Dispute} is overdue: {(it.Owner is null ? "its answer was due" : $"{it.Owner} was to answer it")} by {it.Deadline.Iso()}."
        );
        words.Add<AttachmentTooLarge>(it =>
            $"{it.File} is larger than {it.MostBytes >> 20} MiB, so it cannot be kept. Split it, or pack it as a zip."
        );
        words.Add<AttachmentIsEmpty>(it => $"{it.File} is empty.");
        words.Add<AlreadyAttached>(it =>
            $"{it.File} is attached already, as attachment {it.Attachment}. Nothing was recorded."
        );
        words.Add<TooManyAttachments>(it => $"Dispute {it.Dispute} has {it.Most} attachments, and can have no more.");
        words.Add<NoSuchAttachment>(it =>
            $"Dispute {it.Dispute} has no attachment {it.Attachment}.{(it.Known.Count == 0 ? "" : $" It has {Phrases.List(it.Known)}.")}"
        );
    }

    private static void AddResolving(Wordings words)
    {
        words.Add<NoSuchCorrection>(
            (it, reader) =>
                $"There is no import or withdrawal with the event number {it.Event}. {reader.Command("log")} lists them."
        );
        words.Add<CorrectionWasWithdrawn>(it =>
            $"Import {it.Import} has been withdrawn, so it resolves nothing. Name the correction that is in force."
        );
        words.Add<CorrectionWithdrawnSince>(it =>
            $"Import {it.Import} has been withdrawn since it resolved this dispute."
        );
        words.Add<CorrectionMissesStatement>(it =>
            $"Correction {it.Correction} changes no input of the days of statement {it.Statement}, which are {it.Days}."
        );
        words.Add<CorrectionPrecedesStatement>(it =>
            $"Statement {it.Statement} has correction {it.Correction} in its amounts already, so no adjustment follows from it."
        );
        words.Add<CorrectionAwaitsRun>(
            (it, reader) =>
                $"No run has correction {it.Correction} yet. Run {reader.Command($"settle {it.Days}")}, and then issue the adjustments."
        );
        words.Add<UpheldWithoutCorrection>(_ =>
            "The dispute is resolved without a correction. That changes no amount."
        );
        words.Add<EffectOnParty>(it =>
            (
                it.Amount is { } amount
                    ? $"Correction {it.Correction} changed the amount of {it.Party} on the statement's days by {amount} EUR."
                    : $"Correction {it.Correction} changed no amount of {it.Party} on the statement's days."
            )
            + (it.Disputed is { } disputed ? $" The amount disputed was {disputed} EUR." : "")
            + (it.HasGaps ? " Some entries had gaps before or after the correction, and are left out there." : "")
        );
    }

    private static void AddReconciling(Wordings words)
    {
        words.Add<DifferenceIsKnownCorrection>(it =>
        {
            var correction = $"{(it.IsWithdrawal ? "withdrawal" : "import")} {it.Correction}";
            var relation = it.Kind switch
            {
                MatchKind.Before => $"theirs is ours as it stood before {correction}",
                MatchKind.Without => $"theirs lacks {correction}",
                MatchKind.Ahead => $"theirs has {correction}, which no run of ours has yet",
                _ => $"theirs has the effect of {correction} twice",
            };
            return $"In {Phrases.Count(it.Figures, "figure")}, {relation}: {it.Reason}";
        });
        words.Add<OlderCorrectionsNotTried>(it =>
            $"Only the latest {it.MostForEachDay} corrections of each day were held against the differences."
        );
        words.Add<TooManyDifferencesToKeep>(it =>
            $"{it.Count:N0} figures differ, and at most {it.Most:N0} can be kept. Choose one party, a shorter period, or a tolerance."
        );
        words.Add<ReconciliationWasKept>(it =>
            $"Kept as reconciliation {it.Reconciliation}, with our figures as of event {it.AsOf}."
        );
        words.Add<NoSuchReconciliation>(it => $"There is no reconciliation {it.Reconciliation}.");
        words.Add<RunsSinceReconciliation>(it =>
            $"Reconciliation {it.Reconciliation} has our figures as of event {it.AsOf}. Some of its days have been settled again since."
        );
        words.Add<NoDifferenceToDispute>(it =>
            $"No figure{(it.Party is { } party ? $" of {party}" : "")} differs in reconciliation {it.Reconciliation}, so there is nothing to dispute."
        );
        words.Add<SeveralPartiesDiffer>(
            (it, reader) =>
                $"The figures of several parties differ: {Lists.FirstFew(it.Parties, 10)}. Choose one with {reader.Option("party")}."
        );
        words.Add<NoStatementForDifferences>(it =>
            it.Statement is { } number
                ? $"Statement {number} covers none of the days on which the figures of {it.Party} differ."
                : $"{it.Party} has no statement of the figures that were compared, so there is nothing to dispute. If a statement has been issued since, reconcile again."
        );
        words.Add<AlreadyDisputed>(it =>
            $"Reconciliation {it.Reconciliation} has given dispute {it.Dispute} on statement {it.Statement} already."
        );
        words.Add<DifferencesWithoutStatement>(it =>
            $"Left out: {Phrases.Count(it.Count, "difference")} on days that no disputed statement covers."
        );
        words.Add<DifferencesWithoutLine>(it =>
            $"The amount disputed includes {Phrases.Count(it.Count, "difference")} for which the statement has no line."
        );
        words.Add<ComparedFiguresNotStated>(it =>
            $"The differences are from our latest runs, whose amounts no statement has yet for {Lists.FirstFew(it.Days, 5)}."
        );
        words.Add<ExtractAttached>(it =>
            $"{it.File} has figures of other parties, so only a table of the differences of {it.Party} is attached."
        );
    }
}
