using Ledger.App.Messages;
using Ledger.App.Pages.Shared;
using Ledger.App.Requests;
using Ledger.App.Wording;
using Ledger.Formats.Reports;
using Ledger.UseCases;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Reporting;

namespace Ledger.App.Pages;

/// <summary>The list of reports, or the plain page of one. Its form and its table follow from its declaration.</summary>
[Needs(Right.ReadOwn)]
public sealed class ReportsPage : LedgerPage
{
    private UseCase? _chosen;
    private string? _title;

    public override string Title => _title ?? "Reports";

    public string? About => _chosen is null ? null : $"{_chosen.Declaration.Summary}.";

    public List<Grid> Grids { get; } = [];

    /// <summary>The chosen report's parameters, apart from the period and the moment, which every page has.</summary>
    public List<Parameter> Fields { get; private set; } = [];

    /// <summary>Every question whose answer is a table has a plain page.</summary>
    private static IEnumerable<UseCase> All =>
        Catalogue.Served.Where(useCase => useCase is not ICommandUseCase && useCase.Declaration.FileType is null);

    protected override async Task LoadAsync()
    {
        if (Given.Text("report") is not { } name)
        {
            List();
            return;
        }

        // Each table of the register has an address of its own.
        var isRegister = RegisterReport.TableNames.Contains(name);
        _chosen = isRegister
            ? new RegisterReport()
            : All.FirstOrDefault(useCase => useCase.Name == name) ?? throw new NotFoundException(new NoSuchReport());
        _title = isRegister ? $"Register of {name.Replace('-', ' ')}" : _chosen.Declaration.Title;
        RequestContext.Authorise(_chosen);
        if (_chosen is RegisterReport)
            Given.Fix(RegisterReport.WhichTable, isRegister ? name : Given.Get(RegisterReport.WhichTable));

        Fields = [.. _chosen.Declaration.Parameters.Where(parameter => !isRegister && IsField(parameter))];
        if (Fields.Exists(field => field.IsRequired && !Given.Has(field)))
            return;

        var report = (Report)await _chosen.Prepare(Given)(Session);
        Grids.Add(await GridAsync(report.Flat(), pageRows: 200) with { Link = LinkOf });

        // A report without a moment, such as the verification, would be made again and might differ from what is shown.
        Download = _chosen.Declaration.Parameters.Contains(Common.AsOf) ? DownloadOf(_chosen) : null;
    }

    private bool IsField(Parameter parameter) =>
        !parameter.IsCommandLineOnly
        && parameter.Name != Common.Period.Name
        && parameter.Name != Common.AsOf.Name
        && (parameter.Name != Common.Party.Name || RequestContext.User.Party is null);

    private void List()
    {
        // The platforms have a list of their own.
        var allowed = All.Where(useCase =>
            useCase.Declaration.Topic != Topic.Platforms && RequestContext.User.May(useCase.Declaration.Right!.Value)
        );
        foreach (
            var topic in allowed
                .GroupBy(useCase => useCase.Declaration.Topic)
                .OrderBy(topic => topic.Key == Topic.Starting)
                .ThenBy(topic => topic.Key)
        )
            Grids.Add(
                Grid.OfOperations(Topics.Heading(topic.Key), [.. topic], useCase => Link($"/reports/{useCase.Name}"))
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

    private string? LinkOf(Row row, string column) =>
        column switch
        {
            "amount_eur" when row["party"] != default => Explain(
                row,
                ("at", row["start"]),
                ("period", row["day"].Text ?? Period),
                ("rulesVersion", Given.Text(Common.RulesVersion.Name))
            ),
            "sha256" when RequestContext.User.May(Right.ReadAll) => Link($"/source/{row[column]}"),
            "import" or "position" when RequestContext.User.May(Right.ReadAll) => Link($"/log/{row[column]}"),
            _ => null,
        };
}
