using Ledger.App.Pages.Shared;
using Ledger.App.Requests;
using Ledger.UseCases.Auditing;
using Ledger.UseCases.Operations;

namespace Ledger.App.Pages;

/// <summary>The audit trail, newest first.</summary>
[Needs(Right.ReadAll)]
public sealed class LogPage : LedgerPage
{
    private static readonly Parameter<bool> Everything = Parameter.Flag("everything", "Show the events of any period");

    public override string Title => "Audit trail";

    public Grid Events { get; private set; } = Grid.None;

    protected override async Task LoadAsync()
    {
        var query = Given.Get(Everything) ? Query with { Period = DayRange.All } : Query;
        var choice = new LogChoice(
            Given.Text("by"),
            Given.Text("type"),
            Brief: true,
            Given.Text("area"),
            NewestFirst: true
        );
        Events = await GridAsync(await AskAsync(new LogReport(), new(query, choice)), pageRows: 50) with
        {
            Caption =
                query.Period == DayRange.All
                    ? "All events, newest first"
                    : $"Events that can affect {query.Period}, newest first",
            Empty = "No event fits these filters.",
            Link = (row, column) => column == "position" ? Link($"/log/{row[column]}") : null,
        };
        Download = Api(
            query.Period == DayRange.All ? "log" : $"log/{Period}",
            ("party", Query.Party),
            ("by", choice.User),
            ("type", choice.Type),
            ("area", choice.Area)
        );
    }
}
