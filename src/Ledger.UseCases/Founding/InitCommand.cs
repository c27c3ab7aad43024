using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Reporting;

namespace Ledger.UseCases.Founding;

public sealed record InitLedger(bool IsEmpty, string? Grant) : ICommand;

/// <summary>Makes a ledger, and may give a database role its rights.</summary>
public sealed class InitCommand() : Command<InitLedger>("init")
{
    private static readonly Parameter<bool> Empty = Parameter.Flag("empty", "Leave out the European register");
    private static readonly Parameter<string?> Grant = Parameter.Text(
        "grant",
        "ROLE",
        "Give this database role the least that a node needs"
    );

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Starting,
            Title = "Make a ledger",
            Summary = "Make a ledger. Any verb that needs one does so too, at first use",
            Details =
                "It starts with the European register and the newest version of the rules. An empty ledger records that version at its first use, so that a backup can still be restored into it.",
            Parameters = [Empty, Grant],
            Columns = StatusReport.Columns,
            IsSingle = true,
            Opening = Opening.None,
            Examples = ["init --ledger ./ledger", "init --empty --db \"Host=db;Database=ledger;Username=ledger\""],
        };

    public override InitLedger Read(Arguments given) => new(given.Get(Empty), given.Get(Grant));

    public override async Task<Report> RunAsync(InitLedger command, LedgerSession session)
    {
        session = await session.OpenAsync(command.IsEmpty ? Opening.MakeEmpty : Opening.LeaveEmpty);
        if (command.Grant is { } role)
            await session.Ledger.GrantAsync(role, session.Cancellation);
        var status = await new StatusReport().RunAsync(new(DayRange.All), session);
        Message outcome = session.Ledger.IsNew ? new LedgerMade(command.IsEmpty) : new LedgerExists(command.Grant);
        return status with { Notices = [.. status.Notices, outcome] };
    }
}

public sealed record LedgerMade(bool IsEmpty) : Message;

public sealed record LedgerExists(string? GrantedRole) : Message;
