using Ledger.Domain.Inputs;
using static Ledger.Domain.Rules.Common.Explainer;

namespace Ledger.Domain.Rules.BalancingEnergy;

/// <summary>A time in which a leg's flow and both its prices stay the same, as an explanation shows it.</summary>
internal sealed record ExchangeSlice(
    DayInterval Interval,
    Reading Flow,
    Reading ExporterPrice,
    Reading ImporterPrice,
    DirectActivation? Activation
)
{
    public Valuation Value { get; } = Valuation.OfSlice(Interval, Flow, ExporterPrice, ImporterPrice);

    public string SentText => $"{VolumeText(Flow.Value)} × {N(ExporterPrice.Value)} EUR/MWh";

    public string ReceivedText => $"{VolumeText(Flow.Received)} × {N(ImporterPrice.Value)} EUR/MWh";

    /// <summary>Cuts a leg into the slices that have a flow. The leg must have no gap in the quarter-hour.</summary>
    public static List<ExchangeSlice> Cut(Leg leg, DayInterval quarter)
    {
        Series[] inputs = [leg.Flow.Values, leg.ExporterPrice.Values, leg.ImporterPrice.Values];
        List<ExchangeSlice> slices = [];
        foreach (var interval in quarter.CutBy(inputs.SelectMany(series => series.IntervalsWithin(quarter))))
        {
            if (leg.Flow.Values.At(interval.Start) is not { Numerator: not 0 } flow)
                continue;
            var exporterPrice = leg.ExporterPrice.Values.At(interval.Start)!.Value;
            var importerPrice = leg.ImporterPrice.Values.At(interval.Start)!.Value;
            slices.Add(new(interval, flow, exporterPrice, importerPrice, leg.Activation?.Activation));
        }
        return slices;
    }

    /// <summary>
    /// An activation's part is kept as a lower power over the whole quarter-hour, but it reads better as the full power
    /// for a shorter time.
    /// </summary>
    private string VolumeText(Fraction mw)
    {
        var ofTheTime = Activation is null ? 1 : Flow.Value / Micros.ToFraction(Activation.MwMicros);
        return $"{N(mw / ofTheTime)} MW × {N(ofTheTime * Interval.Seconds)} s";
    }
}
