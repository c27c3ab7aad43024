using JasperFx;
using JasperFx.Events;
using JasperFx.Events.Projections;
using Ledger.Store.Mapping;
using Ledger.Store.Projections;
using Marten;
using NodaTime.Serialization.SystemTextJson;
using Npgsql;
using Weasel.Core;

namespace Ledger.Store.Schema;

/// <summary>How Marten is set up. It never changes the schema; the migrations do.</summary>
public static class MartenSetup
{
    public static void Configure(StoreOptions options, NpgsqlDataSource source)
    {
        options.Connection(source);
        options.DatabaseSchemaName = StoredNames.SchemaName;
        options.AutoCreateSchemaObjects = AutoCreate.None;
        options.DisableNpgsqlLogging = true;
        options.CommandTimeout = 0;
        // A failure ends the gate's transaction, so a retry could only hide its cause.
        options.ConfigurePolly(_ => { });
        options.ConfigureWritePolly(_ => { });
        options.UseSystemTextJsonForSerialization(casing: Casing.SnakeCase, configure: json =>
            json.ConfigureForNodaTime(DateTimeZoneProviders.Tzdb)
        );

        options.Events.StreamIdentity = StreamIdentity.AsString;
        // Inline projections learn an event's position only in this mode.
        options.Events.AppendMode = EventAppendMode.Rich;
        foreach (var type in StoredType.All)
            type.Register(options);

        options.Schema.For<DayPositions>().DocumentAlias(StoredNames.AliasOf<DayPositions>());
        options.Schema.For<DayCongestion>().DocumentAlias(StoredNames.AliasOf<DayCongestion>());
        options.Schema.For<DayAdjustments>().DocumentAlias(StoredNames.AliasOf<DayAdjustments>());
        options.Schema.For<OpenItems>().DocumentAlias(StoredNames.AliasOf<OpenItems>());
        options.Projections.Add(new OpenItemsProjection(), ProjectionLifecycle.Inline);
        foreach (var projection in RunProjection.All())
            options.Projections.Add(projection, ProjectionLifecycle.Inline);
    }

    /// <summary>The SQL that Marten would need to run for the database to match this setup. Empty if it matches.</summary>
    public static async Task<string> DifferenceAsync(IDocumentStore store)
    {
        var database = store.Storage.Database;
        var migration = await database.CreateMigrationAsync();
        await using var sql = new StringWriter();
        migration.WriteAllUpdates(sql, database.Migrator, AutoCreate.All);
        return migration.Difference == SchemaPatchDifference.None ? "" : sql.ToString();
    }
}
