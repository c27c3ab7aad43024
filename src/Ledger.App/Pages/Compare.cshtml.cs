using Ledger.App.Pages.Shared;
using Ledger.App.Requests;
using Ledger.App.Wording;
using Ledger.UseCases.Auditing;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Reporting;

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
        if (Given.Text("from") is not { } from)
            return;
        var then = await NetAsync(Query with { AsOf = Moments.ParseAsOf(from) });
        var now = await NetAsync(Query);
        Parties = Grid.Of(
            "The positions that changed, by the runs that stood, in EUR",
            now.Keys.Union(then.Keys)
                .Where(party => now.GetValueOrDefault(party) != then.GetValueOrDefault(party))
                .Order(StringComparer.Ordinal),
            new()
            {
                { "party", party => party },
                { "earlier", party => then.GetValueOrDefault(party) },
                { "later", party => now.GetValueOrDefault(party) },
                { "change", party => now.GetValueOrDefault(party) - then.GetValueOrDefault(party) },
            }
        ) with
        {
            Bar = "change",
            Empty = "No position has changed.",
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
            await AskAsync(new DiffReport(), new(Query, Moments.ParseAsOf(from), Provisional: true))
        ) with
        {
            Caption = "The change, by cause",
            Empty = "No import between these moments changes an amount of this period.",
            Link = (row, column) =>
                column is "amount_eur" or "position" && RequestContext.User.May(Right.ReadAll)
                    ? Link($"/log/{row["position"]}")
                : column == "amount_eur" ? Explain(row)
                : null,
        };
        Download = Api($"diff/{Period}", ("from", from), ("party", Query.Party), ("provisional", "true"));
    }

    private async Task<Dictionary<string, Money>> NetAsync(ReportQuery query)
    {
        var report = await AskAsync(new PositionsReport(), query);
        Notices.AddRange(
            report.Notices.Select(notice => $"At event {report.AsOf.Position}: {Reader.Pages.Word(notice)}")
        );
        return (await GridAsync(report.Summary!)).Rows.ToDictionary(row => row["party"].Text!, row => row.Amount);
    }
}
