using Ledger.Store.Auditing;

namespace Ledger.App.Pages;

/// <summary>Two moments side by side, and the imports between them.</summary>
[Needs(Right.ReadOwn)]
public sealed class ComparePage : LedgerPage
{
    public override string Title => "Compare two moments";

    public Grid Parties { get; private set; } = Grid.None;

    public Grid Causes { get; private set; } = Grid.None;

    protected override async Task LoadAsync()
    {
        if (Visit.Text("from") is not { } from)
            return;
        var then = await NetAsync(Question with { AsOf = AsOf.Parse(from) });
        var now = await NetAsync(Question);
        Parties = Grid.Of(
            "Positions in the runs that stood, in EUR",
            now.Keys.Union(then.Keys).Order(StringComparer.Ordinal),
            new()
            {
                ["party"] = party => party,
                ["earlier"] = party => then.GetValueOrDefault(party),
                ["later"] = party => now.GetValueOrDefault(party),
                ["change"] = party => now.GetValueOrDefault(party) - then.GetValueOrDefault(party),
            }
        ) with
        {
            Bar = "change",
            Link = (row, column) =>
                column switch
                {
                    "earlier" => Explain(row, ("asOf", from)),
                    "later" => Explain(row),
                    "change" => Link("/adjustments", ("party", row["party"])),
                    _ => null,
                },
        };
        Causes = await GridAsync(
            await DiffReport.AnswerAsync(Question, AsOf.Parse(from), provisional: true, Ledger, Work)
        ) with
        {
            Caption = "The change, by cause",
            Empty = "No import between these moments changes an amount of this period.",
            Link = (row, column) =>
                column is "amount_eur" or "position" && Visit.User.May(Right.ReadAll) ? Link($"/log/{row["position"]}")
                : column == "amount_eur" ? Explain(row)
                : null,
        };
        Download = Api($"diff/{Period}", ("from", from), ("party", Question.Party), ("provisional", "true"));
    }

    private async Task<Dictionary<string, Money>> NetAsync(Question question)
    {
        var report = await PositionsReport.AnswerAsync(question, Ledger, Work);
        Notices.AddRange(report.Notices.Select(notice => $"At position {report.AsOf.Position}: {notice}"));
        return (await GridAsync(report.Summary!)).Rows.ToDictionary(row => row["party"].Text!, row => row.Amount);
    }
}
