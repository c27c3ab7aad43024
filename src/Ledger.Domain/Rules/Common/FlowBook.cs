using Ledger.Domain.Inputs;

namespace Ledger.Domain.Rules.Common;

/// <summary>The recorded flows, turned so that each direction of a border has what was sent that way.</summary>
public sealed class FlowBook(DayInputs inputs, Findings notices)
{
    private readonly Dictionary<SeriesKey, OneWayFlow> _flows = [];

    /// <summary>Names the two series in which a border's flow may be recorded.</summary>
    public static SeriesKey[] Sources(Product product, Border border) =>
        [SeriesKey.Flow(product, border.Forward), SeriesKey.Flow(product, border.Backward)];

    /// <summary>
    /// Gives the borders with a flow of <paramref name="product"/> on record. No flow on record means no exchange.
    /// </summary>
    public List<Border> Borders(Product product) =>
        [.. inputs.KeysOf(SeriesKind.Flow, product).Select(key => key.Route!.Value.Border).Distinct().Order()];

    /// <summary>Gives both directions of each of those borders.</summary>
    public List<Route> Routes(Product product) => [.. Borders(product).SelectMany(border => border.Routes())];

    /// <summary>
    /// Gives the MW sent along a route. They are never negative, and zero while the border's flow runs the other way.
    /// </summary>
    public Series Sent(Product product, Route route) => Along(product, route).Values;

    /// <summary>Gives the MW sent along a route, less those sent against it.</summary>
    public Series Net(Product product, Route route) =>
        Series.Combine(Sent(product, route), Sent(product, route.Reversed), Difference);

    /// <summary>Gives the same flow as <see cref="Sent"/>, without copying it.</summary>
    public OneWayFlow Along(Product product, Route route)
    {
        var key = SeriesKey.Flow(product, route);
        if (!_flows.ContainsKey(key))
            Load(product, route.Border);
        return _flows[key];
    }

    private void Load(Product product, Border border)
    {
        var forward = SeriesKey.Flow(product, border.Forward);
        var backward = SeriesKey.Flow(product, border.Backward);
        var doubt = Reading.Doubt(
            $"the {product} flow on {border} is given both ways, once negative, so it might count twice"
        );
        _flows[backward] = OneWay(inputs[backward], inputs[forward], doubt);
        _flows[forward] = OneWay(inputs[forward], inputs[backward], doubt);
        foreach (var hole in _flows[forward].Recorded.InnerHoles())
            notices.Add($"the {product} flow on {border} has a hole, which counts as no exchange", hole);
    }

    private static OneWayFlow OneWay(Series along, Series against, Reading doubt)
    {
        if (against.IsEmpty)
            return WithSign(along, 1);
        if (along.IsEmpty)
            return WithSign(against, -1);
        return new(Series.Combine(along, against, (given, opposite) => SentOfBoth(given, opposite, doubt)));
    }

    private static OneWayFlow WithSign(Series flow, int sign) =>
        flow.IsPlain ? new(flow, sign) : new(flow.Select(reading => Positive(sign > 0 ? reading : reading.Negated())));

    /// <summary>Both orientations of a border may be given for one time only if neither is negative.</summary>
    private static Reading SentOfBoth(Reading? along, Reading? against, Reading doubt)
    {
        if (along is not { } flow)
            return Positive(against!.Value.Negated());
        if (against is not { } counter)
            return Positive(flow);
        return flow.Numerator < 0 || counter.Numerator < 0 ? doubt : flow;
    }

    private static Reading? Difference(Reading? along, Reading? against)
    {
        if (along is not { IsDoubt: false } sent || against is not { Numerator: not 0 } back)
            return along;
        if (sent.Denominator == back.Denominator)
            return Reading.Of(sent.Numerator - back.Numerator, sent.Denominator);
        return new((sent.Value - back.Value).RoundToMicros());
    }

    private static Reading Positive(Reading flow) => flow.Numerator > 0 ? flow : default;
}
