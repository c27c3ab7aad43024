using Ledger.Formats.Reports;
using Ledger.Formats.Tables;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Importing;

/// <summary>Gives an input table with all its columns and an example row.</summary>
public sealed class TemplateReport() : Query<string>("template")
{
    private static readonly Parameter<string> WhichTable = Parameter.TextArgument(
        "table",
        "TABLE",
        Phrases.List(Templates.Names, "or")
    );

    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Starting,
            Title = "Template",
            Summary = "An input table with all its columns and an example row",
            Right = Right.SignedIn,
            Parameters = [WhichTable],
            Opening = Opening.None,
            Examples = ["template flows", "template sharing-keys --out keys.xlsx"],
        };

    public override string Read(Arguments given) => given.Get(WhichTable);

    public override Task<Report> RunAsync(string table, LedgerSession session) => Task.FromResult(Templates.Of(table));
}
