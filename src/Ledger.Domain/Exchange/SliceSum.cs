using System.Numerics;

namespace Ledger.Domain.Exchange;

/// <summary>
/// The fast loop: <see cref="Valuation.OfSlice"/> summed over the slices of a stretch. Plain readings are multiplied as
/// joules × millionths of a euro in 128 bits, which no accepted input can overflow. A test holds the two equal.
/// </summary>
public static class SliceSum
{
    private static readonly BigInteger PerMwh = Energy.JoulesPerMwh;
    private static readonly BigInteger PerEur = PerMwh * Micros.One;

    /// <summary>Notes a gap for each slice with a flow in doubt, or with a flow but no price.</summary>
    public static Valuation Of(Leg leg, Stretch stretch, Findings gaps)
    {
        var flows = leg.Flow.From(stretch.Start);
        var exporterPrices = leg.ExporterPrice.Values.From(stretch.Start);
        var importerPrices = leg.ImporterPrice.Values.From(stretch.Start);
        long sentJoules = 0,
            receivedJoules = 0;
        Int128 exporterSum = 0,
            importerSum = 0,
            losses = 0,
            negative = 0,
            nonIntuitive = 0;
        Valuation? others = null;

        for (int at = stretch.Start, until; at < stretch.End; at = until)
        {
            until = stretch.End;
            if (flows.Read(at, ref until) is not { } flow || flow.Numerator == 0)
            {
                if (flows.Read(at, ref until) is { IsDoubt: true, Label: { } cause })
                    gaps.Add(cause, new(at, until));
                continue;
            }

            var (exporting, importing) = (exporterPrices.Read(at, ref until), importerPrices.Read(at, ref until));
            if (
                flow.Denominator != Micros.One
                || exporting is not { Detail: null } exporter
                || importing is not { Detail: null } importer
            )
            {
                var slice = new Stretch(at, until);
                if (
                    (
                        leg.ExporterPrice.Require(exporting, slice, gaps),
                        leg.ImporterPrice.Require(importing, slice, gaps)
                    ) is
                    ({ } from, { } to)
                )
                    others = others.GetValueOrDefault() + Valuation.OfSlice(slice, flow, from, to);
                continue;
            }
            unchecked
            {
                var (sent, received) = (flow.Numerator * (until - at), flow.ReceivedNumerator * (until - at));
                var (earned, paid) = (Math.BigMul(sent, exporter.Numerator), Math.BigMul(received, importer.Numerator));
                sentJoules += sent;
                receivedJoules += received;
                exporterSum += earned;
                importerSum += paid;
                if (sent != received)
                    losses += Math.BigMul(sent - received, importer.Numerator);
                if (paid < earned)
                {
                    negative += paid - earned;
                    if (importer.Numerator < exporter.Numerator)
                        nonIntuitive += paid - earned;
                }
            }
        }

        var plain = new Valuation(
            new(sentJoules, PerMwh),
            new(receivedJoules, PerMwh),
            Eur(exporterSum),
            Eur(importerSum),
            Eur(losses),
            Eur(negative),
            Eur(nonIntuitive)
        );
        return others is { } rest ? plain + rest : plain;
    }

    private static Fraction Eur(Int128 sum) => sum == 0 ? default : new(sum, PerEur);
}
