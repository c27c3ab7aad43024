using Ledger.App.Api;
using Ledger.App.Pages.Shared;
using Ledger.App.Service;
using Ledger.Domain.Inputs;
using Ledger.Evidence.EventFormats;
using Ledger.UseCases.Auditing;

namespace Ledger.App.Pages;

/// <summary>The audit trail, newest first.</summary>
[Needs(Right.ReadAll)]
public sealed class LogPage : LedgerPage
{
    public override string Title => "Audit trail";

    public Grid Events { get; private set; } = Grid.None;

    protected override async Task LoadAsync()
    {
        var query = RequestContext.Flag("everything") ? Query with { Period = DayRange.All } : Query;
        var choice = new LogChoice(
            RequestContext.Text("by"),
            RequestContext.Text("type"),
            Brief: true,
            RequestContext.Text("area"),
            NewestFirst: true
        );
        Events = await GridAsync(await LogReport.AnswerAsync(query, choice, Ledger, Context), pageRows: 50) with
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
