using Ledger.App.Messages;
using Ledger.App.Service;
using Ledger.Formats.Reports;
using Ledger.Store.Schema;
using Ledger.UseCases.Operations;

namespace Ledger.App.CommandLine;

/// <summary>Checks that the migrations give the schema that Marten and Wolverine expect.</summary>
internal sealed class SchemaCheck() : TerminalOperation("schema")
{
    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Maintenance,
            Title = "Schema",
            Summary = "Check that the migrations give the schema that the program expects",
            Details = "Otherwise it writes the SQL that is missing, and ends with status 1.",
            Examples = ["schema"],
        };

    public override async Task<ExitStatus> RunAsync(Arguments given, CommandContext call)
    {
        var ledger = (await call.SessionAsync(Opening.LeaveEmpty)).Ledger;
        var sql = await MartenSetup.DifferenceAsync(ledger.Store) + await WolverineOutput.SchemaDifferenceAsync(ledger);
        return await call.ShowAsync(
            FileAnswer.OfText(default, sql) with
            {
                Notices = [new SchemaChecked(sql == "", Migrations.All.Count)],
                HasDifference = sql != "",
            }
        );
    }
}
