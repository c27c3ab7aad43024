using Ledger.Domain.Deliveries;
using Ledger.UseCases.Days;
using Ledger.UseCases.Plausibility;
using Ledger.UseCases.Requesting;

namespace Ledger.UseCases.Closing;

public enum StepState
{
    Open,
    Done,

    /// <summary>The ledger has nothing that it could check the step by.</summary>
    Unchecked,
}

public sealed record ChecklistStep(string Name, StepState State, Message Detail);

/// <summary>Judges each step of a period's close, from what has been loaded about it.</summary>
internal sealed record Checklist(Calendar Calendar, StatementProgress Progress, LocalDate Today)
{
    private DayRange Period => Calendar.Period;

    private bool IsSettled => Calendar.Days.Count > 0 && !Calendar.OpenDays().Any();

    private bool IsApproved => IsSettled && Progress.IsFinal;

    public ChecklistStep Delivered(List<Delivery> deliveries)
    {
        const string Name = "delivered";
        if (deliveries.Count == 0)
            return new(
                Name,
                StepState.Unchecked,
                new NoDeliveryExpected(
                    Period,
                    DayRange.Covering(Period.Days.Except(Calendar.Days.Select(day => day.Day)))
                )
            );

        List<OwingSender> owing =
        [
            .. from delivery in deliveries
            where !delivery.IsComplete
            group delivery by delivery.Expectation.Sender into own
            orderby own.Key
            select new OwingSender(
                own.Key,
                DayRange.Covering(own.Select(one => one.Day.Date)),
                own.Min(one => one.DueAt),
                own.Any(one => one.IsLate)
            ),
        ];
        return owing.Count == 0
            ? new(
                Name,
                StepState.Done,
                new AllDelivered(deliveries.DistinctBy(delivery => delivery.Expectation.Sender).Count())
            )
            : new(Name, StepState.Open, new SendersOwe(Period, owing));
    }

    /// <summary>A true price can be implausible, so whoever approves the statements accepts the warnings that they are shown.</summary>
    public ChecklistStep Plausible(List<StandingWarning> warnings)
    {
        var open = warnings.Count(warning => warning.State == WarningState.Open);
        return Calendar.Days.Count == 0
            ? new("plausible", StepState.Open, new StepComesAfter("delivered"))
            : Step("plausible", open == 0 || IsApproved, new WarningsStand(Period, open, IsApproved));
    }

    /// <param name="checks">The checks that had something to compare, each with whether it agreed.</param>
    public ChecklistStep Checked(List<(string Verb, bool Agrees)> checks)
    {
        const string Name = "checked against the platforms";
        if (checks.Count == 0)
            return new(Name, StepState.Unchecked, new NothingToCheckAgainst());

        return checks.FindAll(check => !check.Agrees) is [_, ..] differing
            ? Step(
                Name,
                IsApproved,
                new PlatformsDisagree(Period, differing.ConvertAll(check => check.Verb), IsApproved)
            )
            : new(Name, StepState.Done, new PlatformsAgree(checks.ConvertAll(check => check.Verb)));
    }

    public ChecklistStep Settled(List<Delivery> deliveries) =>
        Calendar.Days.Count == 0 || deliveries.Exists(delivery => delivery.BlocksStatements)
            ? Step("settled", false, new StepComesAfter("delivered"))
            : Step(
                "settled",
                IsSettled,
                IsSettled
                    ? new AllDaysSettled(Calendar.Days.Count)
                    : new DaysNeedSettling(Period, [.. Calendar.OpenDays()])
            );

    public ChecklistStep Drafted(ChecklistStep settled) =>
        After(
            settled,
            "drafted",
            Progress.IsDrafted,
            Progress.IsDrafted
                ? new AllIsStated(Progress.Statements.Count(statement => statement.Counts))
                : new AmountsAreUnstated(Period, Progress.Unstated)
        );

    public ChecklistStep Approved(ChecklistStep drafted) =>
        After(
            drafted,
            "approved",
            Progress.IsFinal,
            Progress.IsFinal ? new AllIsApproved() : new DraftsAwaitApproval(Period, Progress.Drafts)
        );

    public ChecklistStep Answered(List<Dispute> open)
    {
        var until = Progress.Statements.Max(statement => statement.DisputesUntil);
        return Step(
            "disputes answered",
            open.Count == 0,
            open.Count == 0 ? new NoDisputeIsOpen(until >= Today ? until : null) : new DisputesAwaitAnswer(open, Today)
        );
    }

    public ChecklistStep Closed(ChecklistStep approved, List<DayRange> closed, List<ChangeRequest> requests)
    {
        if (requests.FindAll(request => request.IsWaiting) is [_, ..] waiting)
            return Step("closed", false, new RequestsAreWaiting(waiting.ConvertAll(request => request.Number)));

        return closed is [var all] && all == Period
            ? Step("closed", true, new DaysAreClosed())
            : After(approved, "closed", false, new DaysAwaitClosing(Period, closed));
    }

    private static ChecklistStep Step(string name, bool isDone, Message detail) =>
        new(name, isDone ? StepState.Done : StepState.Open, detail);

    private static ChecklistStep After(ChecklistStep earlier, string name, bool isDone, Message detail) =>
        earlier.State == StepState.Done
            ? Step(name, isDone, detail)
            : Step(name, false, new StepComesAfter(earlier.Name));
}
