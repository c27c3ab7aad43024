namespace Ledger.Domain.Inputs;

/// <summary>
/// The time at which one step of a day's allocation was taken or published (Allocation, Art. 5(1) and 13).
/// </summary>
/// <param name="Application">It is null for the one application that there is by default.</param>
/// <param name="Step">It is one of <see cref="Steps"/>.</param>
public sealed record Publication(string? Application, string Step, Instant PublishedAt) : ITimedInput
{
    public const string GateClosure = "gate-closure";
    public const string Results = "results";
    public const string Platforms = "platforms";
    public const string Bidders = "bidders";
    public const string Participants = "participants";
    public const string Bids = "bids";
    public const string Forecast = "forecast";
    public const string Allocation = "allocation";
    public const string Use = "use";

    public static IReadOnlyList<string> Steps { get; } =
    [GateClosure, Results, Platforms, Bidders, Participants, Bids, Forecast, Allocation, Use];

    internal static Publication From(Cells row) =>
        new(row.Find("application"), row["step"], row.ReadInstant("published_at"));
}
