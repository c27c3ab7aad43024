using Ledger.App.Pages.Shared;
using Ledger.App.Requests;
using Ledger.Formats.Reports;
using Ledger.UseCases.Disputing;
using Microsoft.AspNetCore.Mvc;

namespace Ledger.App.Pages;

/// <summary>One dispute with its whole history, and the forms that carry it on.</summary>
[Needs(Right.ReadOwn)]
[RequestSizeLimit(ServiceSettings.MostFileBytes)]
public sealed class DisputePage : CasePage
{
    private static readonly string[] LineColumns = ["day", "product", "component", "amount_eur"];

    private Report? _report;

    public override string Title => _report?.Title ?? "Dispute";

    public IEnumerable<(string Name, Value Value)> Details =>
        _report?.Details.Where(detail => detail.Value != default) ?? [];

    public bool IsOpen => Detail("status").Text == "open";

    public List<Grid> Grids { get; } = [];

    public Value Detail(string name) => Details.FirstOrDefault(detail => detail.Name == name).Value;

    protected override async Task LoadAsync()
    {
        var number = Given.Get(DisputeSteps.Number);
        _report = await AskAsync(new DisputeReport(), new(number, Query.AsOf, Query.Party));
        var rows = (await GridAsync(_report)).Rows;
        AddLines("Lines disputed, as the statement has them", DisputeReport.LineStep);
        Grids.Add(
            new(
                "History",
                ["event", "step", "recorded_at", "user", "text", "detail"],
                [.. rows.Where(row => row["day"] == default)]
            )
            {
                Link = (row, column) =>
                    column switch
                    {
                        "detail" when row["step"].Text == "attached" =>
                            $"/api/dispute/{number}/attachments/{row["event"]}",
                        "event" when Session.MayReadAll => Link($"/log/{row[column]}"),
                        _ => null,
                    },
            }
        );
        AddLines("What the correction changed", DisputeReport.EffectStep);
        Download = Api($"dispute/{number}");

        void AddLines(string caption, string step)
        {
            if (rows.Where(row => row["step"].Text == step).ToList() is [_, ..] lines)
                Grids.Add(new(caption, LineColumns, lines));
        }
    }

    protected override async Task<string?> ActAsync(string act)
    {
        if (act == "attach")
            await Given.ReceiveUploadsAsync();
        return await (
            act switch
            {
                "comment" => ChangeCaseAsync(new CommentCommand().Read(Given)),
                "attach" => ChangeCaseAsync(new AttachCommand().Read(Given)),
                "assign" => ChangeCaseAsync(new AssignDisputeCommand().Read(Given)),
                "resolve" => ChangeCaseAsync(new ResolveDisputeCommand().Read(Given)),
                _ => base.ActAsync(act),
            }
        );
    }
}
