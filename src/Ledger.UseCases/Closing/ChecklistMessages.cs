using Ledger.Domain.Inputs;
using Ledger.UseCases.Days;

namespace Ledger.UseCases.Closing;

/// <summary>A step can be judged only once an earlier one is done.</summary>
public sealed record StepComesAfter(string Step) : Message;

public sealed record NoDeliveryExpected(DayRange Period, IReadOnlyList<DayRange> EmptyDays) : Message;

public sealed record AllDelivered(int Senders) : Message;

public sealed record SendersOwe(DayRange Period, IReadOnlyList<OwingSender> Senders) : Message;

/// <param name="DueAt">The first of its open deliveries is due then.</param>
public sealed record OwingSender(string Name, IReadOnlyList<DayRange> Days, Instant DueAt, bool IsLate);

/// <param name="AreAccepted">The statements were approved, and their approver was shown these warnings.</param>
public sealed record WarningsStand(DayRange Period, int Count, bool AreAccepted) : Message;

public sealed record NothingToCheckAgainst : Message;

public sealed record PlatformsAgree(IReadOnlyList<string> Checks) : Message;

/// <param name="Checks">The verbs of the checks that find a difference or a gap.</param>
public sealed record PlatformsDisagree(DayRange Period, IReadOnlyList<string> Checks, bool AreAccepted) : Message;

public sealed record AllDaysSettled(int Count) : Message;

public sealed record DaysNeedSettling(DayRange Period, IReadOnlyList<DaysNotSettled> Open) : Message;

public sealed record AmountsAreUnstated(DayRange Period, IReadOnlyList<Party> Parties) : Message;

public sealed record AllIsStated(int Statements) : Message;

public sealed record DraftsAwaitApproval(DayRange Period, IReadOnlyList<Statement> Drafts) : Message;

public sealed record AllIsApproved : Message;

public sealed record NoDisputeIsOpen(LocalDate? PossibleUntil) : Message;

public sealed record DisputesAwaitAnswer(IReadOnlyList<Dispute> Disputes, LocalDate Today) : Message;

public sealed record DaysAreClosed : Message;

public sealed record DaysAwaitClosing(DayRange Period, IReadOnlyList<DayRange> Closed) : Message;

public sealed record RunIsDue(ScheduledRun Run, bool IsOverdue) : Message;
