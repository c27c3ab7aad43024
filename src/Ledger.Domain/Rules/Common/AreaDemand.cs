using Ledger.Domain.Inputs;

namespace Ledger.Domain.Rules.Common;

/// <summary>An area may have several demands for one product, which their ids tell apart.</summary>
public static class AreaDemand
{
    /// <summary>Names each of the area's demands. Version 1 reads only the one without an id.</summary>
    public static List<SeriesKey> KeysOf(SettlementDayContext context, Product product, Area area) =>
        context.Applies(RuleChange.AllDemandsCount)
            ?
            [
                .. context.Inputs.Keys(key =>
                    key.Kind == SeriesKind.Demand && key.Product == product && key.Area == area
                ),
            ]
            : [new(SeriesKind.Demand, product, area)];

    /// <summary>Gives the sum of the area's demands, which has a value wherever one of them has.</summary>
    public static Curve Total(SettlementDayContext context, Product product, Area area)
    {
        var keys = KeysOf(context, product, area);
        var mw = keys is [var only] ? context.Inputs[only] : Series.Sum(keys.Select(key => context.Inputs[key]));
        return new(mw, $"no {new SeriesKey(SeriesKind.Demand, product, area)}", keys);
    }
}
