using Ledger.App.Messages;
using Ledger.App.Pages.Shared;
using Ledger.App.Requests;
using Ledger.App.Wording;
using Ledger.Formats.Reports;
using Ledger.UseCases;
using Ledger.UseCases.Auditing;
using Ledger.UseCases.Checking;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Reporting;
using Ledger.UseCases.Stating;

namespace Ledger.App.Pages;

/// <summary>The list of reports, or the plain page of one. Its form and its table follow from its declaration.</summary>
[Needs(Right.ReadOwn)]
public sealed class ReportsPage : LedgerPage
{
    private UseCase? _chosen;
    private string? _title;
    private List<Parameter> _parameters = [];

    public override string Title => _title ?? "Reports";

    public string? About => _chosen is null ? null : $"{_chosen.Declaration.Summary}.";

    public override bool CanShowPast => _chosen?.Declaration.Parameters.Contains(Common.AsOf) != false;

    public override bool KeepsForm => Fields.Count > 0;

    /// <summary>What holds for all rows of the report.</summary>
    public List<(string Name, Value Value)> Details { get; private set; } = [];

    public List<Grid> Grids { get; } = [];

    /// <summary>The chosen report's parameters, apart from the period and the moment, which every page has.</summary>
    public List<Parameter> Fields { get; private set; } = [];

    /// <summary>Every question whose answer is a table has a plain page.</summary>
    private static IEnumerable<UseCase> All =>
        Catalogue.Served.Where(useCase => useCase is not ICommandUseCase && useCase.Declaration.FileType is null);

    /// <summary>Gives the kinds of value that a field takes, if it takes several.</summary>
    public static string? ChoicesOf(Parameter field) =>
        field.Placeholder.Contains('|') ? Phrases.List(field.Placeholder.ToLowerInvariant().Split('|'), "or") : null;

    protected override void Choose()
    {
        if (RouteData.Values["report"] is not string name)
            return;

        // Each table of the register has an address of its own.
        var isRegister = RegisterReport.TableNames.Contains(name);
        _chosen = isRegister
            ? new RegisterReport()
            : All.FirstOrDefault(useCase => useCase.Name == name) ?? throw new NotFoundException(new NoSuchReport());
        _title = isRegister ? $"Register of {name.Replace('-', ' ')}" : _chosen.Declaration.Title;
        RequestContext.Authorise(_chosen);
        _parameters =
        [
            .. _chosen.Declaration.Parameters.Where(parameter => !isRegister && !parameter.IsCommandLineOnly),
        ];
        Fields = _parameters.FindAll(IsField);
        if (_chosen is RegisterReport)
            Given.Fix(RegisterReport.WhichTable, isRegister ? name : Given.Get(RegisterReport.WhichTable));
    }

    protected override async Task LoadAsync()
    {
        // Every link of the site carries the period and the moment, also to a report that has no use for them.
        Given.RefuseAllBut([
            .. _parameters
                .Union([Common.Period, Common.AsOf, Offset])
                .Select(parameter => parameter.ServiceName)
                .Distinct(),
        ]);
        if (_chosen is null)
        {
            List();
            return;
        }
        if (Fields.Exists(field => field.IsRequired && !Given.Has(field)))
            return;

        var report = (Report)await _chosen.Prepare(Given)(Session);
        Grids.Add(await GridAsync(report, pageRows: 200) with { Link = LinkOf });
        Details = [.. report.Details.Where(detail => detail.Value != default)];

        // A report without a moment, such as the verification, would be made again and might differ from what is shown.
        Download = CanShowPast ? DownloadOf(_chosen) : null;
    }

    private bool IsField(Parameter parameter) =>
        parameter.Name != Common.Period.Name
        && parameter.Name != Common.AsOf.Name
        && (parameter.Name != Common.Party.Name || RequestContext.User.Party is null);

    private void List()
    {
        foreach (
            var topic in All.Where(useCase => RequestContext.User.May(useCase.Declaration.Right!.Value))
                .GroupBy(useCase => useCase.Declaration.Topic)
                .OrderBy(topic => topic.Key == Topic.Starting)
                .ThenBy(topic => topic.Key)
        )
            Grids.Add(
                Grid.OfPages(
                    topic.Key == Topic.Reports ? "Amounts and inputs" : Topics.Heading(topic.Key),
                    [.. topic.Select(PageOf).Distinct()]
                )
            );
        if (!RequestContext.User.May(Right.ReadAll))
            return;
        var tables = Grid.Of(
            "Reference data in force",
            RegisterReport.TableNames,
            new() { { "table", table => table } }
        );
        Grids.Add(tables with { Link = (row, column) => Link($"/reports/{row[column]}") });
    }

    // The checks of the platforms have a list of their own, which chooses a fit period for each.
    private PageLink PageOf(UseCase useCase) =>
        useCase is PlatformCheck
            ? new(
                "Checks of the platforms",
                "The list of checks on prices, netting, reserves and costs",
                Link("/checks")
            )
            : PageLink.To(useCase, Link($"/reports/{useCase.Name}"));

    private string? LinkOf(Row row, string column) =>
        column switch
        {
            "amount_eur" when row["party"] != default => AmountLinkOf(row),
            "sha256" when RequestContext.User.May(Right.ReadAll) => Link($"/source/{row[column]}"),
            "import" or "position" when RequestContext.User.May(Right.ReadAll) => Link($"/log/{row[column]}"),
            _ => null,
        };

    /// <summary>An amount of an earlier run or of a statement leads to its own moment, and not to the page's.</summary>
    private string? AmountLinkOf(Row row) =>
        _chosen switch
        {
            StatementReport => Explain(
                row,
                ("period", row["day"]),
                ("asOf", Details.Find(detail => detail.Name == "position").Value)
            ),
            StatementsReport => Link($"/statements/{row["number"]}"),
            AdjustmentsReport => ExplainRerun(row),

            // No run has posted the effect of one cause, so there is no explanation of it.
            DiffReport => null,
            _ => Explain(
                row,
                ("at", row["start"]),
                ("period", row["day"].Text ?? Period),
                ("rulesVersion", Given.Text(Common.RulesVersion.Name))
            ),
        };
}
