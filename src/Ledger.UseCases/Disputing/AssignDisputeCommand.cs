using Ledger.Formats.Reports;
using Ledger.UseCases.ManagingUsers;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Disputing;

public sealed record AssignDispute(long Dispute, string? Owner, LocalDate? Deadline) : ICommand;

/// <summary>Says who answers a dispute, and by when.</summary>
public sealed class AssignDisputeCommand() : Command<AssignDispute>("dispute assign")
{
    private static readonly Parameter<string?> Owner = Parameter.Text("owner", "NAME", "The user who answers it");

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Statements,
            Title = "Assign a dispute",
            Summary = "Set or change a dispute's owner and deadline",
            Details = "What is left out stays as it was.",
            Right = Right.Settle,
            Parameters = [DisputeSteps.Number, Owner, DisputeParameters.Deadline],
            Columns = DisputesReport.Columns,
            Route = "dispute/{dispute}/assign",
            Examples = ["dispute assign 310 --owner anna --deadline 2025-07-31"],
        };

    public override AssignDispute Read(Arguments given) =>
        new(given.Get(DisputeSteps.Number), given.Get(Owner), given.Get(DisputeParameters.Deadline));

    public override async Task<Report> RunAsync(AssignDispute command, LedgerSession session)
    {
        if (command is { Owner: null, Deadline: null })
            throw new RefusedException(new NothingToAssign());

        List<Message> notices = [];
        var owner = command.Owner is null
            ? null
            : OwnerNamed(command.Owner, await Accounts.InForceAsync(session), notices);
        return await DisputeSteps.ReplyAsync(command.Dispute, session, dispute =>
        {
            var assigned = new DisputeAssigned(
                dispute.Id,
                owner == dispute.Owner ? null : owner,
                command.Deadline == dispute.Deadline ? null : command.Deadline
            );
            return assigned is { Owner: null, Deadline: null }
                ? DisputeChange.To(dispute) with
                {
                    Notices = [new AlreadyAssigned(dispute.Id)],
                }
                : DisputeChange.To(dispute, dispute.Step(assigned)) with
                {
                    Notices = notices,
                };
        });
    }

    // Officers who work only on the command line have no account, so an unknown name is not refused.
    private static string OwnerNamed(string name, Accounts accounts, List<Message> notices)
    {
        if (accounts.Named(name)?.Event.User is { } user)
            return user.May(Right.Settle)
                ? user.Name
                : throw new RefusedException(new OwnerCannotResolve(user.Name, user.Role.Name));

        var owner = new Actor(name, "named").User;
        if (accounts.All.Any())
            notices.Add(new OwnerHasNoAccount(owner));
        return owner;
    }
}

public sealed record NothingToAssign : Message;

public sealed record AlreadyAssigned(long Dispute) : Message;

public sealed record OwnerCannotResolve(string Name, string Role) : Message;

public sealed record OwnerHasNoAccount(string Name) : Message;
