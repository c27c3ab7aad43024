using Ledger.App.Pages.Shared;
using Ledger.App.Requests;
using Ledger.Evidence.Log;
using Ledger.Store.Log;
using Ledger.UseCases.Days;
using Ledger.UseCases.Importing;
using Ledger.UseCases.Operations;

namespace Ledger.App.Pages;

/// <summary>One event. For a correction: its values before and after, and its effect in euros.</summary>
[Needs(Right.ReadAll)]
public sealed class EventPage : LedgerPage
{
    private const int MostDaysAtOnce = 3;

    private static readonly Parameter<long> Number = Parameter.WholeArgument("position", "The event's number");
    private static readonly Parameter<bool> WithEffect = Parameter.Flag(
        "effect",
        "Calculate the effect, however long that takes"
    );

    public override string Title =>
        Recorded is null ? "Event" : $"Event {Recorded.Position}: {Recorded.Header.Type.Replace('-', ' ')}";

    public Recorded<LedgerEvent>? Recorded { get; private set; }

    public long? Withdrawal { get; private set; }

    public List<Grid> Grids { get; } = [];

    /// <summary>Whether the effect takes long enough to be calculated only on request.</summary>
    public bool OffersEffect { get; private set; }

    /// <summary>The page that says more about this event, if any.</summary>
    public (string Name, string Link)? Related =>
        Recorded?.Event switch
        {
            DaySettled run => (
                "The positions of this run",
                Link("/positions", ("period", run.Day), ("asOf", Recorded.Header.CommitEnd))
            ),
            StatementDrafted statement => Statement(statement.Number),
            StatementDescribed described => Statement(described.Number),
            StatementApproved approved => Statement(approved.Number),
            StatementRejected rejected => Statement(rejected.Number),
            DisputeRaised => ("The dispute", Link($"/disputes/{Recorded.Position}")),
            IDisputeStep step => ("The dispute", Link($"/disputes/{step.Dispute}")),
            ReconciliationKept => ("The reconciliation", Link($"/reconciliations/{Recorded.Position}")),
            ImportWithdrawn withdrawn => ("The import", Link($"/log/{withdrawn.Import}")),
            SeriesRecorded or FactsRecorded or WarningsRecorded => ("Its import", Link($"/log/{Import}")),
            _ => null,
        };

    private long? Import { get; set; }

    protected override async Task LoadAsync()
    {
        var snapshot = await Session.SnapshotAsync(Query.AsOf);
        var recorded = Recorded = (
            await snapshot.ReadAsync<LedgerEvent>(snapshot.Everything with { Positions = [Given.Get(Number)] })
        ).SingleOrDefault() ?? throw new NotFoundException(new NoSuchEvent(Given.Get(Number), snapshot.Position));
        Import = (
            await snapshot.HeadersAsync(
                snapshot.Everything.Of<ImportRecorded>() with
                {
                    Commits = [recorded.Header.CommitEnd],
                }
            )
        )
            .SingleOrDefault()
            ?.Position;
        Withdrawal = snapshot
            .Withdrawals.FirstOrDefault(withdrawal => withdrawal.Event.Covers(recorded.Position))
            ?.Position;
        if (recorded.Event is ImportRecorded or WarningsRecorded)
            await AddWarningsAsync(snapshot, recorded.Header.CommitEnd);
        if (recorded.Event is ImportRecorded { Changed: > 0 })
            Grids.Add(BeforeAndAfter(await GridAsync(await AskAsync(new ChangesReport(), recorded.Position))));
        if (recorded is { Event: ImportRecorded or ImportWithdrawn, Header.Days: { } days })
            await AddEffectAsync(snapshot.Earlier(recorded.Header.CommitEnd), recorded.Position, days);
        if (recorded.Event is ImportRecorded import)
            Grids.Add(
                Grid.Of(
                    "Files",
                    import.Files,
                    new()
                    {
                        { "file", file => file.Name },
                        { "bytes", file => file.Bytes },
                        { "sha256", file => file.Sha256.Hex },
                    }
                ) with
                {
                    Link = (row, column) => column == "file" ? Link($"/source/{row["sha256"]}") : null,
                }
            );
    }

    protected override Task<string?> ActAsync(string act) =>
        DoAsync(new WithdrawImport(Given.Get(Number), Given.Get(Common.Reason)));

    private Grid BeforeAndAfter(Grid changes) =>
        changes with
        {
            Caption = "Before and after",
            Columns = ["value", "before", "after", "file", "row"],
            Link = (row, column) => column == "row" ? Link($"/source/{row["sha256"]}", ("row", row["row"])) : null,
        };

    private async Task AddWarningsAsync(Snapshot snapshot, long commit)
    {
        if (
            await snapshot.ReadAsync<WarningsRecorded>(snapshot.Everything with { Commits = [commit] })
            is [var recorded]
        )
            Grids.Add(
                Grid.Of(
                    "Warnings",
                    recorded.Event.Warnings,
                    new()
                    {
                        { "days", warning => warning.Scope.Days.ToString() },
                        { "code", warning => warning.Code },
                        { "text", warning => warning.Text },
                    }
                )
            );
    }

    private async Task AddEffectAsync(Snapshot after, long first, DayRange days)
    {
        if (OffersEffect = !Given.Get(WithEffect) && (await after.DaysWithInputsAsync(days)).Count > MostDaysAtOnce)
            return;
        var change = await Attribution.OfAsync(after, first - 1, DayRange.All, Session.Context);
        Tell(change.GapsAfter.As(FindingRole.GapLeftOutOfAmounts, most: 5));
        Grids.Add(
            await GridAsync(
                TotalsTable.Of(
                    "Effect in euros",
                    new(DayRange.All),
                    after.At,
                    change.Effects.SelectMany(effect => effect.Changes)
                )
            ) with
            {
                Bar = "amount_eur",
                Empty = "It changes no amount.",
                Link = (row, column) =>
                    column == "amount_eur" ? Explain(row, ("period", days == DayRange.All ? Period : days)) : null,
            }
        );
    }

    private (string, string) Statement(long number) => ($"Statement {number}", Link($"/statements/{number}"));
}
