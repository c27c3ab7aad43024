using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Ledger.Domain.Core.Running;

/// <summary>How long work tells of its progress, and learns that it should stop.</summary>
/// <param name="Progress">
/// It is told the stage, how much of it is done, and how much there is. Any thread may call it.
/// </param>
public sealed record OperationContext(
    Action<string, long, long>? Progress = null,
    CancellationToken Cancellation = default
)
{
    /// <summary>
    /// A day at European scale holds about 100 MB while it is worked on, so more threads cost memory.
    /// </summary>
    public static int Threads { get; } = Math.Min(Environment.ProcessorCount, 4);

    public static OperationContext Quiet { get; } = new();

    /// <returns>Call the result with each amount that is done. It throws once the work is cancelled.</returns>
    public Action<long> Stage(string name, long total)
    {
        long done = 0;
        return amount =>
        {
            Cancellation.ThrowIfCancellationRequested();
            Progress?.Invoke(name, Interlocked.Add(ref done, amount), total);
        };
    }

    /// <summary>
    /// Runs the items on several threads, starting them in order. The first failure is thrown as it is.
    /// </summary>
    public void ForEach<T>(IEnumerable<T> items, Action<T> work)
    {
        try
        {
            var oneByOne = Partitioner.Create(items, EnumerablePartitionerOptions.NoBuffering);
            Parallel.ForEach(
                oneByOne,
                new() { MaxDegreeOfParallelism = Threads, CancellationToken = Cancellation },
                work
            );
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }

    /// <summary>
    /// Gives the results in the order of the items, of which only a few are worked on, or held, at a time.
    /// </summary>
    public async IAsyncEnumerable<TResult> MapAsync<T, TResult>(
        string stage,
        IReadOnlyCollection<T> items,
        Func<T, Task<TResult>> work
    )
    {
        var advance = Stage(stage, items.Count);
        Queue<Task<TResult>> running = [];
        using var turns = new SemaphoreSlim(Threads);
        try
        {
            using var next = items.GetEnumerator();
            while (true)
            {
                // More are queued than run, so that no thread is idle while the first item is awaited.
                while (running.Count < Threads + 2 && next.MoveNext())
                {
                    var item = next.Current;
                    running.Enqueue(InTurnAsync(item));
                }
                if (!running.TryDequeue(out var first))
                    yield break;
                var result = await first;
                advance(1);
                yield return result;
            }
        }
        finally
        {
            // What is still running may use things that the caller is about to dispose of.
            await ((Task)Task.WhenAll(running)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        async Task<TResult> InTurnAsync(T item)
        {
            await turns.WaitAsync(Cancellation);
            try
            {
                return await Task.Run(() => work(item), Cancellation);
            }
            finally
            {
                turns.Release();
            }
        }
    }
}
