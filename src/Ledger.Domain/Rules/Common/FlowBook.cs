using Ledger.Domain.Inputs;

namespace Ledger.Domain.Rules.Common;

/// <summary>The recorded flows, turned so that each direction of a border has what was sent that way.</summary>
public sealed class FlowBook(DayInputs inputs, Findings notices)
{
    private readonly Dictionary<(Product, Border), (OneWayFlow Forward, OneWayFlow Backward)> _flows = [];

    /// <summary>The borders with a flow of <paramref name="product"/> on record. No flow on record means no exchange.</summary>
    public List<Border> Borders(Product product) =>
        [.. inputs.KeysOf(SeriesKind.Flow, product).Select(key => key.Route!.Value.Border).Distinct().Order()];

    public List<Route> Routes(Product product) =>
        [.. Borders(product).SelectMany(border => (Route[])[border.Forward, border.Backward])];

    public static SeriesKey[] Sources(Product product, Border border) =>
        [SeriesKey.Flow(product, border.Forward), SeriesKey.Flow(product, border.Backward)];

    /// <summary>The MW sent along a route: never negative, and zero while the border's flow runs the other way.</summary>
    public Series Of(Product product, Route route) => Along(product, route).Values;

    public OneWayFlow Along(Product product, Route route)
    {
        var border = route.Border;
        if (!_flows.TryGetValue((product, border), out var flows))
        {
            var (forward, backward) = (
                inputs[SeriesKey.Flow(product, border.Forward)],
                inputs[SeriesKey.Flow(product, border.Backward)]
            );
            var doubt = Reading.Doubt(
                $"the {product} flow on {border} is given both ways, once negative, so it might count twice"
            );
            _flows[(product, border)] = flows = (Along(forward, backward, doubt), Along(backward, forward, doubt));
            NoteHoles(
                flows.Forward.Recorded,
                $"the {product} flow on {border} has a hole, which counts as no exchange"
            );
        }
        return route == border.Forward ? flows.Forward : flows.Backward;
    }

    /// <summary>The MW sent along a route, less those sent against it.</summary>
    public Series Net(Product product, Route route) =>
        Series.Combine(Of(product, route), Of(product, route.Reversed), static (with, against) => with
                is not { IsDoubt: false } sent
            || against is not { Numerator: not 0 } back
                ? with
            : sent.Denominator == back.Denominator ? Reading.Of(sent.Numerator - back.Numerator, sent.Denominator)
            : new((long)(sent.Value - back.Value).Round(Micros.One)));

    private static OneWayFlow Along(Series along, Series against, Reading doubt) =>
        against.IsEmpty ? Sent(along, 1)
        : along.IsEmpty ? Sent(against, -1)
        : new(Series.Combine(along, against, (with, opposite) => with is not { } flow
                    ? Positive(opposite!.Value.Negated())
                : opposite is not { } counter ? Positive(flow)
                : flow.Numerator < 0 || counter.Numerator < 0 ? doubt
                : flow));

    private static OneWayFlow Sent(Series flow, int sign) =>
        flow.IsPlain ? new(flow, sign) : new(flow.Select(reading => Positive(sign > 0 ? reading : reading.Negated())));

    private static Reading Positive(Reading flow) => flow.Numerator > 0 ? flow : default;

    private void NoteHoles(Series flow, string text)
    {
        foreach (var hole in flow.IsEmpty ? [] : flow.Holes(new(flow.Steps[0].Start, flow.Steps[^1].End)))
            notices.Add(text, hole);
    }
}
