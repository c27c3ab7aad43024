namespace Ledger.App.Pages;

/// <summary>The audit trail, newest first.</summary>
[Needs(Right.ReadAll)]
public sealed class LogPage : LedgerPage
{
    public override string Title => "Audit trail";

    public Grid Events { get; private set; } = Grid.None;

    protected override async Task LoadAsync()
    {
        var question = Visit.Flag("everything") ? Question with { Period = DayRange.All } : Question;
        var choice = new LogChoice(
            Visit.Text("by"),
            Visit.Text("type"),
            Brief: true,
            Visit.Text("area"),
            NewestFirst: true
        );
        Events = await GridAsync(await LogReport.AnswerAsync(question, choice, Ledger, Work), pageRows: 50) with
        {
            Caption =
                question.Period == DayRange.All
                    ? "All events, newest first"
                    : $"Events that can affect {question.Period}, newest first",
            Empty = "No event fits these filters.",
            Link = (row, column) => column == "position" ? Link($"/log/{row[column]}") : null,
        };
        Download = Api(
            question.Period == DayRange.All ? "log" : $"log/{Period}",
            ("party", Question.Party),
            ("by", choice.User),
            ("type", choice.Type),
            ("area", choice.Area)
        );
    }
}
