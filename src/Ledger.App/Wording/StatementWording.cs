using Ledger.UseCases.Disputing;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Stating;

namespace Ledger.App.Wording;

/// <summary>Words the messages about statements and disputes.</summary>
internal static class StatementWording
{
    public static void AddTo(Wordings words)
    {
        words.Add<NoSuchStatement>(it =>
            $"There is no statement {it.Number}{(it.Period is null ? "" : $" for {it.Period}")}."
        );
        words.Add<NotEveryDayIsSettled>(
            (it, reader) =>
                $"{Lists.Nothing(it.Act)}, because not every day is settled. Run {reader.Command($"settle {it.Period}")} first."
        );
        words.Add<AmountsNotStated>(it => $"Settled amounts that no statement has yet: {string.Join(", ", it.Days)}");
        words.Add<StatementIsDraft>(_ => "This is a draft, and not final.");
        words.Add<StatementWasRejected>(it => $"This draft was rejected{(it.Reason is null ? "." : $": {it.Reason}")}");
        words.Add<DaysNotCovered>(it =>
            $"This statement does not cover these days of its period: {string.Join(", ", it.Days)}"
        );
        words.Add<OutdatedDraftsShown>(it =>
            $"Outdated, and not valid: {Name(it.Numbers)}. The inputs have changed since the drafting. An outdated draft cannot be approved, and the next issue replaces it."
        );
        words.Add<NoStatementsToPrint>(it =>
            $"There is no statement{(it.Party is null ? "" : $" of {it.Party}")} for {it.Period}."
        );
        words.Add<IssuerIsUnknown>(_ =>
            "The PDF names no issuer, because the parameter 'operator' is not on record for its days. That parameter gives the issuer's EIC, and the table of parties its name."
        );
        words.Add<FontLacksLetters>(it =>
            $"The PDF's font lacks {Phrases.Count(it.Letters.Count, "character")}: {Lists.FirstFew(it.Letters, 8)}. The PDF shows such a code in square brackets."
        );
        words.Add<NoSuchScheduledRun>(it =>
            it.Known.Count == 0
                ? $"There is no run '{it.Name}', because no settlement calendar is on record for {it.Period}. Import one first."
                : $"The settlement calendar has no run '{it.Name}' for {it.Period}. It has {Phrases.List(it.Known.Select(name => $"'{name}'"))}."
        );
        words.Add<DraftedInRun>(it =>
            $"New drafts belong to the run '{it.Run}', which is due on {it.Due.Iso()}{(it.HasFinalStatements ? " and has final statements already" : "")}."
        );
        words.Add<DraftsKeepTheirRun>(it =>
            $"Earlier drafts are not moved to the run '{it.AskedRun}'. To move {Name(it.Numbers)}, reject and issue again."
        );
        words.Add<DisputeIsOpen>(it => $"Dispute {it.Dispute} is open: {it.Reason}");
        words.Add<OutdatedDraftsRejected>(it =>
            $"Rejected {Phrases.Count(it.Count, "draft")} that a rerun had outdated, for {string.Join(", ", it.Days)}."
        );
        words.Add<NothingToIssue>(_ => "Nothing to issue: the statements have every amount.");
        words.Add<StatementsIssued>(
            (it, reader) =>
                $"Drafted {Phrases.Count(it.Count, "statement")}. Another user makes them final with {reader.Command($"approve {it.Period}")}."
        );
        words.Add<NoDraftToDecide>(it =>
            $"Nothing to {(it.Act == Act.Approve ? "approve" : "reject")}: there is no draft for {it.Period}."
        );
        words.Add<DraftsDecided>(it => $"{(it.Act == Act.Approve ? "Approved" : "Rejected")} {Name(it.Numbers)}.");
        words.Add<StatementIsDecided>(it =>
            $"Statement {it.Number} is {it.Status.ToString().ToLowerInvariant()}, and that never changes."
        );
        words.Add<PeriodIsOnlyAPart>(it =>
            $"{it.Period} is only a part of {Name(it.Numbers)}. Name the whole period, {it.Whole}."
        );
        words.Add<DraftsAreOutdated>(
            (it, reader) =>
                $"Nothing was approved: a rerun has outdated {Name(it.Numbers)}. {reader.Command($"issue {it.Period}")} drafts anew."
        );
        words.Add<ApproverIsDrafter>(it =>
            $"Nothing was approved: {it.User} drafted {Name(it.Numbers)}, so another user must approve."
        );
        words.Add<NoSuchDispute>(it => $"There is no dispute {it.Dispute}.");
        words.Add<DisputeIsResolved>(it => $"Dispute {it.Dispute} is resolved. Raise a new one.");
        words.Add<NothingToDispute>(it => $"Statement {it.Statement} was rejected, so there is nothing to dispute.");
    }

    private static string Name(IReadOnlyList<long> numbers) =>
        numbers is [var only] ? $"statement {only}" : $"the statements {Lists.FirstFew(numbers, 8)}";
}
