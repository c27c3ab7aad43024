using Ledger.App.Pages.Shared;
using Ledger.App.Service;
using Ledger.Domain.Inputs;
using Ledger.Evidence.EventFormats;

namespace Ledger.App.Pages;

/// <summary>The list of further reports, or one of them.</summary>
[Needs(Right.ReadOwn)]
public sealed class ReportsPage : LedgerPage
{
    private ListedReport? _chosen;

    public override string Title => _chosen?.Title ?? "Reports";

    public Grid Rows { get; private set; } = Grid.None;

    protected override async Task LoadAsync()
    {
        var allowed = ReportCatalog.All.Where(report => RequestContext.User.May(report.Right)).ToList();
        if (RequestContext.Text("report") is not { } name)
        {
            Rows = Grid.Of(
                "Further reports",
                allowed,
                new() { ["report"] = report => report.Title, ["shows"] = report => report.About }
            ) with
            {
                Link = (row, column) =>
                    column == "report"
                        ? Link($"/reports/{allowed.Single(report => report.Title == row[column].Text).Name}")
                        : null,
            };
            return;
        }

        _chosen = allowed.Find(report => report.Name == name)
            ?? throw (
                ReportCatalog.All.Any(report => report.Name == name)
                    ? new ServiceException(403, "Your role does not allow this.")
                    : (Exception)new NotFoundException("There is no such report.")
            );
        Rows = await GridAsync(await _chosen.Answer(Query, Ledger, Context), pageRows: 200) with
        {
            Link = (row, column) =>
                column switch
                {
                    "amount_eur" when row["party"] != default => Explain(row, ("at", row["start"])),
                    "sha256" => Link($"/source/{row[column]}"),
                    "import" or "position" => Link($"/log/{row[column]}"),
                    _ => null,
                },
        };
        Download = _chosen.Route is { } route
            ? Api(route.Replace("{0}", Period), ("party", _chosen.Right == Right.ReadOwn ? Query.Party : null))
            : null;
    }
}
