using Ledger.Evidence.Log;
using Ledger.UseCases.Days;

namespace Ledger.UseCases.Explaining;

/// <summary>
/// Keeps other parties' reasons out of a party's explanation. An import can repeat one of the party's values while it
/// corrects someone else's, so having a value in an import is not enough to read its reason.
/// </summary>
internal static class OwnReasons
{
    /// <summary>Leaves only the reasons of the imports that moved the party in a rerun of the day.</summary>
    public static async Task<List<ExplainedEntry>> KeepAsync(
        List<ExplainedEntry> entries,
        Party party,
        LocalDate day,
        Snapshot snapshot
    )
    {
        var origins = entries
            .SelectMany(entry => entry.Inputs)
            .SelectMany(input => input.Replaced.Append(input.InForce));
        if (origins.All(origin => origin.Reason is null))
            return entries;

        var changes = new RunChanges();
        HashSet<long> commits = [];
        foreach (
            var run in await snapshot.HeadersAsync(
                snapshot.Everything.Of<DaySettled>() with
                {
                    Days = DayRange.Of(day),
                }
            )
        )
            commits.UnionWith(
                from effect in await changes.OfRerunAsync(snapshot, run.Position)
                where effect.Changes.Any(change => change.Party == party)
                select effect.Step.Header.CommitEnd
            );
        return entries.ConvertAll(entry => entry with { Inputs = [.. entry.Inputs.Select(Trace)] });

        InputTrace Trace(InputTrace input) =>
            input with
            {
                InForce = Own(input.InForce),
                Replaced = [.. input.Replaced.Select(Own)],
            };

        Origin Own(Origin origin) => commits.Contains(origin.Header.CommitEnd) ? origin : origin with { Reason = null };
    }
}
