using System.Text.Json;
using System.Text.Json.Nodes;
using JasperFx.Events;
using Ledger.Store.Connections;
using Ledger.Store.Mapping;
using Marten;
using Marten.Events.Projections;
using Npgsql;

namespace Ledger.Store.Projections;

/// <summary>
/// A projection with one document for each day of each run, under the position of its event. Documents are never
/// updated, so an answer as of any position picks its runs from the log and loads theirs. They are written inline, in
/// the transaction of the run.
/// </summary>
public abstract class RunProjection : IProjection
{
    public static RunProjection[] All() =>
        [new PositionsProjection(), new CongestionProjection(), new AdjustmentsProjection()];

    /// <summary>The documents of runs that the log has. It reads their table itself, since starting Marten would double a report's time.</summary>
    /// <exception cref="DamageException">One is missing. It is never taken for zero.</exception>
    public static async Task<Dictionary<long, T>> LoadAsync<T>(
        NpgsqlDataSource source,
        IReadOnlyCollection<long> positions,
        CancellationToken cancellation
    )
        where T : class, IRunDocument
    {
        var found = await source
            .RowsAsync(
                $"select data from {StoredNames.TableOf<T>()} where id = any($1)",
                [positions.ToArray()],
                row => JsonSerializer.Deserialize<T>(row.GetFieldValue<byte[]>(0), StoredNames.Json)!,
                cancellation
            )
            .ToDictionaryAsync(document => document.Id, cancellationToken: cancellation);
        return positions.Where(position => !found.ContainsKey(position)).ToList() is [var missing, ..]
            ? throw Missing(missing)
            : found;
    }

    public async Task ApplyAsync(
        IDocumentOperations operations,
        IReadOnlyList<IEvent> events,
        CancellationToken cancellation
    )
    {
        foreach (var recorded in events)
        {
            if (recorded.Data is Stored<DaySettled> run)
                await ProjectAsync(operations, recorded.Version, run.Event, cancellation);
        }
    }

    public abstract Task ProjectAsync(
        IDocumentOperations operations,
        long position,
        DaySettled run,
        CancellationToken cancellation
    );

    public abstract void Clear(IDocumentOperations operations);

    /// <summary>Whether the stored document of a run is the one that a replay gives.</summary>
    public abstract Task<bool> HoldsAsync(
        IQuerySession session,
        Recorded<DaySettled> run,
        CancellationToken cancellation
    );

    public abstract Task<int> CountAsync(IQuerySession session, long through, CancellationToken cancellation);

    protected static DamageException Missing(long position) =>
        new($"The projections lack the run at event {position}. `tso-ledger rebuild` makes them again from the log.");
}

public interface IRunDocument
{
    /// <summary>The position of the run's event.</summary>
    long Id { get; }
}

public abstract class RunProjection<T> : RunProjection
    where T : class, IRunDocument
{
    public override async Task ProjectAsync(
        IDocumentOperations operations,
        long position,
        DaySettled run,
        CancellationToken cancellation
    ) => operations.Store(await DocumentAsync(operations, position, run, cancellation));

    public override void Clear(IDocumentOperations operations) => operations.HardDeleteWhere<T>(document => true);

    public override async Task<bool> HoldsAsync(
        IQuerySession session,
        Recorded<DaySettled> run,
        CancellationToken cancellation
    )
    {
        try
        {
            var replayed = session
                .DocumentStore.Options.Serializer()
                .ToJson(await DocumentAsync(session, run.Position, run.Event, cancellation));
            return await session.Json.FindByIdAsync<T>(run.Position, cancellation) is { } stored
                && JsonNode.DeepEquals(JsonNode.Parse(stored), JsonNode.Parse(replayed));
        }
        catch (Exception fault) when (fault is DamageException or JsonException or ArgumentException)
        {
            return false;
        }
    }

    public override Task<int> CountAsync(IQuerySession session, long through, CancellationToken cancellation) =>
        session.Query<T>().CountAsync(document => document.Id <= through, cancellation);

    protected abstract ValueTask<T> DocumentAsync(
        IQuerySession session,
        long position,
        DaySettled run,
        CancellationToken cancellation
    );
}

/// <summary>A <see cref="Total"/> as documents have it.</summary>
public sealed record TotalRow(string Party, string Product, string Component, long Cents)
{
    public static TotalRow[] Of(IEnumerable<Total> totals) =>
        [
            .. totals.Select(total => new TotalRow(
                total.Party.Code,
                total.Product.Code,
                total.Component.Code,
                total.Amount.Cents
            )),
        ];

    public static IEnumerable<Total> Read(IEnumerable<TotalRow> rows) =>
        rows.Select(row => new Total(new(row.Party), new(row.Product), new(row.Component), new(row.Cents)));
}
