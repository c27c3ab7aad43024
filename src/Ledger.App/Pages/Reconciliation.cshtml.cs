using Ledger.App.Pages.Shared;
using Ledger.App.Requests;
using Ledger.Formats.Reports;
using Ledger.UseCases.Disputing;
using Ledger.UseCases.Reconciling;

namespace Ledger.App.Pages;

/// <summary>A kept reconciliation, and the form that turns it into a dispute.</summary>
[Needs(Right.ReadOwn)]
public sealed class ReconciliationPage : CasePage
{
    private Report? _report;

    public override string Title => _report?.Title ?? "Reconciliation";

    public long Number => Given.Get(ReconciliationLog.Number);

    public IEnumerable<(string Name, Value Value)> Details =>
        _report?.Details.Where(detail => detail.Value != default) ?? [];

    public IEnumerable<string> Disputes =>
        Details.FirstOrDefault(detail => detail.Name == "disputes").Value.Text?.Split(' ') ?? [];

    public Grid Differences { get; private set; } = Grid.None;

    /// <summary>Gets the parties whose figures differ.</summary>
    public List<string> Parties =>
        [.. Differences.Rows.Select(row => $"{row["party"]}").Distinct().Order(StringComparer.Ordinal)];

    protected override async Task LoadAsync()
    {
        _report = await AskAsync(new ReconciliationReport(), new(Number, Query.AsOf, Session.OwnParty));
        var position = Details.First(detail => detail.Name == "position").Value;
        Differences = await GridAsync(_report) with
        {
            Caption = "Differences",
            Empty = "Every figure agreed.",
            Link = (row, column) =>
                column switch
                {
                    "ours_eur" => Explain(row, ("period", row["period"]), ("at", row["start"]), ("asOf", position)),
                    "correction" when Session.MayReadAll => Link($"/log/{row[column]}"),
                    _ => null,
                },
        };
        Download = Api($"reconciliation/{Number}");
    }

    protected override Task<string?> ActAsync(string act) =>
        act == "dispute" ? ChangeCaseAsync(new DisputeReconciliationCommand().Read(Given)) : base.ActAsync(act);
}
