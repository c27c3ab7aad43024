namespace Ledger.Domain.PlatformChecks.NettingAlgorithm;

/// <summary>
/// An interval in which no input of the netting algorithm changes, and its optimum once it is solved.
/// </summary>
/// <param name="TakesPart">It tells for each area whether it has a demand and is not suspended.</param>
/// <param name="RecordedMwMicros">
/// It is each area's net import over the platform's flows, or null if the platform gave none.
/// </param>
/// <param name="Gap">
/// It names an input that the platform evidently had, and that is not on record. The cycle cannot be checked without
/// it.
/// </param>
public sealed record NettedCycle(
    DayInterval Interval,
    NettingProblem Problem,
    bool[] TakesPart,
    long[]? RecordedMwMicros,
    string? Gap
)
{
    /// <summary>Platforms round their flows, so a difference up to this is none.</summary>
    public const long ToleranceMwMicros = Micros.One / 100;

    /// <summary>Gets the optimal flow along each border.</summary>
    public long[] FlowMwMicros { get; private init; } = [];

    /// <summary>Gets each area's optimal net import.</summary>
    public long[] CorrectionMwMicros { get; private init; } = [];

    public bool Differs => Enumerable.Range(0, CorrectionMwMicros.Length).Any(DiffersIn);

    public bool DiffersIn(int area) =>
        RecordedMwMicros is { } recorded && Math.Abs(recorded[area] - CorrectionMwMicros[area]) > ToleranceMwMicros;

    internal NettedCycle SolvedBy(long[] flows) =>
        this with
        {
            FlowMwMicros = flows,
            CorrectionMwMicros = Problem.Grid.Corrections(flows),
        };
}
