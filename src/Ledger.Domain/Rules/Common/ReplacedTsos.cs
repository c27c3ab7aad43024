using Ledger.Domain.Inputs;

namespace Ledger.Domain.Rules.Common;

/// <summary>An owner need not be a TSO, so a key that pays a former TSO of its border holds, with a notice.</summary>
internal static class ReplacedTsos
{
    public static void Note(SettlementDayContext context, Border border, SharingKey key, DayInterval interval)
    {
        if (key.Subject is null || !context.Applies(RuleChange.DirectedKeys))
            return;

        var sides = border.Forward.Areas();
        foreach (var owner in key.Weights.Select(owner => owner.Party))
        {
            if (sides.Any(area => context.Register.TsoOf(area) == owner))
                continue;
            foreach (var area in sides.Where(area => context.Register.IsFormerTso(owner, area)))
                context.Notices.Add(
                    $"the sharing key of {key.Subject} still pays {owner}, which is no longer the TSO of {area}",
                    interval
                );
        }
    }
}
