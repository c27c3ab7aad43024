using System.Reflection;
using JasperFx;
using JasperFx.CodeGeneration;
using Ledger.Store;
using Weasel.Core;
using Weasel.Core.Migrations;
using Wolverine.Postgresql.Transport;
using Wolverine.Runtime;

namespace Ledger.App.Service;

/// <summary>What Wolverine would otherwise make at every start: its code, and its tables. Both are kept in the repository.</summary>
internal static class WolverineOutput
{
    public static async Task WriteCodeAsync(string folder, LedgerDatabase ledger)
    {
        DynamicCodeBuilder.WithinCodegenCommand = true;
        await using var app = Build(ledger);
        ServiceHost.Configure(app);
        var collections = app.Services.GetServices<ICodeFileCollection>().ToArray();
        foreach (var collection in collections)
            collection.Rules.GeneratedCodeOutputPath = Path.GetFullPath(folder);
        new DynamicCodeBuilder(app.Services, collections)
        {
            ServiceVariableSource = app.Services.GetService<JasperFx.CodeGeneration.Model.IServiceVariableSource>(),
        }.WriteGeneratedCode(_ => { });
    }

    /// <summary>The SQL that the database lacks for Wolverine's queue. Empty if it matches.</summary>
    public static async Task<string> SchemaDifferenceAsync(LedgerDatabase ledger)
    {
        await using var app = Build(ledger);
        var runtime = app.Services.GetRequiredService<IWolverineRuntime>();
        var database = (IDatabase)runtime.Storage;
        // Wolverine does not make a queue's tables public.
        var queues = runtime
            .Options.Transports.GetOrCreate<PostgresqlTransport>()
            .Queues.SelectMany(
                queue =>
                    queue
                        .GetType()
                        .GetProperties(BindingFlags.Instance | BindingFlags.NonPublic)
                        .Where(property => property.PropertyType.IsAssignableTo(typeof(ISchemaObject))),
                (queue, property) => (ISchemaObject)property.GetValue(queue)!
            );
        await using var connection = await ledger.Source.OpenConnectionAsync();
        var migration = await SchemaMigration.DetermineAsync(
            connection,
            CancellationToken.None,
            [.. database.AllObjects(), .. queues]
        );
        await using var sql = new StringWriter();
        migration.WriteAllUpdates(sql, database.Migrator, AutoCreate.All);
        return migration.Difference == SchemaPatchDifference.None ? "" : sql.ToString();
    }

    private static WebApplication Build(LedgerDatabase ledger) => ServiceHost.Builder(new(new("")), ledger).Build();
}
