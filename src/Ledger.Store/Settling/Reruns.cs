namespace Ledger.Store.Settling;

internal static class Reruns
{
    /// <summary>Computes a recorded run again, from the position, rule set and version that it names.</summary>
    public static async Task<DaySettlement> ComputeAsync(Snapshot snapshot, LocalDate day, RunBasis basis) =>
        DaySettlement.Of(await snapshot.Earlier(basis.Position).InputsAsync(day), version: basis.RulesVersion);
}
