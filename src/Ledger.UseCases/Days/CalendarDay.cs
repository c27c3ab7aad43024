namespace Ledger.UseCases.Days;

public sealed record CalendarDay(LocalDate Day, DayState State, RunSummary? Run)
{
    public string StateName => State.ToString().ToLowerInvariant();
}

public enum DayState
{
    /// <summary>It has inputs, but no run.</summary>
    Unsettled,

    /// <summary>Its inputs have changed since its latest run.</summary>
    Stale,

    /// <summary>Its latest run stands, but leaves out entries with gaps.</summary>
    Provisional,

    Settled,
}

/// <summary>A day's latest run, without its postings.</summary>
public sealed record RunSummary(long Position, RunBasis Basis, Digest Postings, bool IsProvisional)
{
    public static RunSummary Of(Recorded<DaySettled> run) =>
        new(run.Position, run.Event.Basis, run.Event.PostingsDigest, run.Event.Gaps.Count > 0);
}
