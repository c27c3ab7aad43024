using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Netting;

/// <summary>
/// A quarter-hour with netted volumes is settled from them alone. So its <c>in</c> flows must not tell of netting that the
/// volumes lack.
/// </summary>
internal static class FlowsBesideVolumes
{
    public static void Check(SettlementDayContext context, DayInterval quarter)
    {
        var routes = context.Flows.Routes(Product.Netting).FindAll(route => Sent(route).Touches(quarter));
        foreach (var area in routes.Select(route => route.From).Distinct())
        {
            var (imports, exports) = (
                context.Inputs[new(SeriesKind.NettedImport, Area: area)],
                context.Inputs[new(SeriesKind.NettedExport, Area: area)]
            );
            var outward = routes.FindAll(route => route.From == area);
            var uncovered = (
                from hole in imports.Holes(quarter).SelectMany(exports.Holes)
                from route in outward.SelectMany(route => route.Border.Routes())
                from step in Sent(route).Within(hole)
                where step.Reading != default
                select step.Interval
            ).ToList();
            foreach (var interval in uncovered)
                context.Gaps.Add(
                    $"{area} has an `in` flow but no netted volume, in a quarter-hour that is settled from volumes",
                    interval
                );

            // A link's flow is on record for its unintended exchange, and is only a part of the area's netting.
            if (uncovered.Count > 0 || outward.TrueForAll(route => context.Register.LinkOn(route.Border) is not null))
                continue;
            var byFlowsMwh = outward.Sum(route =>
                Sent(route.Reversed).Integral(quarter) - Sent(route).Integral(quarter)
            );
            var byVolumesMwh = imports.Integral(quarter) - exports.Integral(quarter);
            if ((byFlowsMwh - byVolumesMwh).Abs() > context.Register.NettingToleranceMwh)
                context.Notices.Add(
                    $"the `in` flows of {area} do not add up to its netted volumes, and only the volumes are settled",
                    quarter
                );
        }

        Series Sent(Route route) => context.Flows.Sent(Product.Netting, route);
    }
}
