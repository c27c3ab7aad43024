using Ledger.UseCases.Closing;

namespace Ledger.App.Wording;

/// <summary>Words the details of a checklist. Each open step says who must do what.</summary>
internal static class ChecklistWording
{
    private const int MostListed = 6;

    public static void AddTo(Wordings words)
    {
        AddInputs(words);
        AddStatements(words);
    }

    private static void AddInputs(Wordings words)
    {
        words.Add<StepComesAfter>(it => $"This waits for the step '{it.Step}'.");
        words.Add<NoDeliveryExpected>(
            (it, reader) =>
                $"No delivery is expected, so a missing one cannot be noticed.{(it.EmptyDays.Count == 0 ? "" : $" Nothing is on record for {Lists.FirstFew(it.EmptyDays, MostListed)}.")} An officer can record what is expected: {reader.Command("expect")} proposes it."
        );
        words.Add<AllDelivered>(it => $"All that is expected of {Phrases.Count(it.Senders, "sender")} is complete.");
        words.Add<SendersOwe>(
            (it, reader) =>
                string.Concat(it.Senders.Select(Owed))
                + $"{reader.Command($"deliveries {it.Period}")} names the series."
        );
        words.Add<WarningsStand>(
            (it, reader) =>
                it switch
                {
                    { Count: 0 } => "No import has an open warning.",
                    { AreAccepted: true } =>
                        $"The statements were approved with {Phrases.Count(it.Count, "open warning")}.",
                    _ =>
                        $"An officer must review {Phrases.Count(it.Count, "open warning")} in {reader.Command($"warnings {it.Period}")}, and correct what is wrong. Approving the statements accepts the rest.",
                }
        );
        words.Add<NothingToCheckAgainst>(_ =>
            "No bids or demands are on record, so the platforms' prices and netting cannot be calculated again."
        );
        words.Add<PlatformsAgree>(
            (it, reader) => $"No difference is found by {Phrases.List(it.Checks.Select(reader.Command))}."
        );
        words.Add<PlatformsDisagree>(
            (it, reader) =>
                Phrases.List(it.Checks.Select(verb => reader.Command($"{verb} {it.Period}"))) is var checks
                && it.AreAccepted
                    ? $"The statements were approved, although differences or gaps are found by {checks}."
                    : $"An officer must clear up with the platform the differences or gaps that are found by {checks}."
        );
    }

    private static void AddStatements(Wordings words)
    {
        words.Add<AllDaysSettled>(it =>
            $"{Phrases.Count(it.Count, "day")} with inputs {(it.Count == 1 ? "is" : "are all")} settled."
        );
        words.Add<DaysNeedSettling>(
            (it, reader) =>
                $"An officer must run {reader.Command($"settle {it.Period}")}. "
                + string.Join(' ', it.Open.Select(open => $"{open.State}: {Lists.FirstFew(open.Days, MostListed)}."))
        );
        words.Add<AmountsAreUnstated>(
            (it, reader) =>
                $"An officer must run {reader.Command($"issue {it.Period}")}: "
                + (
                    it.Parties.Count == 0
                        ? "a rerun has outdated some drafts."
                        : $"no statement has the latest amounts of {Lists.FirstFew(it.Parties, MostListed)}."
                )
        );
        words.Add<AllIsStated>(it =>
            $"Every amount is on a statement. There {(it.Statements == 1 ? "is" : "are")} {it.Statements:N0}."
        );
        words.Add<DraftsAwaitApproval>(
            (it, reader) =>
                $"An approver other than {Phrases.List(it.Drafts.Select(draft => draft.Drafted.Header.Actor.User).Distinct())} must approve {Phrases.Count(it.Drafts.Count, "draft")} with {reader.Command($"approve {DayRange.Around(it.Drafts.Select(draft => draft.Content.Span).Append(it.Period))}")}."
        );
        words.Add<AllIsApproved>(_ => "Every statement is final.");
        words.Add<NoDisputeIsOpen>(it =>
            $"No dispute is open.{(it.PossibleUntil is { } last ? $" One may be raised until {last.Iso()}." : "")}"
        );
        words.Add<DisputesAwaitAnswer>(it =>
            string.Join(' ', Phrases.Capped([.. it.Disputes.Select(dispute => Owed(dispute, it.Today))], MostListed))
        );
        words.Add<DaysAreClosed>(_ => "Every day is closed, and no request is waiting.");
        words.Add<DaysAwaitClosing>(
            (it, reader) =>
                $"An officer or an approver must run {reader.Command($"close {it.Period}")}.{(it.Closed.Count == 0 ? "" : $" Closed so far: {Lists.FirstFew(it.Closed, MostListed)}.")}"
        );
        words.Add<RunIsDue>(it =>
            $"The statements of the run '{it.Run.Name}' {(it.IsOverdue ? "were" : "are")} due on {it.Run.Due.Iso()}."
        );
    }

    private static string Owed(OwingSender sender) =>
        $"{sender.Name} must deliver for {Lists.FirstFew(sender.Days, MostListed)}, {(sender.IsLate ? "and has been late since" : "beginning no later than")} {sender.DueAt.Local()}. ";

    private static string Owed(Dispute dispute, LocalDate today) =>
        $"{dispute.Owner ?? "An officer"} must answer dispute {dispute.Id} of {dispute.Party}{(dispute.Deadline is { } deadline ? $"{(dispute.IsOverdueOn(today) ? ", which was due on" : " by")} {deadline.Iso()}" : "")}.";
}
