using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Reserves;

/// <summary>
/// Allocations that name no application are settled as one application. That is wrong if one of them repeats a named
/// allocation, or if they belong to several applications, whose surpluses are shared apart (Allocation, Art. 12(4)).
/// </summary>
internal static class UnnamedAllocations
{
    /// <param name="allocations">They all have one application, or none.</param>
    public static void NoteGaps(SettlementDayContext context, List<SeriesKey> allocations)
    {
        foreach (var allocation in allocations)
            NoteTwins(context, allocation);
        if (allocations[0].Name is not null)
            return;

        var applications = context.Register.Applications().ToList();
        var names = allocations
            .Select(allocation => applications.Find(application => Has(context, application, allocation))?.Name)
            .Distinct()
            .ToList();
        if (names.Count > 1)
            context.Gaps.Add(
                $"allocations that name no application belong to different ones ({string.Join(", ", names.Select(name => name ?? "none").Order(StringComparer.Ordinal))}). Erase them with void, and import them with their application",
                context.Day.Whole
            );
    }

    private static void NoteTwins(SettlementDayContext context, SeriesKey allocation)
    {
        var unnamed = allocation with { Name = null };
        var twins = context
            .Inputs.KeysOf(SeriesKind.Allocated)
            .Where(key => key with { Name = null } == unnamed && (key.Name is null) != (allocation.Name is null));
        foreach (var twin in twins)
        {
            var both = Series.Combine(context.Inputs[allocation], context.Inputs[twin], (one, other) =>
                one is not null && other is not null ? default(Reading) : null
            );
            foreach (var interval in both.Intervals)
                context.Gaps.Add(
                    $"the {unnamed} is given both with the application {allocation.Name ?? twin.Name} and without one, so it might count twice. Erase one with void",
                    interval
                );
        }
    }

    private static bool Has(SettlementDayContext context, Application application, SeriesKey allocation) =>
        (application.Products.Count == 0 || application.Products.Contains(allocation.Product!.Value))
        && allocation.Areas.All(area =>
            application.Has(area) || (context.Register.ZoneOf(area) is { } zone && application.Has(zone))
        );
}
