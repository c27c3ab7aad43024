using JasperFx;
using Ledger.Store.Mapping;
using Npgsql;
using Wolverine;
using Wolverine.Postgresql;

namespace Ledger.App.Workers;

/// <summary>Wolverine's durable queue of days, in the ledger's own database. The migrations make its tables.</summary>
internal static class QueueSetup
{
    public const string Queue = "reruns";

    public static void Configure(WolverineOptions options, NpgsqlDataSource source)
    {
        options.Discovery.DisableConventionalDiscovery().IncludeType(typeof(RerunDayHandler));
        options
            .PersistMessagesWithPostgresql(source, StoredNames.SchemaName)
            .OverrideAutoCreateResources(AutoCreate.None)
            .EnableMessageTransport(transport => transport.TransportSchemaName(StoredNames.SchemaName));
        options.PublishMessage<RerunDay>().ToPostgresqlQueue(Queue).UseDurableOutbox();
        // One at a time, so that the nodes take turns at the queue.
        options
            .ListenToPostgresqlQueue(Queue)
            .MaximumMessagesToReceive(1)
            .PollingInterval(TimeSpan.FromMilliseconds(200))
            .UseDurableInbox()
            .MaximumParallelMessages(OperationContext.Threads);

        // A dead node's days go to the others within about 20 s. At Wolverine's defaults that takes over a minute.
        var durability = options.Durability;
        durability.StaleNodeTimeout = TimeSpan.FromSeconds(10);
        durability.FirstHealthCheckExecution = durability.ScheduledJobFirstExecution = TimeSpan.FromSeconds(1);
        durability.HealthCheckPollingTime =
            durability.CheckAssignmentPeriod =
            durability.ScheduledJobPollingTime =
            durability.NodeReassignmentPollingTime =
                TimeSpan.FromSeconds(2);
    }
}
