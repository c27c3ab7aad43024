namespace Ledger.UseCases.Operations;

/// <summary>The days that wait for the service's workers.</summary>
public interface IReruns
{
    /// <param name="provisional">Without a choice, a provisional day stays provisional, and any other day must be complete.</param>
    Task SendAsync(LocalDate day, bool? provisional, Actor actor);

    /// <summary>Lists the jobs by day, and the newest first within a day.</summary>
    Task<List<RerunJob>> ListAsync(CancellationToken cancellation);

    Task DiscardAsync(IEnumerable<RerunJob> failed, CancellationToken cancellation);
}

public enum JobState
{
    Queued,
    Running,
    Failed,
}

public sealed record RerunJob(Guid Id, LocalDate Day, bool? Provisional, string User, JobState State, string? Error);
