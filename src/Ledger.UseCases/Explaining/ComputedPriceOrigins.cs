using Ledger.Domain.Inputs;
using Ledger.Domain.PlatformChecks.Pricing;
using Ledger.Domain.Rules.Common;
using Ledger.Evidence.Log;
using Ledger.UseCases.Checking;

namespace Ledger.UseCases.Explaining;

/// <summary>
/// Leads on from the prices that <c>cbmp --record</c> recorded to their bids and selections. Those are shown as they
/// stood when the prices were computed, whatever was corrected later.
/// </summary>
internal static class ComputedPriceOrigins
{
    /// <summary>A quarter-hour of aFRR can rest on hundreds of selections.</summary>
    private const int MostShown = 40;

    /// <summary>Gives the entries with those inputs added after their own.</summary>
    /// <param name="basis">The entries were calculated from this snapshot.</param>
    public static async Task<List<ExplainedEntry>> AddToAsync(List<ExplainedEntry> entries, Snapshot basis)
    {
        List<ExplainedEntry> extended = [.. entries];
        foreach (
            var commit in entries.SelectMany(ComputedIn).Select(input => input.InForce.Header.CommitEnd).Distinct()
        )
        {
            var day = entries[0].Day.Date;
            var imports = await basis.ReadAsync<ImportRecorded>(basis.Everything with { Days = DayRange.Of(day) });
            var before = basis.Earlier(imports.Single(import => import.Header.CommitEnd == commit).Position - 1);
            var recorded = await basis.Earlier(commit).InputsAsync(day);
            var provenance = await Provenance.OfAsync(before, day);
            var computations = await ComputeAsync(before, day);
            for (var index = 0; index < entries.Count; index++)
            {
                var prices = ComputedIn(entries[index]).Where(input => input.InForce.Header.CommitEnd == commit);
                var grounds = provenance.Trace(GroundsOf(prices, recorded, computations), only: null);
                extended[index] = extended[index] with { Inputs = [.. extended[index].Inputs, .. Labelled(grounds)] };
            }
        }
        return extended;
    }

    private static IEnumerable<InputTrace> ComputedIn(ExplainedEntry entry) =>
        entry.Inputs.Where(input =>
            input.Series?.Key.Kind == SeriesKind.Price
            && input.InForce.Source.File.StartsWith(Check.FilePrefix, StringComparison.Ordinal)
        );

    /// <summary>The rule set that the prices were computed under is not on record, so the day's own comes first.</summary>
    private static async Task<List<Computation>> ComputeAsync(Snapshot snapshot, LocalDate day)
    {
        var own = snapshot.RegisterOn(day).Rules;
        List<Computation> computations = [];
        foreach (var rules in new[] { own, own == RuleSet.Adopted ? RuleSet.Proposal : RuleSet.Adopted })
        {
            var context = await ContextAsync(day);
            var (prices, checks) = await ComputedPrices.ComputeAsync(snapshot, context, ContextAsync);
            computations.Add(new(new(context, prices.Book), checks));

            // Only bids for system constraints give different prices under the two.
            if (context.Inputs.ConstraintBids.Count == 0)
                break;

            async Task<SettlementDayContext> ContextAsync(LocalDate date) =>
                snapshot.RulesOn(date).ContextFor(await snapshot.InputsAsync(date), rules);
        }
        return computations;
    }

    /// <summary>A file may only be named like a computed one, so a price counts only if the bids give that very price.</summary>
    private static InputsUsed GroundsOf(
        IEnumerable<InputTrace> prices,
        DayInputs recorded,
        List<Computation> computations
    )
    {
        var used = new InputsUsed();
        foreach (var (key, interval) in prices.Select(price => price.Series!.Value))
        {
            foreach (var (grounds, checks) in computations)
            {
                var matching = checks.FindAll(check =>
                    (check.Computed.Product, check.Area, check.Computed.Direction)
                        == (key.Product, key.Area, key.Direction)
                    && check.Interval.Overlaps(interval)
                    && recorded[key].At(check.Interval.Within(interval).Start)
                        == new Reading(check.Computed.PriceMicros)
                );
                foreach (var check in matching)
                    grounds.AddTo(used, check.Computed, check.Interval.Within(interval));
                if (matching.Count > 0)
                    break;
            }
        }
        return used;
    }

    private static IEnumerable<InputTrace> Labelled(List<InputTrace> grounds)
    {
        var label =
            grounds.Count > MostShown
                ? $"behind the computed prices (the first {MostShown} of {grounds.Count})"
                : "behind the computed prices";
        return grounds.Take(MostShown).Select(input => input with { What = $"{label}: {input.What}" });
    }

    private sealed record Computation(PriceGrounds Grounds, List<PriceCheck> Checks);
}
