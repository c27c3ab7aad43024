using Ledger.Domain.Inputs;
using Ledger.Evidence.Log;
using Ledger.UseCases.Days;

namespace Ledger.UseCases.Requesting;

/// <summary>Finds the IBANs that a change would put in the place of others. A party's very first IBAN is not among them.</summary>
internal static class NewAccounts
{
    /// <param name="change">The events of its commit. The first has the days of all.</param>
    public static async Task<List<NewAccount>> InAsync(
        Snapshot before,
        IReadOnlyList<PendingEvent> change,
        Actor actor,
        OperationContext context
    )
    {
        if (change is not [{ Days: { } days }, ..] || days != DayRange.All)
            return [];

        // Withdrawn and erased rows count too, so that an IBAN cannot be changed in two steps.
        var events = await before.ReadAsync<FactsRecorded>(before.Everything with { EveryDay = true });
        var earlier = events
            .SelectMany(recorded => recorded.Event.Facts)
            .Where(fact => fact.Table == FactTables.BillingDetails)
            .SelectMany(fact => fact.Over([]))
            .ToLookup(row => row["party"], row => row["iban"]);
        if (earlier.Count == 0)
            return [];

        var after = await before.WithAsync(change, actor, context);
        var found =
            from party in earlier
            from piece in after.Reference.During(DayRange.All, FactTables.BillingDetails, party.Key)
            from row in piece.Rows
            let iban = row["iban"]
            where party.Any(other => other != iban) && !HeldAlready(party.Key, iban, piece.Days)
            orderby party.Key, iban
            select new NewAccount(new(party.Key), iban);
        return [.. found.Distinct()];

        bool HeldAlready(string party, string iban, DayRange range) =>
            range
                .CutBy(before.Reference.History(FactTables.BillingDetails, party).Select(fact => fact.Valid))
                .All(part =>
                    before.Reference.On(part.First, FactTables.BillingDetails, party) is [var row]
                    && row["iban"] == iban
                );
    }
}
